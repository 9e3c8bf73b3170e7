import type { Result } from "../../std/result";
import { isAt, isDerived, isNoChange, readSlot, sameValue, type Side } from "./cell";
import type { Group, NetCell } from "./journal";
import { withRecording } from "./recording";
import { settle } from "./settle";

/** Whether the slot holds a value that the request neither found nor gave. */
export function changedByOthers(cell: NetCell): boolean {
	if (isDerived(cell)) return false;
	const now = readSlot(cell);
	if (sameValue(now, cell.before) || sameValue(now, cell.after)) return false;
	return !cell.history.some((value) => sameValue(now, value));
}

/** Whether the group is wholly on that side. A creation counts as undone as soon as it is out of the place. */
export function isGroupAt(group: Group, side: Side): boolean {
	const onlyPresence = group.born !== undefined && side === "before";
	return group.cells.every(
		(cell) => isNoChange(cell) || isDerived(cell) || (onlyPresence && cell.kind !== "parent") || isAt(cell, side),
	);
}

/**
 * Undoes (`before`) or redoes (`after`) groups as one step of Studio's history, and gives what would not go. A value of
 * the developer's that this overwrites becomes the other side, so that going back again returns it. Yields.
 */
export function replay(title: string, groups: readonly Group[], side: Side): Result<string[]> {
	return withRecording(title, () => {
		const cells: NetCell[] = [];
		for (const group of groups) {
			if (isGroupAt(group, side)) continue;
			for (const cell of group.cells) {
				if (changedByOthers(cell)) cell[side === "before" ? "after" : "before"] = readSlot(cell);
				// A new script leaves with its text as it is, so that Studio's own undo of this step returns it whole.
				if (side === "after" || group.born === undefined || cell.kind !== "source") cells.push(cell);
			}
		}
		return settle(cells, side);
	});
}
