import type { ChangeSet } from "../../studio/history/change-set";
import type { HistoryEvent } from "../../studio/history/place-history";

/** Keeps what has been worked out from each change set, until the history reports something that could alter it. */
export class ChangeCache<Value extends defined> {
	private readonly values = new WeakMap<ChangeSet, Value>();

	public constructor(private readonly derive: (changes: ChangeSet) => Value) {}

	public get(changes: ChangeSet): Value {
		const value = this.values.get(changes) ?? this.derive(changes);
		this.values.set(changes, value);
		return value;
	}

	public follow(event: HistoryEvent): void {
		if (event.kind === "changed") this.values.delete(event.changes);
		else this.values.clear();
	}
}
