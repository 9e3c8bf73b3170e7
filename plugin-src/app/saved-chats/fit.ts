import { typedWords } from "../../agent/message-notes";
import { fold, NO_SUMMARY, type Summary } from "../../agent/summary";
import { encodeJson } from "../../studio/host/json";
import type { ChatBody, ListName } from "./format";

/** Of JSON. Studio states no limit, but rewrites one file for all plugins with every change. */
export const MAX_CHAT_BYTES = 400_000;
/** For the names and brackets of the lists, and the notice below. */
const FRAME_BYTES = 200;

/** A list that is too long loses this much at a time, so that its oldest page is not rewritten with every save. */
const DROP_BYTES = 16_000;

const DROPPED = { kind: "notice", id: 0, tone: "info", text: "Earlier messages were too large to keep." } as const;

/** The JSON of each part of a chat. A part is replaced when it changes, so a save encodes only what is new. */
export type EncodedParts = WeakMap<object, string>;

function encodePart(part: object, encoded: EncodedParts): string {
	let json = encoded.get(part);
	if (json === undefined) encoded.set(part, (json = encodeJson(part)));
	return json;
}

/** The JSON of each part of a chat's lists, and of an object with its other fields. The draft is always among those. */
export type FittedChat = Readonly<Record<ListName, readonly string[]>> & { readonly rest: string };

function sizeOf(parts: readonly string[]): number {
	let bytes = 0;
	for (const part of parts) bytes += part.size() + 1;
	return bytes;
}

/** The newest of a list that fit. With `skip`, one that is too large does not keep out the older ones. */
function newest(list: readonly string[], maxBytes: number, skip = false): string[] {
	const kept: string[] = [];
	const bytesOver = sizeOf(list) - maxBytes;
	let room = bytesOver > 0 && maxBytes > 4 * DROP_BYTES ? maxBytes - (-bytesOver % DROP_BYTES) : maxBytes;
	for (let index = list.size() - 1; index >= 0; index--) {
		const bytes = list[index].size() + 1;
		if (bytes > room && !skip) break;
		if (bytes > room) continue;
		room -= bytes;
		kept.push(list[index]);
	}
	return kept.map((_, index) => kept[kept.size() - 1 - index]);
}

/** The summary, with what the developer wrote in the messages that are left out, and how many those are. */
function withLostWishes({ messages, summary = NO_SUMMARY }: ChatBody, kept: number): [Summary, number] {
	// A conversation begins with a request, so the rest of one that is cut goes too.
	const opener = messages.findIndex(({ opens }, index) => opens === true && index >= messages.size() - kept);
	const lost = messages.filter((_, index) => opener < 0 || index < opener);
	const { requests, wishes } = fold(
		summary,
		lost.filter((message) => typedWords(message) !== undefined || message.opens === true),
	);
	return [{ ...summary, requests, wishes }, lost.size()];
}

/** A chat within the size limit. What the developer reads is kept first, then the model's memory, then the diffs. */
export function fitChat(body: ChatBody, encoded: EncodedParts): FittedChat {
	const encodeRest = (summary?: Summary) =>
		encodeJson({ ...body, summary, items: undefined, messages: undefined, reviews: undefined });
	let rest = encodeRest(body.summary);
	const [allItems, allMessages, allReviews] = [body.items, body.messages, body.reviews].map(
		(parts: readonly object[]) => parts.map((part) => encodePart(part, encoded)),
	);
	let room = MAX_CHAT_BYTES - rest.size() - FRAME_BYTES;
	if (sizeOf(allItems) + sizeOf(allMessages) + sizeOf(allReviews) <= room)
		return { items: allItems, messages: allMessages, reviews: allReviews, rest };
	const items = newest(allItems, room * 0.6);
	room -= sizeOf(items);
	let messages = newest(allMessages, room * 0.5);
	if (messages.size() < allMessages.size()) {
		const [summary, lost] = withLostWishes(body, messages.size());
		messages = allMessages.filter((_, index) => index >= lost);
		room += rest.size();
		rest = encodeRest(summary);
		room -= rest.size();
	}
	room -= sizeOf(messages);
	if (items.size() < allItems.size()) items.unshift(encodeJson(DROPPED));
	return { items, messages, reviews: newest(allReviews, room, true), rest };
}
