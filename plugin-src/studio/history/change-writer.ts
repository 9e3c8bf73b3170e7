import { isNoChange, sameValue, type Cell, type Change, type Slot } from "./cell";
import { SlotMap } from "./slot-map";

/** Appends changes to a list. A write that carries on from an earlier one updates it, so loops keep the list short. */
export class ChangeWriter {
	private readonly latest = new SlotMap<Cell>();
	/** The position in the list of each object's last move or removal. */
	private readonly moves = new Map<Instance, number>();

	public constructor(private readonly changes: Change[]) {}

	public append(change: Change): void {
		this.changes.push(change);
		for (const cell of change.cells) this.latest.set(cell, cell);
	}

	public lastWrite(slot: Slot): Cell | undefined {
		return this.latest.get(slot);
	}

	/** Adds values that changed together. */
	public addValues(cells: readonly Cell[]): void {
		if (cells.every(isNoChange)) return;
		if (!cells.every((cell) => this.carriesOn(cell))) return this.append({ cells });
		for (const cell of cells) this.latest.get(cell)!.after = cell.after;
	}

	/** Adds a change to a script's text, which stays apart from the script's creation. */
	public addText(cell: Cell): void {
		const earlier = this.latest.get(cell);
		if (earlier !== undefined && !isNoChange(earlier)) this.addValues([cell]);
		else if (!isNoChange(cell)) this.append({ cells: [cell] });
	}

	/** Adds a move or a removal. An object that is removed and put back has only moved. */
	public addMove(change: Change): void {
		const [move] = change.cells;
		const index = this.moves.get(move.instance);
		if (index === undefined || !this.carriesOn(move)) {
			this.moves.set(move.instance, this.changes.size());
			return this.append(change);
		}
		const { cells } = this.changes[index];
		cells[0].after = move.after;
		this.changes[index] = { ...change, cells };
		this.addValues(change.cells.filter((cell) => cell !== move));
	}

	private carriesOn(cell: Cell): boolean {
		const earlier = this.latest.get(cell);
		return earlier !== undefined && sameValue(earlier.after, cell.before);
	}
}
