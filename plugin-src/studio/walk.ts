const SLICE_SECONDS = 0.004;

/** What a pacer throws to end the work that it paces. */
export const STOPPED = "Stopped by the developer.";

/** Called often during long work. It yields when the time slice is spent, so that Studio stays responsive. */
export type Pacer = () => void;

export function createPacer(isStopped?: () => boolean): Pacer {
	let sliceEnd = os.clock() + SLICE_SECONDS;
	return () => {
		if (os.clock() < sliceEnd) return;
		task.wait();
		if (isStopped?.() === true) error(STOPPED, 0);
		sliceEnd = os.clock() + SLICE_SECONDS;
	};
}

/** Visits everything under the roots, parents first. `GetDescendants` would freeze Studio in a large place. */
export function walk(
	roots: readonly Instance[],
	pace: Pacer,
	visit: (instance: Instance, parent: Instance) => void,
): void {
	const parents = [...roots];
	// A counted `for` would not do: roblox-ts reads its limit only once, and this list grows.
	let index = 0;
	while (index < parents.size()) {
		const parent = parents[index++];
		for (const child of parent.GetChildren()) {
			visit(child, parent);
			parents.push(child);
			pace();
		}
		pace();
	}
}
