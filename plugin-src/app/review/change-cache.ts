import type { ChangeSet } from "../../studio/history/change-set";
import type { HistoryEvent } from "../../studio/history/place-history";

/** Keeps what has been worked out from each change set, until the history reports something that could alter it. */
export class ChangeCache<Value extends defined> {
	private readonly values = new WeakMap<ChangeSet, Value>();

	public constructor(private readonly derive: (changes: ChangeSet) => Value) {}

	public get(changes: ChangeSet): Value {
		let value = this.values.get(changes);
		if (value === undefined) this.values.set(changes, (value = this.derive(changes)));
		return value;
	}

	public follow(event: HistoryEvent): void {
		if (event.kind !== "changed" || event.affected === "all") return this.values.clear();
		this.values.delete(event.changes);
		for (const changes of event.affected) this.values.delete(changes);
	}
}
