// Writes that give back the cells that they changed, side effects included. None of them yields.

import { Workspace } from "@rbxts/services";
import { ok, type Result } from "../../std/result";
import { isScript } from "../place/script-text";
import { isAt, isSteady, readSlot, writeSlot, type Cell, type Change, type Slot } from "./cell";
import { rememberJointsAround } from "./joints";
import { slotsAffectedBy, slotsAffectedByEntry } from "./side-effects";

function startCell(slot: Slot, implied?: boolean): Cell {
	const before = readSlot(slot);
	return { instance: slot.instance, kind: slot.kind, name: slot.name, before, after: before, implied };
}

/** Reads the slots now, and returns a function that lists those which have changed since. */
export function watch(slots: readonly Slot[]): () => Cell[] {
	const cells = slots.map((slot) => startCell(slot, true));
	return () =>
		cells.filter((cell) => !isAt(cell, "before") && isSteady(cell)).map((cell) => ({ ...cell, after: readSlot(cell) }));
}

function isInWorkspace(instance: Instance | undefined): boolean {
	return instance === Workspace || instance?.IsDescendantOf(Workspace) === true;
}

export function parentSlot(instance: Instance): Slot {
	return { instance, kind: "parent", name: "" };
}

/** Studio forgets a `PrimaryPart` that leaves its model, so undoing the move has to set it again. */
function primaryPartsLost(instance: Instance, parent: Instance | undefined): Cell[] {
	const lost: Cell[] = [];
	for (
		let model = instance.FindFirstAncestorWhichIsA("Model");
		model !== undefined;
		model = model.FindFirstAncestorWhichIsA("Model")
	) {
		const primary = model.PrimaryPart;
		if (primary === undefined || (primary !== instance && !primary.IsDescendantOf(instance))) continue;
		if (parent === model || parent?.IsDescendantOf(model) === true) continue;
		lost.push({
			instance: model,
			kind: "property",
			name: "PrimaryPart",
			before: primary,
			after: undefined,
			implied: true,
		});
	}
	return lost;
}

/** Sets a property, an attribute or a tag. The first cell is the slot's own, even if the write failed. */
export function writeValue(slot: Slot, value: unknown): { readonly written: Result<void>; readonly cells: Cell[] } {
	const cell = startCell(slot);
	const others = watch(slotsAffectedBy(slot, value));
	const written = writeSlot(slot, value);
	return { written, cells: [{ ...cell, after: readSlot(cell) }, ...others()] };
}

/** Sets a parent. The first cell is the parent's. */
export function writeParent(instance: Instance, parent: Instance | undefined): Result<Cell[]> {
	const cell = startCell(parentSlot(instance));
	const orphaned = primaryPartsLost(instance, parent);
	const pulled = watch(isInWorkspace(parent) && !isInWorkspace(instance) ? slotsAffectedByEntry(instance) : []);
	if (isInWorkspace(instance) && !isInWorkspace(parent)) rememberJointsAround(instance);
	const moved = writeSlot(cell, parent);
	if (!moved.ok) return moved;
	for (const reference of orphaned) writeSlot(reference, undefined);
	return ok([{ ...cell, after: parent }, ...orphaned, ...pulled()]);
}

/** The creation of a tree that has just been given its parent. Script text is recorded too, to detect later edits. */
export function creationOf(root: Instance, born: readonly Instance[]): Change {
	const texts = born.filter(isScript).map((instance) => startCell({ instance, kind: "source", name: "" }));
	return { cells: [{ ...parentSlot(root), before: undefined, after: root.Parent }, ...texts], born };
}
