import type { ActionOf } from "../../../plugin-src/protocol/actions";
import type { InspectData, Listing, ObjectData, TreeData } from "../../../plugin-src/protocol/data";
import type { Bridge } from "../bridge";
import { fitItems } from "../result-size";
import type { ToolReply } from "../tool";
import { flag, integer, nonEmptyText, optional } from "./arguments";
import { defineTool } from "./define";
import { instancePath, scope, skip } from "./fields";
import { paged, read } from "./results";

const FILE_TREE_DEPTH = 10;
const STRUCTURE_DEPTH = 3;
const SCRIPTS_DEPTH = 100;
const GAME = { name: "game", className: "DataModel", path: "game" };

interface TreeNode extends ObjectData {
	readonly childCount: number;
	children?: TreeNode[];
	hasMore?: boolean;
}

function isWholePlace(path: string | undefined): boolean {
	return path === undefined || path === "game";
}

function toTree(rows: TreeData["rows"]): TreeNode[] {
	const roots: TreeNode[] = [];
	const nodes = rows.map(({ name, className, path, childCount }): TreeNode => ({ name, className, path, childCount }));
	for (const [index, node] of nodes.entries()) {
		const parent = nodes[rows[index]?.parent ?? -1];
		(parent === undefined ? roots : (parent.children ??= [])).push(node);
	}
	for (const node of nodes) if (node.childCount > (node.children?.length ?? 0)) node.hasMore = true;
	return roots;
}

/** A result that `toBody` makes from the tree's roots. `depth` counts from `path`, or from each service. */
async function readTree(
	bridge: Bridge,
	query: Omit<ActionOf<"list_tree">, "type">,
	toBody: (roots: TreeNode[]) => object,
): Promise<ToolReply> {
	const { rows, truncated } = await read<TreeData>(bridge, { type: "list_tree", ...query });
	const note = "This is not all of it. For more, ask for the path of a node marked hasMore.";
	// The rows come level by level, so those that do not fit are the deepest.
	const body = fitItems(rows.length, (kept) => ({
		...((truncated || kept < rows.length) && { truncated: true, note }),
		...toBody(toTree(rows.slice(0, kept))),
	}));
	return { body };
}

export const STRUCTURE_TOOLS = [
	defineTool({
		name: "get_file_tree",
		effect: "reads",
		description:
			"Gives the Explorer as a nested tree, up to 10 levels and 400 objects. hasMore marks a node with unlisted children.",
		fields: { path: scope },
		run: ({ path }, bridge) =>
			readTree(bridge, { path, depth: FILE_TREE_DEPTH }, (roots) => ({
				tree: isWholePlace(path) ? { ...GAME, childCount: roots.length, children: roots } : roots[0],
				timestamp: Math.round(Date.now() / 1000),
			})),
	}),
	defineTool({
		name: "get_project_structure",
		effect: "reads",
		description:
			"Outlines the services, or one object, to a depth. With scriptsOnly it is the quickest map of a game's code.",
		fields: {
			path: scope,
			maxDepth: optional(integer(0, "Levels to list: 3, or all with scriptsOnly.")),
			scriptsOnly: optional(flag("Only scripts, and what holds them.")),
		},
		run({ path, maxDepth, scriptsOnly }, bridge) {
			const depth = maxDepth ?? (scriptsOnly === true ? SCRIPTS_DEPTH : STRUCTURE_DEPTH);
			return readTree(bridge, { path, depth, scriptsOnly }, (roots) =>
				isWholePlace(path) ? { type: "service_overview", services: roots } : { ...roots[0] },
			);
		},
	}),
	defineTool({
		name: "get_services",
		effect: "reads",
		description: "Lists the services that hold the place's content, or describes one service.",
		fields: { serviceName: optional(nonEmptyText("Such as ReplicatedStorage.")) },
		run: ({ serviceName: path }, bridge) =>
			readTree(bridge, { path, depth: 0 }, (roots) => {
				const services = roots.map((root) => ({ ...root, hasMore: undefined }));
				return isWholePlace(path) ? { services } : { service: services[0] };
			}),
	}),
	defineTool({
		name: "get_instance_children",
		effect: "reads",
		description: "Lists an object's children, 200 at a time. Siblings that share a name get a #handle in their path.",
		fields: { instancePath, skip },
		async run({ instancePath: path, skip }, bridge) {
			if (isWholePlace(path)) {
				return readTree(bridge, { depth: 0 }, (roots) => ({
					instancePath: path,
					children: roots,
					count: roots.length,
				}));
			}
			const { children } = await read<Required<InspectData>>(bridge, { type: "inspect", path, part: "children", skip });
			return paged({ instancePath: path }, "children", children);
		},
	}),
	defineTool({
		name: "get_place_info",
		effect: "reads",
		description: "Gives the open place's name and ids.",
		fields: {},
		run: async (_, bridge) => ({ body: await read<object>(bridge, { type: "place_info" }) }),
	}),
	defineTool({
		name: "get_selection",
		effect: "reads",
		description: "Lists what the developer has selected in Studio.",
		fields: { skip },
		async run({ skip }, bridge) {
			const selected = await read<Listing<ObjectData>>(bridge, { type: "read_selection", skip });
			return paged({ success: true, message: `${selected.count} selected.` }, "selection", selected);
		},
	}),
	defineTool({
		name: "get_class_info",
		effect: "reads",
		description: "Lists a class's properties with their types, its methods and its events, as this Studio has them.",
		fields: { className: nonEmptyText("Such as Part, or Enum.Material for an enum's items.") },
		run: async ({ className }, bridge) => ({ body: await read<object>(bridge, { type: "class_info", className }) }),
	}),
];
