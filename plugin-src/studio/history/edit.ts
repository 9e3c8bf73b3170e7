import type { Cell } from "./cell";
import type { ChangeSet } from "./change-set";

/** The smallest thing that can be taken back: some cells that changed as one, or one hunk of a script. It never changes. */
export interface Edit {
	/** Grows with each edit that is made. */
	readonly order: number;
	/** Absent for the developer's own edits, which are noted when they touch something that we changed. */
	readonly owner?: ChangeSet;
	readonly instance: Instance;
	/** The first is what was asked for. Empty for a hunk, whose lines are in its script's weave. */
	readonly cells: readonly Readonly<Cell>[];
	/** For a creation: everything that came into the place with it. */
	readonly born?: ReadonlySet<Instance>;
	/** For a deletion: everything that left the place with it, and where it was. */
	readonly removed?: ReadonlySet<Instance>;
	readonly formerAddress?: string;
}

/** An edit being applied or taken back. `cause` is the edit that was asked for, if this one only had to go along. */
export interface Flip {
	readonly edit: Edit;
	readonly isApplied: boolean;
	readonly cause?: Edit;
	/** It had been forced along, and now goes back. Forcing it a second time needs a new question. */
	readonly isReturn?: boolean;
}

export type IsApplied = (edit: Edit) => boolean;

export function isHunk(edit: Edit): boolean {
	return edit.cells.isEmpty();
}

export function isMove(edit: Edit): boolean {
	return edit.cells[0]?.kind === "parent";
}

export function isRemoval(edit: Edit): boolean {
	return isMove(edit) && edit.cells[0].after === undefined;
}
