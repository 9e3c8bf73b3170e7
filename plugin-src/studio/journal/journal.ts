import { isNoChange, type Cell, type Change } from "./cell";
import type { Transaction } from "./transaction";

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
	formerAddress?: string;
}

function cameToNothing({ born, cells }: Group): boolean {
	if (born === undefined) return cells.every(isNoChange);
	return cells.every((cell) => cell.kind !== "parent" || cell.after === undefined);
}

/** What one request changed, as each slot's first and last value. It holds removed objects, so they can return. */
export class Journal {
	/** What the request did that cannot be taken back. */
	public readonly notes: string[] = [];
	private all: Group[] = [];
	private readonly cells = new Map<Instance, Map<string, NetCell>>();
	private readonly creations = new Map<Instance, Group>();

	public record(transaction: Transaction): void {
		for (const change of transaction.changes) this.add(change);
		for (const note of transaction.notes) if (!this.notes.includes(note)) this.notes.push(note);
	}

	/** In the order of their first change. What ended where it began is left out. */
	public groups(): Group[] {
		this.all = this.all.filter((group) => !group.cells.isEmpty());
		return this.all.filter((group) => !cameToNothing(group));
	}

	private add(change: Change): void {
		// Later changes to a new object are part of its creation.
		let group = this.creations.get(change.cells[0].instance) ?? this.find(change.cells[0])?.group;
		if (group === undefined) {
			group = { cells: [], born: change.born && new Set(change.born) };
			this.all.push(group);
			for (const instance of change.born ?? []) this.creations.set(instance, group);
		}
		group.formerAddress = change.formerAddress ?? group.formerAddress;
		for (const cell of change.cells) {
			const net: NetCell = this.find(cell) ?? this.open(cell, group);
			net.after = cell.after;
			if (cell.after !== undefined) net.history.push(cell.after as defined);
			if (cell.implied !== true) net.implied = undefined;
			if (net.group !== group) group = this.merge(net.group, group);
		}
	}

	private find({ instance, kind, name }: Cell): NetCell | undefined {
		return this.cells.get(instance)?.get(`${kind} ${name}`);
	}

	private open(cell: Cell, group: Group): NetCell {
		const net: NetCell = { ...cell, history: [], group };
		const slots = this.cells.get(cell.instance) ?? new Map<string, NetCell>();
		this.cells.set(cell.instance, slots.set(`${cell.kind} ${cell.name}`, net));
		group.cells.push(net);
		return net;
	}

	/** Joins two groups of values. A creation or a move stays a group of its own, to be reviewed as such. */
	private merge(earlier: Group, later: Group): Group {
		const isValues = (group: Group) => group.cells.isEmpty() || group.cells[0].kind === "property";
		if (!isValues(earlier) || !isValues(later)) return later;
		for (const cell of later.cells) {
			cell.group = earlier;
			earlier.cells.push(cell);
		}
		later.cells.clear();
		return earlier;
	}
}
