import { isInPlace } from "../place/services";
import { isAt, isDerived, isSteady, readSlot, sameValue, type Cell, type Change } from "./cell";
import { SlotMap } from "./slot-map";

export interface RollbackPlan {
	/** One cell for each slot, whose `before` is the value to end at. */
	readonly cells: readonly Cell[];
	/** Changes that stay, because someone else's work is built on them. */
	readonly kept: ReadonlySet<Change>;
	/** A sentence for each object that stays. */
	readonly reasons: readonly string[];
}

/** Each slot's net change. If someone else wrote between two of our writes, the slot goes back to their value. */
function netCells(changes: readonly Change[]): { list: Cell[]; bySlot: SlotMap<Cell> } {
	const list: Cell[] = [];
	const bySlot = new SlotMap<Cell>();
	for (const { cells } of changes) {
		for (const cell of cells) {
			const net = bySlot.get(cell);
			if (net === undefined) {
				const first = { ...cell };
				list.push(first);
				bySlot.set(cell, first);
				continue;
			}
			if (!sameValue(net.after, cell.before) && !followsParts(cell) && isSteady(cell)) net.before = cell.before;
			net.after = cell.after;
		}
	}
	return { list, bySlot };
}

/** These change whenever parts move, so a difference in them is no sign of an edit. */
function followsParts(cell: Cell): boolean {
	return isDerived(cell) || (cell.kind === "property" && cell.name === "WorldPivot");
}

/** The net cells that someone else has changed, and the properties that are other views of the same value. */
function overwritten(changes: readonly Change[], list: readonly Cell[], bySlot: SlotMap<Cell>): Set<Cell> {
	const edited = new Set(list.filter((cell) => !followsParts(cell) && !isAt(cell, "after") && isSteady(cell)));
	const spared = new Set([...edited]);
	for (const { cells } of changes) {
		const properties = cells.filter((cell) => cell.kind === "property").map((cell) => bySlot.get(cell)!);
		const owners = new Set(properties.filter((cell) => edited.has(cell)).map((cell) => cell.instance));
		for (const cell of properties) if (owners.has(cell.instance)) spared.add(cell);
	}
	return spared;
}

/** The new objects that must stay, because someone else has edited them or put something into them. */
function adopted(changes: readonly Change[], list: readonly Cell[], spared: ReadonlySet<Cell>): Set<Instance> {
	const isNew = new Set<Instance>();
	for (const { born } of changes) for (const instance of born ?? []) isNew.add(instance);
	const edited = new Set([...spared].map((cell) => cell.instance));
	const movesBack = new Set(
		list.filter((cell) => cell.kind === "parent" && !spared.has(cell)).map((cell) => cell.instance),
	);
	const holdsWork = (instance: Instance): boolean =>
		isNew.has(instance) ? edited.has(instance) || instance.GetChildren().some(holdsWork) : !movesBack.has(instance);
	const staying = new Set<Instance>();
	for (const { born, cells } of changes) {
		if (born === undefined || !isInPlace(cells[0].instance) || !holdsWork(cells[0].instance)) continue;
		for (const instance of born) staying.add(instance);
	}
	return staying;
}

/** Works out how to take changes back without taking back anyone else's work. It writes nothing and does not yield. */
export function planRollback(changes: readonly Change[]): RollbackPlan {
	const { list, bySlot } = netCells(changes);
	const spared = overwritten(changes, list, bySlot);
	const staying = adopted(changes, list, spared);
	const kept = new Set<Change>();
	const reasons: string[] = [];
	for (const change of changes) {
		const [first] = change.cells;
		const isEditedText = first.kind === "source" && spared.has(bySlot.get(first)!) && !isAt(first, "before");
		if (!isEditedText && !staying.has(first.instance)) continue;
		kept.add(change);
		const reason = `${first.instance.Name} was edited in the meantime, so it was left as it is.`;
		if ((isEditedText || change.born !== undefined) && !reasons.includes(reason)) reasons.push(reason);
	}
	const cells = list.mapFiltered((cell): Cell | undefined => {
		if (!spared.has(cell) && !staying.has(cell.instance)) return cell;
		// Restoring another slot, such as a model's scale, can disturb a spared property. So it is held where it is.
		return cell.kind === "property" ? { ...cell, before: readSlot(cell), implied: true } : undefined;
	});
	return { cells, kept, reasons };
}
