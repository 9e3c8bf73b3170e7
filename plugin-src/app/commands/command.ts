import type { UiIntent } from "../../store/view";
import type { Chat } from "../chat/chat";
import type { Message } from "../chat/message";
import type { Review } from "../review/review";
import type { UndoDeps } from "../review/undo";
import type { UserSettings } from "../settings";

export const NOT_IN_ASK_MODE = "This command writes to the place, and Ask mode only reads. Switch to Build or Plan.";

/** What a command may use. */
export interface CommandDeps extends UndoDeps {
	readonly chat: Chat;
	readonly review: Review;
	readonly settings: UserSettings;
	readonly newChat: () => void;
	readonly showUi: (what: UiIntent["what"]) => void;
}

export interface SlashCommand {
	readonly name: string;
	readonly help: string;
	/** It asks no model, so it works with no relay or key. */
	readonly offline?: boolean;
	/** It runs at once, even during a task, and leaves no message in the chat. Other commands are queued until the task ends. */
	readonly immediate?: boolean;
	/** It works on what is attached, so without a chip it takes what is open or selected. */
	readonly needsSubject?: boolean;
	/** `rest` is whatever was typed after the name. It must not yield, so longer work goes in a task. */
	readonly run: (rest: string, message: Message, deps: CommandDeps) => void;
}
