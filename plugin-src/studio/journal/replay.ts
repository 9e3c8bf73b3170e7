import { withRecording } from "../recording";
import type { Result } from "../result";
import { isInPlace } from "../services";
import { isAt, isDerived, isNoChange, readSlot, sameValue, type Side } from "./cell";
import type { Group, NetCell } from "./journal";
import { settle } from "./settle";

/** A group that holds work of the developer's, which replaying it would take away. */
export interface Conflict {
	readonly group: Group;
	readonly instance: Instance;
	/** What they changed: "script text", "Size", "has new contents". */
	readonly what: string;
}

const SLOT_WORDS = { parent: "moved or deleted", source: "script text" };

function changedByOthers(cell: NetCell): boolean {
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

/** An object inside a creation that is not part of it, and that no other replayed group takes out. */
function strangerIn(group: Group, leaving: ReadonlySet<Instance>): Instance | undefined {
	for (const holder of group.born ?? new Set<Instance>()) {
		if (!isInPlace(holder)) continue;
		const stranger = holder.GetChildren().find((child) => !group.born!.has(child) && !leaving.has(child));
		if (stranger !== undefined) return stranger;
	}
	return undefined;
}

export function findConflicts(groups: readonly Group[], side: Side): Conflict[] {
	const conflicts: Conflict[] = [];
	let clear = groups.filter((group) => {
		const cell = isGroupAt(group, side) ? undefined : group.cells.find(changedByOthers);
		if (cell === undefined) return true;
		const what = cell.kind === "parent" || cell.kind === "source" ? SLOT_WORDS[cell.kind] : cell.name;
		conflicts.push({ group, instance: cell.instance, what });
		return false;
	});
	// Keeping one object can mean keeping the new folder around it, and so on outwards.
	let found = side === "before";
	while (found) {
		const leaving = new Set<Instance>();
		for (const group of clear) for (const cell of group.cells) if (cell.kind === "parent") leaving.add(cell.instance);
		const known = conflicts.size();
		clear = clear.filter((group) => {
			const stranger = strangerIn(group, leaving);
			if (stranger !== undefined)
				conflicts.push({ group, instance: group.cells[0].instance, what: `holds ${stranger.Name}` });
			return stranger === undefined;
		});
		found = conflicts.size() > known;
	}
	return conflicts;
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
				cells.push(cell);
			}
		}
		return settle(cells, side);
	});
}
