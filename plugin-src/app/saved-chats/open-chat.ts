import type { Cleanup } from "../../std/signal";
import { toTitle } from "../../std/wording";
import type { Storage } from "../../studio/host/storage";
import { placeIdentity, watchPlaceIds } from "../../studio/place/place-identity";
import { CHOICES } from "../approvals/question";
import { taskRequester } from "../approvals/requester";
import { Chat, type ChatDeps } from "../chat/chat";
import type { Composer } from "../chat/composer";
import type { Message } from "../chat/message";
import type { Review } from "../review/review";
import type { Secrets } from "../secrets";
import { Autosave } from "./autosave";
import { belonging, homeOf } from "./chat-home";
import { ChatSearch } from "./chat-search";
import { ChatStore, newChatId, type ChatLink } from "./chat-store";
import type { SavedChat } from "./format";
import { placeQuestion } from "./place-question";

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
		const snapshot = () => deps.secrets.maskChat(this.chat.toSaved(deps.composer.toSaved()));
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

	/** Keeps the place's chats with it when it is published, whether or not the widget is ever opened. */
	public followPlace(): Cleanup {
		this.store.followPublishing();
		return watchPlaceIds(() => this.store.followPublishing());
	}

	/** Reopens the latest chat that is surely this place's, and saves from then on. The cleanup saves at once. */
	public start(): Cleanup {
		const latest = this.store.list().find((chat) => chat.here && chat.uncertain !== true && chat.problem === undefined);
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

	/** In a chat that may be another place's, the message waits in the queue behind the question of whether it is. */
	public send(message: Message): void {
		this.askIfAway();
		this.chat.send(message);
	}

	public sendQueued(): void {
		if (this.autosave.away() === undefined) this.chat.sendQueued();
	}

	/** For a button that starts a request: `proceed` is called once the open chat is known to be this place's. */
	public onceHere(proceed: () => void): void {
		if (this.autosave.away() === undefined) proceed();
		else this.askIfAway(proceed);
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
		const { head, body } = saved;
		const away = belonging(head, placeIdentity()) === "here" ? undefined : homeOf(head);
		this.swap({ id, revision: head.revision, away }, { title: head.title, body });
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
		this.autosave.forget(ids);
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

	private askIfAway(proceed?: () => void): void {
		const home = this.autosave.away();
		if (home === undefined || this.isBusy()) return;
		const { tasks, approvals } = this.chatDeps;
		tasks.run("Working...", (running) => {
			if (approvals.insist(placeQuestion(home), taskRequester(running)) !== CHOICES.yes) return;
			this.autosave.moveHere();
			// After this task has ended, and before the queued messages are sent.
			if (proceed !== undefined) task.defer(proceed);
		});
	}

	private swap(link: ChatLink, saved?: SavedChat): void {
		this.deps.review.close();
		this.chat.close();
		this.chat = new Chat(this.chatDeps, saved);
		this.deps.composer.startWith(saved?.body.draft ?? "", saved?.body.draftAttached);
		this.autosave.switchTo(link);
		this.chatDeps.publish("chatId", link.id);
	}
}
