import { scriptsAndRemotes } from "../../studio/place-index";
import { placeServices } from "../../studio/services";
import type { Pacer } from "../../studio/walk";
import { findShapes, foldChildren, type OutlineNode } from "./outline-tree";

/** Under one parent, beside its scripts and remotes. */
const MOST_OTHER_CHILDREN = 30;
const MORE_BYTES = 14;
const INCOMPLETE = "Some scripts or remotes did not fit. find_objects lists them.";

export interface OutlineBudget {
	/** What scripts, remotes and the objects around them may take. */
	readonly essentialBytes: number;
	/** What is filled up with everything else, nearest the top first. */
	readonly usualBytes: number;
}

function shownChildren(node: OutlineNode): OutlineNode[] {
	return node.children?.filter((child) => child.shown === true) ?? [];
}

/** Objects with nothing shown inside share a line for each class. The others get a line, and their children below. */
function render(node: OutlineNode, indent: string, lines: string[]): void {
	const leaves = new Map<string, string[]>();
	const classes: string[] = [];
	const branches: OutlineNode[] = [];
	for (const child of shownChildren(node)) {
		if (!shownChildren(child).isEmpty()) {
			branches.push(child);
			continue;
		}
		const className = child.instance.ClassName;
		const labels = leaves.get(className) ?? [];
		if (labels.isEmpty()) classes.push(className);
		labels.push(child.label + (child.instance.FindFirstChildWhichIsA("Instance") === undefined ? "" : "+"));
		leaves.set(className, labels);
	}
	for (const className of classes) lines.push(`${indent}${className}: ${leaves.get(className)!.join(", ")}`);
	for (const branch of branches) {
		lines.push(`${indent}${branch.instance.ClassName}: ${branch.label}`);
		render(branch, `${indent} `, lines);
	}
	const hidden = (node.children ?? []).reduce((count, child) => count + (child.shown === true ? 0 : child.count), 0);
	if (hidden > 0) lines.push(`${indent}+${hidden} more`);
}

/** The Explorer in few words. Repeats are folded, and scripts and remotes come before everything else. */
export function outline(budget: OutlineBudget, pace: Pacer): string {
	const essentials = scriptsAndRemotes(pace);
	const isEssential = new Set(essentials);
	const shapes = findShapes(essentials, pace);
	const roots = placeServices().map((instance): OutlineNode => ({
		instance,
		label: instance.ClassName,
		essential: shapes.has(instance),
		count: 1,
		shown: true,
	}));
	let bytes = roots.reduce((sum, root) => sum + root.label.size() + 1 + MORE_BYTES, INCOMPLETE.size());
	let complete = true;

	/** Shows more of a node's children while they fit. The cost is never less than what `render` writes. */
	const reveal = (node: OutlineNode, depth: number, essential: boolean, maxBytes: number) => {
		node.children ??= foldChildren(node.instance, shapes, isEssential, pace);
		const classes = new Set<string>();
		let opening = shownChildren(node).isEmpty() ? 2 * depth + node.instance.ClassName.size() + 2 + MORE_BYTES : 0;
		let count = 0;
		for (const child of node.children) {
			if (child.essential !== essential) continue;
			const className = child.instance.ClassName;
			const cost = opening + child.label.size() + 3 + (classes.has(className) ? 0 : depth + className.size());
			if (bytes + cost > maxBytes || (!essential && count++ === MOST_OTHER_CHILDREN)) {
				complete &&= !essential;
				return;
			}
			bytes += cost;
			opening = 0;
			classes.add(className);
			child.shown = true;
		}
	};
	const revealLevels = (essential: boolean, maxBytes: number) => {
		let level = roots;
		for (let depth = 1; !level.isEmpty(); depth++) {
			const below: OutlineNode[] = [];
			for (const node of level) {
				pace();
				if (essential ? node.essential : bytes < maxBytes) reveal(node, depth, essential, maxBytes);
				for (const child of shownChildren(node)) below.push(child);
			}
			level = below;
		}
	};
	revealLevels(true, budget.essentialBytes);
	revealLevels(false, math.max(budget.usualBytes, math.min(bytes + budget.usualBytes / 3, budget.essentialBytes)));

	const lines: string[] = [];
	for (const root of roots) {
		lines.push(root.label + (root.children === undefined && root.instance.GetChildren().size() > 0 ? "+" : ""));
		render(root, " ", lines);
	}
	if (!complete) lines.push(INCOMPLETE);
	return lines.join("\n");
}
