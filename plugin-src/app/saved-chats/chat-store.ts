import type { Pacer } from "../../std/pacer";
import { holdsQuery, toQuery } from "../../std/search-text";
import type { ChatSummary } from "../../store/view";
import { newGuid } from "../../studio/host/json";
import { toBase64, type Storage } from "../../studio/host/storage";
import { placeIdentity } from "../../studio/place/place-identity";
import { belonging, homeIn, markChat, publishedHome, takesRoom, type Home } from "./chat-home";
import { fitChat, type EncodedParts } from "./fit";
import { parseChat, printChat, toBody, unpack64, type ChatBody, type ChatHead, type StoredChat } from "./format";
import { ChatPages } from "./pages";
import { isUnsent } from "./worth-keeping";

/** And as many again in which nothing was sent. */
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
	/** The chat's home, for as long as that is not known to be the open place. Otherwise a save makes it so. */
	readonly away?: Home;
}

export function newChatId(): string {
	return newGuid().gsub("%-", "")[0];
}

function mentions(body: ChatBody | undefined, query: string): boolean {
	return (body?.items ?? []).some((item) => {
		if (item.kind === "code") return holdsQuery(item.code, query);
		return (item.kind === "user" || item.kind === "prose") && holdsQuery(item.text, query);
	});
}

/** Saved chats, one setting each and more for a long one. Other Studio windows use the same settings, so nothing is cached or written blind. */
export class ChatStore {
	/** Every id ever seen here, to put back any that another window's write drops from the index. */
	private readonly knownIds = new Set<string>();
	private readonly unreadable = new Set<string>();
	private readonly encoded: EncodedParts = new WeakMap();
	private readonly pages: ChatPages;
	/** The revision of a save that seemed to fail. It may have landed all the same, and is then still ours. */
	private unconfirmed?: string;

	public constructor(
		private readonly storage: Storage,
		private readonly maxBytes = MAX_STORED_BYTES,
	) {
		this.pages = new ChatPages(storage);
	}

	/** Newest first. With a query, the chats whose title, messages or code blocks hold it. */
	public list(query = "", pace?: Pacer): ChatSummary[] {
		const openPlace = placeIdentity();
		const wanted = toQuery(query);
		const summaries = this.ids().mapFiltered((id): ChatSummary | undefined => {
			pace?.();
			const stored = this.stored(id);
			if (stored === undefined) return undefined;
			if (stored.kind !== "chat") {
				return wanted === ""
					? { id, title: "Unreadable chat", place: "", here: true, updatedAt: 0, problem: PROBLEMS[stored.kind] }
					: undefined;
			}
			const { title, place, updatedAt, progress } = stored.head;
			if (!holdsQuery(title, wanted) && !mentions(this.bodyOf(id, stored), wanted)) return undefined;
			const standing = belonging(stored.head, openPlace);
			return {
				id,
				title,
				place,
				here: standing !== "elsewhere",
				uncertain: standing === "uncertain",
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
		const body = this.bodyOf(id, stored);
		if (body !== undefined) this.unreadable.delete(id);
		else if (!this.storage.isUnreadable()) this.unreadable.add(id);
		return body && { head: stored.head, body };
	}

	/** Nothing if it could not be saved. A chat that something else has written since is left alone, and ours gets a new id. */
	public save(link: ChatLink, about: Pick<ChatHead, "title" | "progress">, body: ChatBody): ChatLink | undefined {
		const stored = this.stored(link.id);
		const isOurs = this.isOurs(link, stored);
		const id = isOurs ? link.id : newChatId();
		const before = stored?.kind === "chat" && isOurs ? stored.head : undefined;
		const home = link.away ?? homeIn(placeIdentity(), id, body, before);
		const paged = this.pages.write(id, fitChat(body, this.encoded), before?.pages);
		if (paged === undefined) return undefined;
		const head = {
			...about,
			...home,
			pages: paged.index,
			unsent: isUnsent(body) ? true : undefined,
			updatedAt: DateTime.now().UnixTimestampMillis / 1000,
			revision: newGuid(),
		};
		const encodedBody = toBase64(paged.json);
		this.unconfirmed = head.revision;
		if (encodedBody === undefined || !this.write(id, head, encodedBody)) return undefined;
		this.pages.dropUnused(id, before?.pages, head.pages);
		this.knownIds.add(id);
		if (link.away === undefined) markChat(id, home.ticket);
		if (before === undefined || before.unsent !== head.unsent) this.dropOldest(id, head.unsent === true);
		if (!this.writeIndex()) return undefined;
		this.unconfirmed = undefined;
		return { ...link, id, revision: head.revision };
	}

	/** Removes a chat that has become empty, unless something else has written it since. */
	public discard(link: ChatLink): ChatLink | undefined {
		if (!this.isOurs(link, this.stored(link.id))) return { id: newChatId() };
		return this.remove(link.id) ? { id: link.id } : undefined;
	}

	/** Gives the place's id to its chats from before it was published, since its mark may not outlast publishing. */
	public followPublishing(): void {
		const place = placeIdentity();
		if (!place.isPublished || place.mark.isEmpty()) return;
		for (const id of this.ids()) {
			const stored = this.stored(id);
			if (stored?.kind !== "chat") continue;
			const home = publishedHome(stored.head, place);
			if (home !== undefined) this.write(id, { ...stored.head, ...home }, stored.encodedBody);
		}
	}

	public rename(id: string, title: string): boolean {
		const stored = this.stored(id);
		return stored?.kind === "chat" && this.write(id, { ...stored.head, title }, stored.encodedBody);
	}

	public remove(id: string): boolean {
		const stored = this.stored(id);
		if (!this.storage.write(`chat_${id}`, undefined)) return false;
		this.pages.dropUnused(id, stored?.kind === "chat" ? stored.head.pages : undefined, undefined);
		this.writeIndex(id);
		markChat(id, undefined);
		return true;
	}

	private isOurs(link: ChatLink, stored: StoredChat | undefined): boolean {
		const revision = stored?.kind === "chat" ? stored.head.revision : "";
		return stored === undefined || revision === link.revision || revision === this.unconfirmed;
	}

	private bodyOf(id: string, { head, encodedBody }: Extract<StoredChat, { kind: "chat" }>): ChatBody | undefined {
		return toBody(this.pages.fill(id, head.pages, unpack64(encodedBody)));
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

	/** Chats in which nothing was sent get the room that the others leave, and push out only each other. */
	private dropOldest(savedId: string, isForUnsent: boolean): void {
		const place = placeIdentity();
		const chats = this.ids()
			.mapFiltered((id) => {
				const stored = this.stored(id);
				if (stored?.kind !== "chat" || this.unreadable.has(id)) return undefined;
				const { head, encodedBody } = stored;
				return { id, head, size: (printChat(head, encodedBody)?.size() ?? 0) + (head.pages?.bytes ?? 0) };
			})
			.sort((a, b) => a.head.updatedAt > b.head.updatedAt);
		let bytes = 0;
		for (const unsent of [false, true]) {
			let here = 0;
			for (const { id, head, size } of chats) {
				if ((head.unsent === true) !== unsent) continue;
				const isOver = (takesRoom(head, place) && ++here > CHATS_PER_PLACE) || bytes + size > this.maxBytes;
				const mayGo = id !== savedId && (unsent || !isForUnsent);
				if (isOver && mayGo && this.load(id) !== undefined) this.remove(id);
				else bytes += size;
			}
		}
	}
}
