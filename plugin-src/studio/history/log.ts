import type { Edit, Flip, IsApplied } from "./edit";

/** One step of the history: a transaction, an undo or redo of ours, or what Studio's own did to one of those. */
export interface LogRecord {
	readonly id: number;
	readonly title: string;
	readonly flips: readonly Flip[];
}

/** The records of one window, which are only ever appended. An edit is applied or not as its latest record says. */
export class Log {
	private readonly records = new Map<number, LogRecord>();
	private readonly latest = new WeakMap<Edit, { readonly isApplied: boolean; readonly time: number }>();
	/** For an edit, the flips that went along with its latest one. */
	private readonly carried = new Map<Edit, Flip[]>();
	private lastId = 0;

	/** An id is needed before the record is known, to name Studio's recording. */
	public nextId(): number {
		return ++this.lastId;
	}

	public append(record: LogRecord): void {
		this.records.set(record.id, table.freeze(record));
		// Later than the record's id, since the developer's edits may have been noticed while it was written.
		const time = this.nextId();
		for (const { edit, isApplied } of record.flips) {
			this.latest.set(edit, { isApplied, time });
			this.carried.delete(edit);
		}
		for (const flip of record.flips) {
			if (flip.cause === undefined || flip.isReturn === true) continue;
			const carried = this.carried.get(flip.cause) ?? [];
			carried.push(flip);
			this.carried.set(flip.cause, carried);
		}
	}

	/** It starts applied. The developer's edits get no record, so their place in the order is noted here. */
	public createEdit(fields: Omit<Edit, "order">): Edit {
		const edit = table.freeze({ ...fields, order: this.nextId() });
		this.latest.set(edit, { isApplied: true, time: edit.order });
		return edit;
	}

	public find(id: number): LogRecord | undefined {
		return this.records.get(id);
	}

	public readonly isApplied: IsApplied = (edit) => this.latest.get(edit)?.isApplied !== false;

	/** Grows with time. */
	public lastFlipOf(edit: Edit): number {
		return this.latest.get(edit)?.time ?? math.huge;
	}

	/** What went along with the edit's latest flip, and has not been flipped since. It goes back with the edit. */
	public carriedBy(edit: Edit): Flip[] {
		return (this.carried.get(edit) ?? []).filter((flip) => this.lastFlipOf(flip.edit) === this.lastFlipOf(edit));
	}

	/** Drops the records that hold nothing that is still wanted. */
	public prune(isWanted: (edit: Edit) => boolean): void {
		for (const [edit] of [...this.carried]) if (!isWanted(edit)) this.carried.delete(edit);
		for (const [id, { flips }] of [...this.records])
			if (!flips.some(({ edit }) => isWanted(edit))) this.records.delete(id);
	}
}
