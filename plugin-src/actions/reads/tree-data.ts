import type { TreeData, TreeRow } from "../../protocol/data";
import type { Pacer } from "../../std/pacer";
import { createAddresser } from "../../studio/place/address";
import { objectData } from "../data";

const MAX_ROWS = 400;

/** Builds the tree breadth first, so that truncation drops the deepest levels and not the later branches. */
export function treeData(
	roots: readonly Instance[],
	depth: number,
	childrenOf: (parent: Instance) => Instance[],
	pace: Pacer,
): TreeData {
	const address = createAddresser(pace);
	const rows: TreeRow[] = [];
	let level: { instance: Instance; parent?: number }[] = roots.map((instance) => ({ instance }));
	let truncated = false;
	for (let below = depth; !level.isEmpty(); below--) {
		const groups = level.map(({ instance, parent }) => {
			pace();
			const children = childrenOf(instance);
			const index = rows.push({ ...objectData(instance, address), childCount: children.size(), parent }) - 1;
			return { index, children: below > 0 ? children : [] };
		});
		// Parents with few children go first, so that one folder of a thousand trees does not crowd out the rest.
		groups.sort((a, b) =>
			a.children.size() === b.children.size() ? a.index < b.index : a.children.size() < b.children.size(),
		);
		const room = MAX_ROWS - rows.size();
		const wanted = groups.reduce((sum, { children }) => sum + children.size(), 0);
		// A level that overflows leaves half of the room for the levels below it.
		const share = wanted > room && below > 1 ? math.ceil(room / 2) : room;
		level = [];
		for (const { index, children } of groups) {
			const shown = math.min(children.size(), share - level.size());
			if (shown < children.size()) truncated = true;
			for (let position = 0; position < shown; position++) level.push({ instance: children[position], parent: index });
		}
	}
	return { rows, truncated };
}
