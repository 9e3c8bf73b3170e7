import { Workspace } from "@rbxts/services";
import { fail, ok, type Result } from "../../std/result";
import { addressOf, type Addresser } from "../place/address";
import { isScript, readText, writeText, type AnyScript } from "../place/script-text";
import { isInPlace } from "../place/services";
import { withDescendants } from "../place/walk";
import { isAt, isNoChange, readSlot, slotKey, writeSlot, type Cell, type Change, type Slot } from "./cell";
import { rememberJointsAround } from "./joints";
import { settle } from "./settle";
import { slotsAffectedBy, slotsAffectedByEntry } from "./side-effects";

function startCell(slot: Slot, implied?: boolean): Cell {
	const before = readSlot(slot);
	return { ...slot, before, after: before, implied };
}

/** Reads the slots now, and returns a function that lists those which have changed since. */
function watch(slots: readonly Slot[]): () => Cell[] {
	const cells = slots.map((slot) => startCell(slot, true));
	return () => cells.filter((cell) => !isAt(cell, "before")).map((cell) => ({ ...cell, after: readSlot(cell) }));
}

function isInWorkspace(instance: Instance | undefined): boolean {
	return instance === Workspace || instance?.IsDescendantOf(Workspace) === true;
}

function entersWorkspace(instance: Instance, parent: Instance | undefined): boolean {
	return isInWorkspace(parent) && !isInWorkspace(instance);
}

function parentSlot(instance: Instance): Slot {
	return { instance, kind: "parent", name: "" };
}

function notInPlace(instance: Instance): Result<never> {
	return fail(`${instance.Name} is no longer in the place.`);
}

/** Makes and records the writes of one action, so that they can be rolled back or added to the history. */
export class Transaction {
	public readonly changes: Change[] = [];
	/** Messages about effects of the action that cannot be undone. */
	public readonly notes: string[] = [];
	/** Objects on which code called `Destroy`. They cannot be restored. */
	public readonly destroyed = new Set<Instance>();
	/** True if code ran and may have changed properties that `changes` does not list. */
	public missedValues = false;

	/** Sets a property, an attribute or a tag. */
	public set(slot: Slot, value: unknown): Result<void> {
		if (!isInPlace(slot.instance)) return notInPlace(slot.instance);
		const cell = startCell(slot);
		const others = watch(slotsAffectedBy(slot, value));
		const written = writeSlot(slot, value);
		const cells = [{ ...cell, after: readSlot(cell) }, ...others()];
		if (!cells.every(isNoChange)) this.changes.push({ cells });
		return written;
	}

	public write(target: AnyScript, expected: string, text: string): Result<void> {
		if (!isInPlace(target)) return notInPlace(target);
		const written = writeText(target, expected, text);
		if (written.ok)
			this.changes.push({ cells: [{ instance: target, kind: "source", name: "", before: expected, after: text }] });
		return written;
	}

	/** Adds a new tree to the place. `texts` is the source that each of its scripts must have afterwards. */
	public add(root: Instance, parent: Instance, texts?: ReadonlyMap<AnyScript, string>): Result<void> {
		if (!isInPlace(parent)) return notInPlace(parent);
		const watched = watch(entersWorkspace(root, parent) ? slotsAffectedByEntry(root) : []);
		let outcome = writeSlot(parentSlot(root), parent);
		if (!outcome.ok) return outcome;
		const pulled = watched();
		// With Drafts enabled, a script whose source was set before it was parented ends up empty.
		for (const [target, text] of texts ?? new Map<AnyScript, string>()) {
			if (outcome.ok && readText(target) !== text) outcome = writeText(target, readText(target), text);
		}
		this.noteCreated(root, withDescendants(root));
		if (!pulled.isEmpty()) this.changes.push({ cells: pulled });
		return outcome;
	}

	/**
	 * Records the creation of a tree that is already in the place. Script text is recorded too, to detect later edits.
	 */
	public noteCreated(root: Instance, born: readonly Instance[]): void {
		const texts = born.filter(isScript).map((instance) => startCell({ instance, kind: "source", name: "" }));
		this.changes.push({ cells: [{ ...parentSlot(root), before: undefined, after: root.Parent }, ...texts], born });
	}

	/** Moves an object, or removes it from the place if `parent` is undefined. */
	public move(instance: Instance, parent: Instance | undefined, address: Addresser = addressOf): Result<void> {
		if (!isInPlace(instance)) return notInPlace(instance);
		if (parent !== undefined && !isInPlace(parent)) return notInPlace(parent);
		const cell = startCell(parentSlot(instance));
		const formerAddress = parent === undefined ? address(instance) : undefined;
		const orphaned = this.primaryPartsLost(instance, parent);
		const pulled = watch(entersWorkspace(instance, parent) ? slotsAffectedByEntry(instance) : []);
		if (isInWorkspace(instance) && !isInWorkspace(parent)) rememberJointsAround(instance);
		const moved = writeSlot(cell, parent);
		if (!moved.ok) return moved;
		for (const reference of orphaned) writeSlot(reference, undefined);
		const removed = parent === undefined ? withDescendants(instance) : undefined;
		this.changes.push({ cells: [{ ...cell, after: parent }, ...orphaned, ...pulled()], removed, formerAddress });
		return ok(undefined);
	}

	/** Undoes every change, and returns a message for each that could not be undone. */
	public rollBack(): string[] {
		const earliest: Cell[] = [];
		const seen = new Map<Instance, Set<string>>();
		for (const { cells } of this.changes) {
			for (const cell of cells) {
				const keys = seen.get(cell.instance) ?? new Set<string>();
				if (!keys.has(slotKey(cell))) earliest.push(cell);
				seen.set(cell.instance, keys.add(slotKey(cell)));
			}
		}
		const problems = settle(earliest, "before");
		// Changes that could not be undone stay in the list, so that they reach the history and can be undone later.
		const stuck = this.changes.filter(({ cells }) => !problems.isEmpty() && !isAt(cells[0], "before"));
		this.changes.clear();
		for (const change of stuck) this.changes.push(change);
		return problems;
	}

	/** Studio forgets a `PrimaryPart` that leaves its model, so undoing the move has to set it again. */
	private primaryPartsLost(instance: Instance, parent: Instance | undefined): Cell[] {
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
}
