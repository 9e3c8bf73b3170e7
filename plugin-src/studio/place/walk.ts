import type { Pacer } from "../../std/pacer";

/** Visits everything under the roots, parents first. `GetDescendants` would freeze Studio in a large place. */
export function walk(
	roots: readonly Instance[],
	pace: Pacer,
	visit: (instance: Instance, parent: Instance) => void,
): void {
	// Queue lists of siblings. One list of every object would be huge, and Studio would stall each time it was resized.
	const lists = [roots];
	// Not a counted `for`: roblox-ts evaluates its limit only once, and this list grows.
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

/** The root and its descendants, without yielding. For the whole place, use `walk`. */
export function withDescendants(root: Instance): Instance[] {
	return [root, ...root.GetDescendants()];
}
