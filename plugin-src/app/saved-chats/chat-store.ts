import type { Pacer } from "../../std/pacer";
import type { ChatSummary } from "../../store/view";
import { newGuid } from "../../studio/host/json";
import { toBase64, type Storage } from "../../studio/host/storage";
import { placeIdentity } from "../../studio/place/place-identity";
import { fitChat, type EncodedParts } from "./fit";
import { parseBody, parseChat, printChat, type ChatBody, type ChatHead, type StoredChat } from "./format";

const CHATS_PER_PLACE = 20;
/** Of all places together. It holds one place's 20 chats at their largest. */
const MAX_STORED_BYTES = 12_000_000;
/** Settings cannot be listed, so the chats' ids are kept under a key. Two copies outlast one lost write or read. */
const INDEX_KEYS = ["chats", "chats_copy"];

const PROBLEMS = {
	newer: "Saved by a newer Studwright. Update the plugin to open it.",
	damaged: "This chat is damaged and cannot be opened. It is kept as it is.",
};

/** Which saved chat a window has open, and the revision that it last read or wrote. */
export interface ChatLink {
	readonly id: string;
	readonly revision?: string;
}

export function newChatId(): string {
	return newGuid().gsub("%-", "")[0];
}

function mentions(body: ChatBody | undefined, query: string): boolean {
	const holds = (text: string) => text.lower().find(query, 1, true)[0] !== undefined;
	return body?.items.some((item) => (item.kind === "user" || item.kind === "prose") && holds(item.text)) === true;
}

/** Saved chats, one setting each. Other Studio windows use the same settings, so nothing is cached or written blind. */
export class ChatStore {
	/** Every id ever seen here, to put back any that another window's write drops from the index. */
	private readonly knownIds = new Set<string>();
	private readonly unreadable = new Set<string>();
	private readonly encoded: EncodedParts = new WeakMap();
	/** The revision of a save that seemed to fail. It may have landed all the same, and is then still ours. */
	private unconfirmed?: string;

	public constructor(
		private readonly storage: Storage,
		private readonly maxBytes = MAX_STORED_BYTES,
	) {}

	/** Newest first. With a query, the chats whose title or messages hold it. */
	public list(query = "", pace?: Pacer): ChatSummary[] {
		const { key } = placeIdentity();
		const wanted = query.lower();
		const summaries = this.ids().mapFiltered((id): ChatSummary | undefined => {
			pace?.();
			const stored = this.stored(id);
			if (stored === undefined) return undefined;
			if (stored.kind !== "chat") {
				return wanted === ""
					? { id, title: "Unreadable chat", place: "", here: true, updatedAt: 0, problem: PROBLEMS[stored.kind] }
					: undefined;
			}
			const { title, place, placeKey, updatedAt, progress } = stored.head;
			if (title.lower().find(wanted, 1, true)[0] === undefined && !mentions(parseBody(stored.encodedBody), wanted))
				return undefined;
			return {
				id,
				title,
				place,
				here: placeKey === key,
				updatedAt,
				progress,
				problem: this.unreadable.has(id) ? PROBLEMS.damaged : undefined,
			};
		});
		return summaries.sort((a, b) => a.updatedAt > b.updatedAt);
	}

	public load(id: string): { head: ChatHead; body: ChatBody } | undefined {
		const stored = this.stored(id);
		if (stored?.kind !== "chat") return undefined;
		const body = parseBody(stored.encodedBody);
		if (body === undefined) this.unreadable.add(id);
		return body && { head: stored.head, body };
	}

	/** Nothing if it could not be saved. A chat that something else has written since is left alone, and ours gets a new id. */
	public save(link: ChatLink, about: Pick<ChatHead, "title" | "progress">, body: ChatBody): ChatLink | undefined {
		const stored = this.stored(link.id);
		const revision = stored?.kind === "chat" ? stored.head.revision : "";
		const isOurs = stored === undefined || revision === link.revision || revision === this.unconfirmed;
		const id = isOurs ? link.id : newChatId();
		const { key, name } = placeIdentity();
		const home = stored?.kind === "chat" && isOurs ? stored.head : { placeKey: key, place: name };
		const head = {
			...about,
			placeKey: home.placeKey,
			place: home.place,
			updatedAt: DateTime.now().UnixTimestampMillis / 1000,
			revision: newGuid(),
		};
		const encodedBody = toBase64(fitChat(body, this.encoded));
		this.unconfirmed = head.revision;
		if (encodedBody === undefined || !this.write(id, head, encodedBody)) return undefined;
		this.knownIds.add(id);
		if (stored === undefined || !isOurs) this.dropOldest();
		if (!this.writeIndex()) return undefined;
		this.unconfirmed = undefined;
		return { id, revision: head.revision };
	}

	public rename(id: string, title: string): boolean {
		const stored = this.stored(id);
		return stored?.kind === "chat" && this.write(id, { ...stored.head, title }, stored.encodedBody);
	}

	public remove(id: string): boolean {
		if (!this.storage.write(`chat_${id}`, undefined)) return false;
		this.writeIndex(id);
		return true;
	}

	private stored(id: string): StoredChat | undefined {
		const text = this.storage.read(`chat_${id}`);
		return text === undefined ? undefined : parseChat(text);
	}

	private write(id: string, head: ChatHead, encodedBody: string): boolean {
		const text = printChat(head, encodedBody);
		return text !== undefined && this.storage.write(`chat_${id}`, text);
	}

	private ids(): string[] {
		for (const key of INDEX_KEYS)
			for (const [id] of (this.storage.read(key) ?? "").gmatch("%w+")) this.knownIds.add(id as string);
		return [...this.knownIds].sort();
	}

	/** An id leaves the index only when its chat is deleted here: a nil read is no proof that a chat is gone. */
	private writeIndex(removed?: string): boolean {
		const index = this.ids()
			.filter((id) => id !== removed)
			.join(",");
		if (removed !== undefined) this.knownIds.delete(removed);
		return INDEX_KEYS.map((key) => this.storage.read(key) === index || this.storage.write(key, index)).includes(true);
	}

	private dropOldest(): void {
		let [here, bytes] = [0, 0];
		for (const chat of this.list().filter(({ problem }) => problem === undefined)) {
			const size = this.storage.read(`chat_${chat.id}`)?.size() ?? 0;
			const isOver = (chat.here && ++here > CHATS_PER_PLACE) || bytes + size > this.maxBytes;
			if (isOver && this.load(chat.id) !== undefined) this.remove(chat.id);
			else bytes += size;
		}
	}
}
