import { createPacer } from "../../std/pacer";
import { isInPlace } from "../place/services";
import type { Side, Slot } from "./cell";
import type { Group, Journal } from "./journal";
import { changedByOthers, isGroupAt } from "./replay";

/** A group that holds later work, which replaying it would take away. */
export interface Conflict {
	readonly group: Group;
	readonly instance: Instance;
	/** What changed: "script text", "Size", "holds Sign". */
	readonly what: string;
}

/** The objects whose parent is about to be set. */
type Moves = ReadonlySet<Instance>;

const SLOT_WORDS = { parent: "moved or deleted", source: "script text" };

function overSlot(group: Group, { instance, kind, name }: Slot): Conflict {
	if (kind === "parent" || kind === "source") return { group, instance, what: SLOT_WORDS[kind] };
	return { group, instance, what: kind === "property" ? name : `${kind} ${name}` };
}

function laterEdit(journal: Journal, group: Group, side: Side): Conflict | undefined {
	const cell = group.cells.find(changedByOthers);
	if (cell !== undefined) return overSlot(group, cell);
	if (side === "after" || group.born === undefined) return undefined;
	const pace = createPacer();
	for (const instance of group.born) {
		pace();
		const slot = isInPlace(instance) ? journal.laterEditOf(instance) : undefined;
		if (slot !== undefined) return overSlot(group, slot);
	}
	return undefined;
}

/** An object inside what is about to leave the place that is not part of it, and that no other group takes out. */
function strangerIn(group: Group, side: Side, moves: Moves): Conflict | undefined {
	const leaving = side === "before" ? group.born : group.removed;
	if (leaving === undefined) return undefined;
	for (const holder of leaving) {
		if (!isInPlace(holder)) continue;
		const stranger = holder.GetChildren().find((child) => !leaving.has(child) && !moves.has(child));
		if (stranger !== undefined) return { group, instance: holder, what: `holds ${stranger.Name}` };
	}
	return undefined;
}

/** An object that would go into one that has left the place and is not coming back. */
function lostParent(group: Group, side: Side, moves: Moves): Conflict | undefined {
	for (const cell of group.cells) {
		let holder = cell.kind === "parent" ? (cell[side] as Instance | undefined) : undefined;
		while (holder !== undefined && !moves.has(holder) && !isInPlace(holder)) {
			if (holder.Parent === undefined) return { group, instance: cell.instance, what: `${holder.Name} is gone` };
			holder = holder.Parent;
		}
	}
	return undefined;
}

function movesOf(groups: readonly Group[]): Moves {
	const moves = new Set<Instance>();
	for (const { cells } of groups) for (const cell of cells) if (cell.kind === "parent") moves.add(cell.instance);
	return moves;
}

/** The groups that cannot be brought to `side` without taking away something that was done since. Yields. */
export function findConflicts(journal: Journal, groups: readonly Group[], side: Side): Conflict[] {
	const conflicts: Conflict[] = [];
	let clear = groups;
	const sift = (find: (group: Group) => Conflict | undefined): boolean => {
		const known = conflicts.size();
		clear = clear.filter((group) => {
			const conflict = isGroupAt(group, side) ? undefined : find(group);
			if (conflict !== undefined) conflicts.push(conflict);
			return conflict === undefined;
		});
		return conflicts.size() > known;
	};
	sift((group) => laterEdit(journal, group, side));
	// Keeping one object can mean keeping the new folder around it, and so on outwards.
	for (;;) {
		const moves = movesOf(clear);
		if (!sift((group) => strangerIn(group, side, moves) ?? lostParent(group, side, moves))) return conflicts;
	}
}
