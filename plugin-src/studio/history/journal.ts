import { createPacer } from "../../std/pacer";
import { isDerived, isNoChange, slotKey, writeSlot, type Cell, type Change, type Slot } from "./cell";
import { changesSince, takeSnapshot, type Snapshot } from "./snapshot";
import type { Transaction } from "./transaction";

/** Edits to new objects beyond this many go unnoticed by undo. Redo still returns them. */
const MAX_SNAPSHOTS = 2000;

/** The net change of one slot over a request. */
export interface NetCell extends Cell {
	/** Each value that the request gave it. Studio's own undo can leave it at any of them. */
	readonly history: defined[];
	group: Group;
}

/** Cells that can only be taken back together. The first says what the group is about. */
export interface Group {
	readonly cells: NetCell[];
	/** For a creation: everything that came into the place with it. */
	readonly born?: ReadonlySet<Instance>;
	/** For a deletion: everything that left the place with it. */
	removed?: ReadonlySet<Instance>;
	formerAddress?: string;
}

function cameToNothing({ born, cells }: Group): boolean {
	if (born === undefined) return cells.every((cell) => isNoChange(cell) || isDerived(cell));
	return cells.every((cell) => cell.kind !== "parent" || cell.after === undefined);
}

/** What one request changed, as each slot's first and last value. It holds removed objects, so they can return. */
export class Journal {
	/** What the request did that cannot be taken back. */
	public readonly notes: string[] = [];
	private all: Group[] = [];
	private readonly cells = new Map<Instance, Map<string, NetCell>>();
	private readonly creations = new Map<Instance, Group>();
	private readonly snapshots = new Map<Instance, Snapshot>();

	/** Yields. */
	public record(transaction: Transaction): void {
		for (const change of transaction.changes) this.add(change);
		for (const { cells } of transaction.changes) {
			const { instance, kind, after } = cells[0];
			if (kind === "parent" && after === undefined && this.creations.has(instance)) this.takeApart(instance);
		}
		for (const note of transaction.notes) if (!this.notes.includes(note)) this.notes.push(note);
		this.rememberNewObjects(transaction.changes);
	}

	/** In the order of their first change. What ended where it began is left out. */
	public groups(): Group[] {
		this.all = this.all.filter((group) => !group.cells.isEmpty());
		return this.all.filter((group) => !cameToNothing(group));
	}

	/** Something that others have changed on an object since the request made it. */
	public laterEditOf(instance: Instance): Slot | undefined {
		const snapshot = this.snapshots.get(instance);
		// A model's pivot follows its parts until it is first set.
		return snapshot && changesSince(snapshot).find((cell) => cell.name !== "WorldPivot" && !this.find(cell));
	}

	private rememberNewObjects(changes: readonly Change[]): void {
		const pace = createPacer();
		let room = MAX_SNAPSHOTS - this.snapshots.size();
		for (const { born } of changes) {
			for (const instance of born ?? []) {
				if (room-- <= 0) return;
				pace();
				this.snapshots.set(instance, takeSnapshot(instance));
			}
		}
	}

	/** An object that was made and removed again leaves no entry, so whatever was put into it counts as removed. */
	private takeApart(discarded: Instance): void {
		for (const instance of discarded.GetDescendants()) {
			const cell = this.find({ instance, kind: "parent", name: "" });
			if (cell === undefined || !this.creations.has(instance.Parent!)) continue;
			if (writeSlot(cell, undefined).ok) cell.after = undefined;
		}
	}

	private add(change: Change): void {
		const [first] = change.cells;
		if (change.born !== undefined) {
			const creation = this.startGroup(new Set(change.born));
			for (const instance of change.born) this.creations.set(instance, creation);
		}
		// Later changes to a new object are part of its creation, but not what they do to older objects.
		const creation = this.creations.get(first.instance);
		let group = creation === undefined ? this.find(first)?.group : undefined;
		for (const cell of change.cells) {
			const own = this.creations.get(cell.instance);
			const net = this.find(cell) ?? this.open(cell, own ?? (group ??= this.startGroup()));
			net.after = cell.after;
			if (cell.after !== undefined) net.history.push(cell.after as defined);
			if (cell.implied !== true) net.implied = undefined;
			if (own === undefined) group = this.merge(net.group, group ?? net.group);
		}
		if (creation === undefined && change.removed !== undefined) {
			const deletion = this.find(first)!.group;
			deletion.removed = new Set(change.removed);
			deletion.formerAddress = change.formerAddress;
		}
	}

	private startGroup(born?: ReadonlySet<Instance>): Group {
		const group: Group = { cells: [], born };
		this.all.push(group);
		return group;
	}

	private find(slot: Slot): NetCell | undefined {
		return this.cells.get(slot.instance)?.get(slotKey(slot));
	}

	private open(cell: Cell, group: Group): NetCell {
		const net: NetCell = { ...cell, history: [], group };
		const slots = this.cells.get(cell.instance) ?? new Map<string, NetCell>();
		this.cells.set(cell.instance, slots.set(slotKey(cell), net));
		group.cells.push(net);
		return net;
	}

	/** Joins two groups of values. A move stays a group of its own, to be reviewed as such. */
	private merge(earlier: Group, later: Group): Group {
		if (earlier === later || [earlier, later].some((group) => group.cells[0].kind !== "property")) return later;
		for (const cell of later.cells) {
			cell.group = earlier;
			earlier.cells.push(cell);
		}
		later.cells.clear();
		return earlier;
	}
}
