import type { Focus } from "../../agent/context/context";
import type { Chip, Mode } from "../../store/view";

/** What the developer sent, fixed at the moment that they sent it. */
export interface Message {
	readonly text: string;
	readonly mode: Mode;
	/** The objects that were attached. Absent for a message that a button sends. */
	readonly focus?: Focus;
	/** How those attachments were shown. */
	readonly chips: readonly Chip[];
}
