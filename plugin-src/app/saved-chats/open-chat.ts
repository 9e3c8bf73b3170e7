import type { Cleanup } from "../../std/signal";
import { toTitle } from "../../std/wording";
import type { Storage } from "../../studio/host/storage";
import { Chat, type ChatDeps } from "../chat/chat";
import type { Composer } from "../chat/composer";
import type { Review } from "../review/review";
import type { Secrets } from "../secrets";
import { Autosave } from "./autosave";
import { ChatSearch } from "./chat-search";
import { ChatStore, newChatId, type ChatLink } from "./chat-store";
import type { SavedChat } from "./format";

export interface OpenChatDeps {
	readonly chatDeps: Omit<ChatDeps, "onChange">;
	readonly composer: Composer;
	readonly review: Review;
	readonly storage: Storage;
	readonly secrets: Secrets;
}

/** Which chat a session has open, and the saved ones that it can be swapped for. No swap happens during a task. */
export class OpenChat {
	private readonly store: ChatStore;
	private readonly autosave: Autosave;
	private readonly list: ChatSearch;
	private readonly chatDeps: ChatDeps;
	private chat: Chat;

	public constructor(private readonly deps: OpenChatDeps) {
		const { log, publish } = deps.chatDeps;
		const snapshot = () => deps.secrets.maskChat(this.chat.toSaved(deps.composer.draft()));
		this.store = new ChatStore(deps.storage);
		this.autosave = new Autosave({ store: this.store, snapshot, log, publish });
		this.list = new ChatSearch(this.store, publish);
		this.chatDeps = { ...deps.chatDeps, onChange: () => this.autosave.touch() };
		this.chat = new Chat(this.chatDeps);
		deps.composer.draftChanged.subscribe(() => this.autosave.touch());
		publish("chatId", this.autosave.chatId());
	}

	public current(): Chat {
		return this.chat;
	}

	/** Reopens this place's latest chat, and saves from then on. The cleanup saves at once. */
	public start(): Cleanup {
		const latest = this.store.list().find((chat) => chat.here && chat.problem === undefined);
		if (latest !== undefined && this.chat.isEmpty()) this.open(latest.id);
		this.autosave.start();
		const unsubscribe = this.chatDeps.tasks.events.subscribe(({ kind }) => {
			if (kind === "ended") task.defer(() => this.autosave.save());
		});
		return () => {
			unsubscribe();
			this.autosave.stop();
		};
	}

	public startNew(): void {
		if (this.isBusy()) return;
		this.autosave.save();
		this.swap({ id: newChatId() });
	}

	public open(id: string): void {
		if (this.isBusy() || id === this.autosave.chatId()) return;
		const saved = this.store.load(id);
		if (saved === undefined) return this.search();
		this.autosave.save();
		this.swap({ id, revision: saved.head.revision }, { title: saved.head.title, body: saved.body });
	}

	/** Without a query, it repeats the last search. */
	public search(query?: string): void {
		this.autosave.save();
		this.list.search(query);
	}

	public rename(id: string, text: string): void {
		const title = toTitle(this.deps.secrets.maskText(text));
		if (title === "") return;
		if (id === this.autosave.chatId()) {
			this.chat.rename(title);
			this.autosave.touch();
		} else if (!this.store.rename(id, title)) this.chat.notify("error", "That chat couldn't be renamed.");
		this.search();
	}

	public remove(ids: readonly string[]): void {
		const includesOpen = ids.includes(this.autosave.chatId());
		if (includesOpen && this.isBusy()) return;
		if (includesOpen) this.swap({ id: newChatId() });
		const removed = ids.map((id) => this.store.remove(id));
		if (removed.includes(false)) this.chat.notify("error", "A chat couldn't be deleted.");
		this.search();
	}

	public removeAll(): void {
		this.remove([this.autosave.chatId(), ...this.store.list().map((chat) => chat.id)]);
	}

	private isBusy(): boolean {
		return this.chatDeps.tasks.isBusy();
	}

	private swap(link: ChatLink, saved?: SavedChat): void {
		this.deps.review.close();
		this.chat.close();
		this.chat = new Chat(this.chatDeps, saved);
		this.deps.composer.setDraft(saved?.body.draft ?? "");
		this.autosave.switchTo(link);
		this.chatDeps.publish("chatId", link.id);
	}
}
