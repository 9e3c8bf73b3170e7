import { encodeJson } from "../../studio/host/json";
import type { ChatBody } from "./format";

/** Of JSON. Studio states no limit, but rewrites one file for all plugins with every change. */
export const MAX_CHAT_BYTES = 400_000;

const DROPPED = { kind: "notice", id: 0, tone: "info", text: "Earlier messages were too large to keep." } as const;

/** The JSON of each part of a chat. A part is replaced when it changes, so a save encodes only what is new. */
export type EncodedParts = WeakMap<object, string>;

function encodePart(part: object, encoded: EncodedParts): string {
	const json = encoded.get(part) ?? encodeJson(part);
	encoded.set(part, json);
	return json;
}

/** The newest of a list that fit. With `skip`, one that is too large does not keep out the older ones. */
function newest(list: readonly string[], maxBytes: number, skip = false): string[] {
	const kept: string[] = [];
	let room = maxBytes;
	for (let index = list.size() - 1; index >= 0; index--) {
		const bytes = list[index].size() + 1;
		if (bytes > room && !skip) break;
		if (bytes > room) continue;
		room -= bytes;
		kept.unshift(list[index]);
	}
	return kept;
}

function toArray(parts: readonly string[]): string {
	return `[${parts.join(",")}]`;
}

/** The JSON of a chat, within the size limit. What the developer reads is kept first, then the model's memory, then the diffs. */
export function fitChat(body: ChatBody, encoded: EncodedParts = new WeakMap()): string {
	// The other fields, without their opening brace. The draft is always among them.
	const rest = encodeJson({ ...body, items: undefined, messages: undefined, reviews: undefined }).sub(2);
	const assemble = (items: readonly string[], messages: readonly string[], reviews: readonly string[]) =>
		`{"items":${toArray(items)},"messages":${toArray(messages)},"reviews":${toArray(reviews)},${rest}`;
	const [allItems, allMessages, allReviews] = [body.items, body.messages, body.reviews].map(
		(parts: readonly object[]) => parts.map((part) => encodePart(part, encoded)),
	);
	const whole = assemble(allItems, allMessages, allReviews);
	if (whole.size() <= MAX_CHAT_BYTES) return whole;
	const dropped = encodeJson(DROPPED);
	let room = MAX_CHAT_BYTES - assemble([dropped], [], []).size();
	const items = newest(allItems, room * 0.6);
	room -= toArray(items).size();
	const messages = newest(allMessages, room * 0.5);
	room -= toArray(messages).size();
	if (items.size() < allItems.size()) items.unshift(dropped);
	return assemble(items, messages, newest(allReviews, room, true));
}
