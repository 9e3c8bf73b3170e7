import { Signal, type Subscribable } from "../../std/signal";
import type { Publish } from "../../store/stores";
import type { Mode } from "../../store/view";
import type { UserSettings } from "../settings";
import { Attachments } from "./attachments";
import { MentionSearch } from "./mention-search";
import type { Message } from "./message";

/** The message that is being written: its mode, its text and what is attached to it. */
export class Composer {
	public readonly attachments: Attachments;
	public readonly mentions: MentionSearch;
	private currentMode: Mode = "build";
	private currentDraft = "";
	private readonly signal = new Signal();
	public readonly draftChanged: Subscribable = this.signal;

	public constructor(
		settings: UserSettings,
		private readonly publish: Publish,
	) {
		this.attachments = new Attachments(settings, publish);
		this.mentions = new MentionSearch(publish);
	}

	public mode(): Mode {
		return this.currentMode;
	}

	public setMode(mode: Mode): void {
		this.currentMode = mode;
		this.publish("mode", mode);
	}

	public draft(): string {
		return this.currentDraft;
	}

	public setDraft(text: string): void {
		if (text === this.currentDraft) return;
		this.currentDraft = text;
		this.publish("draft", text);
		this.signal.fire();
	}

	/** Attaches one of the options of the @ search, and ends that search. */
	public pickMention(index: number): void {
		const instance = this.mentions.optionAt(index);
		if (instance !== undefined) this.attachments.mention(instance);
		this.mentions.search(undefined);
	}

	/** Makes a message of `text`, with the mode and the attachments as they are now. */
	public take(text: string): Message {
		return { text, mode: this.currentMode, ...this.attachments.take() };
	}
}
