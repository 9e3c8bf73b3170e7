import { encodeJson } from "../../studio/host/json";
import type { ChatBody } from "./format";

/** Of JSON. Studio states no limit, but rewrites one file for all plugins with every change. */
export const MAX_CHAT_BYTES = 400_000;

const DROPPED = { kind: "notice", id: 0, tone: "info", text: "Earlier messages were too large to keep." } as const;

function bytesOf(value: unknown): number {
	return encodeJson(value).size();
}

/** The newest of a list that fit. With `skip`, one that is too large does not keep out the older ones. */
function newest<T extends defined>(list: readonly T[], maxBytes: number, skip = false): T[] {
	const kept: T[] = [];
	let room = maxBytes;
	for (let index = list.size() - 1; index >= 0; index--) {
		const bytes = bytesOf(list[index]) + 1;
		if (bytes > room && !skip) break;
		if (bytes > room) continue;
		room -= bytes;
		kept.unshift(list[index]);
	}
	return kept;
}

/** The JSON of a chat, within the size limit. What the developer reads is kept first, then the model's memory, then the diffs. */
export function fitChat(body: ChatBody): string {
	const whole = encodeJson(body);
	if (whole.size() <= MAX_CHAT_BYTES) return whole;
	let room = MAX_CHAT_BYTES - bytesOf({ ...body, items: [DROPPED], messages: [], reviews: [] });
	const items = newest(body.items, room * 0.6);
	room -= bytesOf(items);
	const messages = newest(body.messages, room * 0.5);
	room -= bytesOf(messages);
	if (items.size() < body.items.size()) items.unshift(DROPPED);
	return encodeJson({ ...body, items, messages, reviews: newest(body.reviews, room, true) });
}
