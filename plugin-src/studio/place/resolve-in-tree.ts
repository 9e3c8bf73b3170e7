import { parseAddress, type Segment } from "./address-syntax";

function only(instances: readonly Instance[]): Instance | undefined {
	return instances.size() === 1 ? instances[0] : undefined;
}

function descend(start: Instance, segments: readonly Segment[], from: number): Instance | undefined {
	let found: Instance | undefined = start;
	for (const index of $range(from, segments.size() - 1)) {
		found = found && only(found.GetChildren().filter((child) => child.Name === segments[index].name));
	}
	return found;
}

/** How many segments spell the path from a service down to `root`, if the address begins with that path. */
function rootDepth(root: Instance, segments: readonly Segment[]): number | undefined {
	const path: string[] = [];
	for (let node: Instance | undefined = root; node !== undefined && node !== game; node = node.Parent)
		path.unshift(node.Name);
	const skipped = segments[0].name === "game" ? 1 : 0;
	const isSpelt = path.every((name, index) => {
		const written = segments[index + skipped]?.name;
		return written === name || (index === 0 && written === "workspace" && name === "Workspace");
	});
	return isSpelt ? path.size() + skipped : undefined;
}

/**
 * The object in the new tree `root` that an address on `referrer` names, if there is one. The address may be a full
 * one, even if an older object has the same. It may also start at any name in the tree, and the nearest is meant.
 */
export function resolveInTree(address: string, referrer: Instance, root: Instance): Instance | undefined {
	const parsed = parseAddress(address);
	if (!parsed.ok || parsed.value.some((segment) => segment.handle !== undefined)) return undefined;
	const segments = parsed.value;
	const depth = rootDepth(root, segments);
	const spelt = depth === undefined ? undefined : descend(root, segments, depth);
	if (spelt !== undefined && spelt !== referrer) return spelt;

	const targetsFrom = (starts: readonly Instance[]) =>
		starts
			.mapFiltered((start) => (start.Name === segments[0].name ? descend(start, segments, 1) : undefined))
			.filter((target) => target !== referrer);
	for (let node = referrer; ; node = node.Parent!) {
		for (const starts of [node.GetChildren(), [node]]) {
			const targets = targetsFrom(starts);
			if (!targets.isEmpty()) return only(targets);
		}
		if (node === root) return only(targetsFrom(root.GetDescendants()));
	}
}
