import { createPacer, type Pacer } from "../../std/pacer";
import { isScript } from "../place/script-text";
import { isInPlace } from "../place/services";
import { isAt, readSlot, type Cell, type Slot } from "./cell";
import { changesSince, MAX_SNAPSHOTS, takeSnapshot, type Snapshot } from "./snapshot";

/** The objects that running code has put into the place. The developer can edit them whenever the code waits. */
export class NewObjects {
	private readonly objects: Instance[] = [];
	private readonly snapshots: Snapshot[] = [];

	/** `lastWrite` gives the code's own latest write to a slot. */
	public constructor(private readonly lastWrite: (slot: Slot) => Cell | undefined) {}

	public add(born: readonly Instance[]): void {
		for (const instance of born) if (this.objects.size() < MAX_SNAPSHOTS) this.objects.push(instance);
	}

	/** Notes how the latest are now. Call it in each frame in which the code waits. Yields. */
	public watch(): void {
		const pace = createPacer();
		while (this.snapshots.size() < this.objects.size()) {
			pace();
			this.snapshots.push(takeSnapshot(this.objects[this.snapshots.size()]));
		}
	}

	/** What someone other than the code has changed on them. */
	public findOthersEdits(pace: Pacer): Cell[] {
		const edits: Cell[] = [];
		for (const snapshot of this.snapshots.filter(({ instance }) => isInPlace(instance))) {
			pace();
			const { instance } = snapshot;
			const text = isScript(instance) ? this.lastWrite({ instance, kind: "source", name: "" }) : undefined;
			for (const cell of [...changesSince(snapshot), ...(text === undefined ? [] : [text])]) {
				const own = this.lastWrite(cell);
				// A model's pivot follows its parts until it is first set.
				if (cell.name === "WorldPivot" || (own !== undefined && isAt(own, "after"))) continue;
				edits.push(own === undefined ? cell : { ...own, before: own.after, after: readSlot(own) });
			}
		}
		return edits;
	}
}
