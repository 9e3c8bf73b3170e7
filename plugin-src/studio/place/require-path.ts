/** How to step through the instance tree. A step returns undefined if its result is missing or uncertain. */
export interface Hierarchy {
	readonly parentOf: (instance: Instance) => Instance | undefined;
	readonly childOf: (parent: Instance, name: string) => Instance | undefined;
}

const LIVE_HIERARCHY: Hierarchy = {
	parentOf: (instance) => instance.Parent,
	childOf: (parent, name) => parent.FindFirstChild(name),
};

function startOf(prefix: string, from: Instance, { parentOf }: Hierarchy): Instance | undefined {
	if (prefix === "@self") return from;
	if (prefix === "@game") return game;
	if (prefix !== "." && prefix !== "..") return undefined;
	const parent = parentOf(from);
	return prefix === "." ? parent : parent && parentOf(parent);
}

/**
 * The instance that `require(path)` names in the script `from`, by Roblox's rules. `./` starts at the script's parent,
 * `../` at its grandparent, `@self/` at the script and `@game/` at `game`. After that, `..` is a parent and any other
 * component is a child's name.
 */
export function resolveRequirePath(from: Instance, path: string, hierarchy = LIVE_HIERARCHY): Instance | undefined {
	const components = path.split("/");
	let found = startOf(components.shift()!, from, hierarchy);
	for (const name of components) {
		if (found === undefined) break;
		found = name === ".." ? hierarchy.parentOf(found) : hierarchy.childOf(found, name);
	}
	return found;
}
