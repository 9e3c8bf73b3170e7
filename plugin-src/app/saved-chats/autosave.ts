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
const NOT_SAVED = "This chat couldn't be saved.";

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
	private hasFailed = false;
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
		this.isOn = false;
	}

	/** Another chat has been opened, and is as it was stored. */
	public switchTo(link: ChatLink): void {
		this.link = link;
		this.isDirty = false;
	}

	public touch(): void {
		if (!this.isOn || this.isDirty) return;
		this.isDirty = true;
		this.timer = task.delay(this.delaySeconds, () => {
			this.timer = undefined;
			this.save();
		});
	}

	/** Saves at once, if the chat has changed or the last save failed. */
	public save(): void {
		if (!this.isOn || (!this.isDirty && !this.hasFailed)) return;
		this.isDirty = false;
		if (this.timer !== undefined) task.cancel(this.timer);
		this.timer = undefined;
		const { title, progress, body } = this.deps.snapshot();
		const { store } = this.deps;
		const isKept = isWorthKeeping(body);
		if (!isKept && this.link.revision === undefined) return;
		const startedAt = os.clock();
		const saved = isKept ? store.save(this.link, { title, progress }, body) : store.discard(this.link);
		const seconds = os.clock() - startedAt;
		this.delaySeconds = math.clamp(seconds * DELAY_PER_SAVE_SECOND, MIN_DELAY_SECONDS, MAX_DELAY_SECONDS);
		if (saved === undefined && !this.hasFailed) this.deps.log("WARN", NOT_SAVED);
		this.link = saved ?? this.link;
		this.hasFailed = saved === undefined;
		this.deps.publish("chatSaveProblem", this.hasFailed ? NOT_SAVED : undefined);
	}
}
