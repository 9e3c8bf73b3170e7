import type { Pacer } from "../../std/pacer";

/** Visits everything under the roots, parents first. `GetDescendants` would freeze Studio in a large place. */
export function walk(
	roots: readonly Instance[],
	pace: Pacer,
	visit: (instance: Instance, parent: Instance) => void,
): void {
	// Lists of siblings are queued, since a list of every object would stall each time that it had to grow.
	const lists = [roots];
	// A counted `for` would not do: roblox-ts reads its limit only once, and this list grows.
	let index = 0;
	while (index < lists.size()) {
		for (const parent of lists[index++]) {
			const children = parent.GetChildren();
			for (const child of children) {
				visit(child, parent);
				pace();
			}
			if (!children.isEmpty()) lists.push(children);
			pace();
		}
	}
}

/** An object and all that it holds, without a pause. For the whole place, use `walk`. */
export function withDescendants(root: Instance): Instance[] {
	return [root, ...root.GetDescendants()];
}
