import type { SelectedCode } from "../../studio/host/editor";
import type { AnyScript } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";

/** An object that was picked from the @ popup, and what follows the @ for it in the message. */
export interface PickedObject {
	readonly text: string;
	readonly instance: Instance;
}

/** What the developer has attached to a message. */
export interface Focus {
	/** Absent when they have left it out. */
	readonly selection?: readonly Instance[];
	readonly open?: AnyScript;
	/** What was selected in `open`, for a command to work on. */
	readonly code?: SelectedCode;
	readonly picks: readonly PickedObject[];
	/** What was selected, attached or not. The model is not told, but its code gets these from `Selection:Get()`. */
	readonly selected?: readonly Instance[];
}

export const NO_FOCUS: Focus = { picks: [] };

export function mentionedIn({ picks }: Focus): Instance[] {
	return picks.map(({ instance }) => instance).filter(isInPlace);
}

/** What a request points at once a later message has joined it. */
export function joinFocus(earlier: Focus, later: Focus): Focus {
	const selects = (later.selection ?? []).isEmpty() ? earlier : later;
	const picks = [
		...earlier.picks.filter(({ text }) => !later.picks.some((pick) => pick.text === text)),
		...later.picks,
	];
	return {
		selection: selects.selection,
		selected: later.selected ?? earlier.selected,
		open: later.open ?? earlier.open,
		picks,
	};
}

/** Objects can leave the place while a message waits. A pick stays, so that its name is not taken for another object's. */
export function withoutDeleted(focus: Focus): Focus {
	const open = focus.open !== undefined && isInPlace(focus.open) ? focus.open : undefined;
	return {
		picks: focus.picks,
		selected: focus.selected,
		selection: focus.selection?.filter(isInPlace),
		open,
		code: open && focus.code,
	};
}
