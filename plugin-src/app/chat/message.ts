import type { Focus } from "../../agent/context/context";
import type { Chip, Mode } from "../../store/view";
import { isInPlace } from "../../studio/place/services";

/** What the developer sent, fixed at the moment that they sent it. */
export interface Message {
	readonly text: string;
	readonly mode: Mode;
	/** The objects that were attached. Absent for a message that a button sends. */
	readonly focus?: Focus;
	/** How those attachments were shown. */
	readonly chips: readonly Chip[];
}

/** Leaves out the attached objects that have left the place, as they can while a message is queued. */
export function withoutDeleted(message: Message): Message {
	if (message.focus === undefined) return message;
	const { selection, open, mentioned } = message.focus;
	const focus = {
		selection: selection?.filter(isInPlace),
		open: open !== undefined && isInPlace(open) ? open : undefined,
		mentioned: mentioned.filter(isInPlace),
	};
	return { ...message, focus };
}
