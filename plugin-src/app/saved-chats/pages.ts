// A long chat is stored in pages, so that a save writes what has changed and not the whole chat. A page is a run of one
// list's parts, under a key that is made from its content. The newest parts of each list stay with the chat's head.

import { digest } from "../../std/digest";
import { toBase64, type Storage } from "../../studio/host/storage";
import type { FittedChat } from "./fit";
import { LISTS, unpack64, type ListName, type PageIndex } from "./format";

const PAGE_BYTES = 8000;

interface Page {
	readonly name: string;
	readonly parts: readonly string[];
	readonly bytes: number;
}

function keyOf(chatId: string, name: string): string {
	return `page_${chatId}_${name}`;
}

function namesIn(index: PageIndex | undefined): string[] {
	return index === undefined ? [] : [...index.items, ...index.messages, ...index.reviews];
}

function toArray(parts: readonly string[]): string {
	return `[${parts.join(",")}]`;
}

/** Cuts a list into pages and a tail. The `known` pages are used again wherever their parts still stand together. */
function paginate(parts: readonly string[], known: readonly Page[]): { pages: Page[]; tail: string[] } {
	const byFirstPart = new Map(known.map((page) => [page.parts[0], page] as const));
	const pages: Page[] = [];
	let [run, bytes, position] = [new Array<string>(), 0, 0];
	const closeRun = () => {
		if (!run.isEmpty()) pages.push({ name: digest(toArray(run)).gsub("%-", "_")[0], parts: run, bytes });
		[run, bytes] = [[], 0];
	};
	while (position < parts.size()) {
		const page = byFirstPart.get(parts[position]);
		if (page?.parts.every((part, index) => part === parts[position + index]) === true) {
			closeRun();
			pages.push(page);
			position += page.parts.size();
			continue;
		}
		// The latest parts still change, so a page is closed only once there is more after it.
		if (bytes >= PAGE_BYTES) closeRun();
		bytes += parts[position].size();
		run.push(parts[position++]);
	}
	return { pages, tail: run };
}

/** Reads and writes the pages of saved chats. */
export class ChatPages {
	/** Of the last save. */
	private readonly known: Record<ListName, readonly Page[]> = { items: [], messages: [], reviews: [] };
	/** The keys written for saves that were not confirmed. Such a save may have landed, so they stay until one is. */
	private readonly unconfirmed = new Map<string, Set<string>>();

	public constructor(private readonly storage: Storage) {}

	/** Writes the pages that `stored` lacks. Gives their index and the JSON of the rest, or nothing if a write failed. */
	public write(
		chatId: string,
		chat: FittedChat,
		stored: PageIndex | undefined,
	): { index?: PageIndex; json: string } | undefined {
		const present = new Set(namesIn(stored));
		const written = this.unconfirmed.get(chatId) ?? new Set<string>();
		this.unconfirmed.set(chatId, written);
		const index = { items: new Array<string>(), messages: new Array<string>(), reviews: new Array<string>(), bytes: 0 };
		let json = "{";
		for (const list of LISTS) {
			const { pages, tail } = paginate(chat[list], this.known[list]);
			this.known[list] = pages;
			json += `"${list}":${toArray(tail)},`;
			for (const { name, parts, bytes } of pages) {
				index[list].push(name);
				index.bytes += math.ceil((bytes * 4) / 3);
				if (present.has(name)) continue;
				const encoded = toBase64(toArray(parts));
				written.add(name);
				if (encoded === undefined || !this.storage.write(keyOf(chatId, name), encoded)) return undefined;
			}
		}
		return { index: index.bytes === 0 ? undefined : index, json: json + chat.rest.sub(2) };
	}

	/** Removes the pages that the chat no longer has. Call it once its head has been written or removed. */
	public dropUnused(chatId: string, before: PageIndex | undefined, now: PageIndex | undefined): void {
		const unused = new Set([...namesIn(before), ...(this.unconfirmed.get(chatId) ?? new Set<string>())]);
		for (const name of namesIn(now)) unused.delete(name);
		for (const name of unused) this.storage.write(keyOf(chatId, name), undefined);
		this.unconfirmed.delete(chatId);
	}

	/** A decoded body with its pages put back in front of each list. Nothing if one cannot be read. */
	public fill(chatId: string, index: PageIndex | undefined, body: unknown): unknown {
		if (index === undefined || !typeIs(body, "table")) return body;
		const lists = body as Record<ListName, unknown>;
		for (const list of LISTS) {
			const whole: defined[] = [];
			const pages = index[list].map((name) => unpack64(this.storage.read(keyOf(chatId, name)) ?? "") ?? false);
			for (const parts of [...pages, lists[list]]) {
				if (!typeIs(parts, "table")) return undefined;
				for (const part of parts as defined[]) whole.push(part);
			}
			lists[list] = whole;
		}
		return body;
	}
}
