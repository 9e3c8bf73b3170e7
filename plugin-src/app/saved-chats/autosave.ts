import type { Publish } from "../../store/stores";
import type { Log } from "../activity-log";
import type { Home } from "./chat-home";
import { newChatId, type ChatLink, type ChatStore } from "./chat-store";
import type { SavedChat } from "./format";
import { isWorthKeeping } from "./worth-keeping";

/** Studio rewrites its whole settings file with every change, so changes are gathered for at least this long. */
const MIN_DELAY_SECONDS = 3;
/** All local plugins share that file. Where it is large and a save is slow, the delay is this many times the save's time. */
const DELAY_PER_SAVE_SECOND = 100;
const MAX_DELAY_SECONDS = 60;
const RETRY_SECONDS = 10;
const NOT_SAVED = "This chat couldn't be saved.";
const OTHER_NOT_SAVED = "An earlier chat couldn't be saved yet.";

export interface AutosaveDeps {
	readonly store: ChatStore;
	/** The open chat as it is now. */
	readonly snapshot: () => SavedChat;
	readonly log: Log;
	readonly publish: Publish;
}

/** Saves the open chat soon after it changes, and knows which stored chat it is. */
export class Autosave {
	private link: ChatLink = { id: newChatId() };
	private isOn = false;
	private isDirty = false;
	/** The chats whose last save failed, as they were then. They are tried again, even once another is open. */
	private readonly unsaved = new Map<string, { readonly link: ChatLink; readonly chat: SavedChat }>();
	private delaySeconds = MIN_DELAY_SECONDS;
	private timer?: thread;

	public constructor(private readonly deps: AutosaveDeps) {}

	public chatId(): string {
		return this.link.id;
	}

	/** The open chat's home, unless that is known to be this place. */
	public away(): Home | undefined {
		return this.link.away;
	}

	/** The developer has said that the open chat belongs to this place. */
	public moveHere(): void {
		this.link = { ...this.link, away: undefined };
		this.touch();
	}

	/** Nothing is saved before `start` or after `stop`. */
	public start(): void {
		this.isOn = true;
	}

	public stop(): void {
		this.save();
		this.saveAfter(undefined);
		this.isOn = false;
	}

	/** Another chat has been opened, and is as it was stored. */
	public switchTo(link: ChatLink): void {
		this.link = link;
		this.isDirty = false;
		this.showProblem();
	}

	public touch(): void {
		if (!this.isOn || this.isDirty) return;
		this.isDirty = true;
		this.saveAfter(this.delaySeconds);
	}

	/** These chats are being deleted. */
	public forget(ids: readonly string[]): void {
		for (const id of ids) this.unsaved.delete(id);
		this.showProblem();
	}

	/** Saves at once, if the chat has changed or a save has failed. */
	public save(): void {
		if (!this.isOn) return;
		const hadFailed = !this.unsaved.isEmpty();
		if (this.isDirty) this.unsaved.set(this.link.id, { link: this.link, chat: this.deps.snapshot() });
		this.isDirty = false;
		for (const [id, { link, chat }] of [...this.unsaved]) {
			const saved = this.write(link, chat);
			if (saved === undefined) continue;
			this.unsaved.delete(id);
			if (link === this.link) this.link = saved;
		}
		const hasFailed = !this.unsaved.isEmpty();
		if (hasFailed && !hadFailed) this.deps.log("WARN", NOT_SAVED);
		this.saveAfter(hasFailed ? math.max(RETRY_SECONDS, this.delaySeconds) : undefined);
		this.showProblem();
	}

	private write(link: ChatLink, { title, progress, body }: SavedChat): ChatLink | undefined {
		const { store } = this.deps;
		const isKept = isWorthKeeping(body);
		if (!isKept && link.revision === undefined) return link;
		const startedAt = os.clock();
		const saved = isKept ? store.save(link, { title, progress }, body) : store.discard(link);
		const seconds = os.clock() - startedAt;
		this.delaySeconds = math.clamp(seconds * DELAY_PER_SAVE_SECOND, MIN_DELAY_SECONDS, MAX_DELAY_SECONDS);
		return saved;
	}

	/** Replaces the save that is due, with none if there are no `seconds`. */
	private saveAfter(seconds: number | undefined): void {
		if (this.timer !== undefined) task.cancel(this.timer);
		const save = () => {
			this.timer = undefined;
			this.save();
		};
		this.timer = seconds === undefined ? undefined : task.delay(seconds, save);
	}

	private showProblem(): void {
		const problem = this.unsaved.has(this.link.id) ? NOT_SAVED : OTHER_NOT_SAVED;
		this.deps.publish("chatSaveProblem", this.unsaved.isEmpty() ? undefined : problem);
	}
}
