// Plain data for the states of undo and review, in the shapes of plugin-src/store/view.ts.
import { SHOP_SOURCE } from "./samples";

export const LONG_NAME = "TheVeryLongNameOfAStallThatSellsFruitAtTheNorthMarket";

interface PatchOptions {
	/** The indexes of the hunks that are reverted. */
	readonly reverted?: readonly number[];
	/** Keeps only three lines on each side of a hunk, as a saved chat does. */
	readonly saved?: boolean;
}

/** An edit to every tenth line of a script, from line 2 on: `price(2, 10)` becomes `price(2, 25)`. */
export function patchEntry(hunkCount: number, { reverted = [], saved = false }: PatchOptions = {}) {
	const lines = Array.from({ length: hunkCount * 10 }, (_, index) => index + 1).flatMap((line): object[] => {
		const block = (line - 2) / 10;
		if (Number.isInteger(block)) {
			return [
				{ kind: "removed", text: `price(${line}, 10)`, oldLine: line, block },
				{ kind: "added", text: `price(${line}, 25)`, newLine: line, block },
			];
		}
		const nearest = Math.min(Math.round(block), hunkCount - 1) * 10 + 2;
		if (saved && Math.abs(line - nearest) > 3) return [];
		return [{ kind: "same", text: `stock(${line})`, oldLine: line, newLine: line }];
	});
	return {
		kind: "patch",
		id: "patch",
		name: "ShopManager",
		address: "ServerScriptService.ShopManager",
		reverted: reverted.length === hunkCount,
		status: reverted.length > 0 && reverted.length < hunkCount ? "Partly reverted" : undefined,
		lines,
		hunks: Array.from({ length: hunkCount }, (_, index) => ({ reverted: reverted.includes(index) })),
	};
}

export const MODEL_ENTRY = {
	kind: "created",
	id: "model",
	name: "Shop",
	address: "Workspace.Shop",
	reverted: false,
	className: "Model",
	inside: 3,
	contents: [
		{ path: "Shop", className: "Model", values: ["attribute Tier = 2", "tag Shop"] },
		{ path: "Shop.Counter", className: "Part", values: ["Anchored = true", "Size = [8,3,2]"] },
		{ path: "Shop.Counter.Prompt", className: "ProximityPrompt", values: [] },
		{ path: "Shop.Counter.Sell", className: "Script", values: ['RunContext = "Server"'], source: SHOP_SOURCE },
	],
};

/** 300 of its 901 objects are listed. */
export const LARGE_MODEL_ENTRY = {
	...MODEL_ENTRY,
	name: LONG_NAME,
	address: `Workspace.${LONG_NAME}`,
	className: "ProceduralModel",
	inside: 900,
	contents: Array.from({ length: 300 }, (_, index) =>
		index === 0
			? { path: LONG_NAME, className: "ProceduralModel", values: [] }
			: { path: `${LONG_NAME}.Crates.Apple${index}`, className: "MeshPart", values: ["Anchored = true"] },
	),
};

export const CONFLICT_QUESTION = {
	id: 11,
	title: "3 things changed afterwards",
	lines: ["Undo would take those edits away too. Redo returns them."],
	rows: [
		{ text: "ServerScriptService.ShopManager", note: "script text" },
		{ text: "Workspace.Shop.Counter", note: "Size" },
		{ text: "Workspace.Shop", note: "holds Sign" },
	],
	changes: [
		{
			kind: "script",
			id: "0",
			name: "ShopManager",
			address: "ServerScriptService.ShopManager",
			reverted: false,
			before: SHOP_SOURCE.replace("-= 10", "-= item.price * discount"),
			after: SHOP_SOURCE,
		},
		{
			kind: "values",
			id: "1",
			name: "Counter",
			address: "Workspace.Shop.Counter",
			reverted: false,
			values: [{ label: "Size", before: "[9,3,2]", after: "[4,1,2]" }],
		},
	],
	choices: [
		{ id: "no", label: "Cancel" },
		{ id: "rest", label: "Undo the rest" },
		{ id: "yes", label: "Undo everything" },
	],
};

export const MCP_CHANGES = [
	{ id: "door", agent: "Claude Code", title: "create_instance", summary: "Created Door", undone: true },
	{
		id: "shop",
		agent: "Claude Code",
		title: "edit_script",
		summary: "Edited Shop and 2 more",
		undone: false,
		partlyUndone: true,
	},
	{ id: "stall", agent: LONG_NAME, title: "batch", summary: `Created ${LONG_NAME}`, undone: false },
];
