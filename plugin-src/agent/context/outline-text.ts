import type { Pacer } from "../../std/pacer";
import type { OutlineNode } from "./outline-tree";

export function shownChildren(node: OutlineNode): OutlineNode[] {
	return node.children?.filter((child) => child.shown !== undefined) ?? [];
}

function hasChildren({ instance }: OutlineNode): boolean {
	return instance.FindFirstChildWhichIsA("Instance") !== undefined;
}

/** Formats "Class: names", or just the name if it equals the class, to avoid `Camera: Camera`. */
function entry(className: string, names: string): string {
	return names === className || names === `${className}+` ? names : `${className}: ${names}`;
}

/** Leaves of the same class share one line. Every other object gets its own line, with its children below it. */
function renderChildren(node: OutlineNode, indent: string, lines: string[], pace: Pacer): void {
	const leaves = new Map<string, string[]>();
	const classes: string[] = [];
	const branches: OutlineNode[] = [];
	for (const child of shownChildren(node)) {
		pace();
		if (!shownChildren(child).isEmpty()) {
			branches.push(child);
			continue;
		}
		const className = child.instance.ClassName;
		const labels = leaves.get(className) ?? [];
		if (labels.isEmpty()) classes.push(className);
		labels.push(child.shown + (hasChildren(child) ? "+" : ""));
		leaves.set(className, labels);
	}
	for (const className of classes) lines.push(indent + entry(className, leaves.get(className)!.join(", ")));
	for (const branch of branches) {
		lines.push(indent + entry(branch.instance.ClassName, branch.shown!));
		renderChildren(branch, `${indent} `, lines, pace);
	}
	const hidden = node.children!.reduce((count, child) => count + (child.shown === undefined ? child.count : 0), 0);
	if (hidden > 0) lines.push(`${indent}+${hidden} more`);
}

/** Renders each service and its shown descendants, indented one space per level. Empty services share the last line. */
export function renderOutline(roots: readonly OutlineNode[], pace: Pacer): string[] {
	const lines: string[] = [];
	const empty: string[] = [];
	for (const root of roots) {
		if (!hasChildren(root)) empty.push(root.label());
		else if (shownChildren(root).isEmpty()) lines.push(`${root.label()}+`);
		else {
			lines.push(root.label());
			renderChildren(root, " ", lines, pace);
		}
	}
	if (!empty.isEmpty()) lines.push(`Empty: ${empty.join(", ")}`);
	return lines;
}
