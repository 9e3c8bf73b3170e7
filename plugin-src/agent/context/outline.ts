import type { Pacer } from "../../std/pacer";
import { joinAddress } from "../../studio/place/address-syntax";
import { isService, placeServices } from "../../studio/place/services";
import { defuse } from "../data-block";
import { renderOutline, shownChildren } from "./outline-text";
import { type Folding, type OutlineNode } from "./outline-tree";

/** The most children listed under one parent, not counting scripts and remotes. */
const MAX_OTHER_CHILDREN = 30;
const MAX_MAIN_FOLDERS = 5;
const MORE_BYTES = 14;
const LEGEND =
	"Explorer (Class: names; + has unlisted children; {attributes}; xN is N look-alikes, and one is opened):";
const INCOMPLETE = "Some scripts or remotes did not fit. find_objects lists them.";

export interface OutlineBudget {
	/** The budget for scripts, remotes and their ancestors. */
	readonly essentialBytes: number;
	/** The size up to which other objects are added, shallowest first. */
	readonly usualBytes: number;
}

type Fold = (parent: Instance) => OutlineNode[];

/** An outline that grows while there is room. */
class Draft {
	public readonly roots: OutlineNode[];
	public bytes = LEGEND.size() + INCOMPLETE.size() + MORE_BYTES;

	public constructor(
		private readonly fold: Fold,
		private readonly pace: Pacer,
	) {
		this.roots = placeServices().map((instance) => ({
			instance,
			label: () => instance.ClassName,
			traits: () => "",
			essential: true,
			count: 1,
		}));
		for (const { instance } of this.roots) this.bytes += instance.ClassName.size() + 3;
	}

	/** Adds scripts and remotes, and returns whether all fitted. Workspace is last, as its scripts are mostly copies. */
	public revealEssentials(maxBytes: number): boolean {
		const inWorkspace = (root: OutlineNode) => root.instance.ClassName === "Workspace";
		const others = this.revealLevels(
			this.roots.filter((root) => !inWorkspace(root)),
			true,
			maxBytes,
		);
		return this.revealLevels(this.roots.filter(inWorkspace), true, maxBytes) && others;
	}

	public revealLevels(roots: readonly OutlineNode[], essential: boolean, maxBytes: number): boolean {
		let complete = true;
		let level = roots;
		for (let depth = 1; !level.isEmpty(); depth++) {
			const below: OutlineNode[] = [];
			for (const node of level) {
				this.pace();
				const wanted = essential ? node.essential : this.bytes < maxBytes;
				if (wanted && !this.reveal(node, depth, essential, maxBytes)) complete = false;
				for (const child of shownChildren(node)) below.push(child);
			}
			level = below;
		}
		return complete;
	}

	/** Shows more of a node's children while they fit. The estimated cost is never less than the rendered size. */
	private reveal(node: OutlineNode, depth: number, essential: boolean, maxBytes: number): boolean {
		node.children ??= this.fold(node.instance);
		const wanted = node.children.filter((child) => child.essential === essential);
		// Groups of similar objects go first, since one line then describes many objects.
		const ordered = [...wanted.filter(({ count }) => count > 1), ...wanted.filter(({ count }) => count === 1)];
		const classes = new Set<string>();
		let opening = shownChildren(node).isEmpty() ? 2 * depth + node.instance.ClassName.size() + 2 + MORE_BYTES : 0;
		let count = 0;
		for (const child of ordered) {
			this.pace();
			if (!essential && count++ === MAX_OTHER_CHILDREN) return false;
			const label = defuse(child.label() + child.traits());
			const className = child.instance.ClassName;
			const cost = opening + label.size() + 3 + (classes.has(className) ? 0 : depth + className.size());
			if (this.bytes + cost > maxBytes) return false;
			this.bytes += cost;
			opening = 0;
			classes.add(className);
			child.shown = label;
		}
		return true;
	}
}

/**
 * Collapses each container that leads to only one script, remote or container of them into a path: `House.Door.Open`.
 */
function withShortcuts(folding: Folding, pace: Pacer): Fold {
	const shortcut = (node: OutlineNode): OutlineNode => {
		pace();
		const inside = node.essential && node.count === 1 ? folding.onlyEssentialIn(node.instance) : undefined;
		if (inside === undefined) return node;
		const last = shortcut(inside);
		return { ...last, label: () => joinAddress(node.label(), last.label()) };
	};
	return (parent) => {
		const nodes = folding.fold(parent);
		// A service's top folders are not collapsed if there are few, so that their other contents can be shown.
		const isMain = isService(parent) && nodes.filter((node) => node.essential).size() <= MAX_MAIN_FOLDERS;
		return isMain ? nodes : nodes.map(shortcut);
	};
}

/** A compact outline of the Explorer. Similar siblings are grouped, and scripts and remotes get room first. */
export function outline({ essentialBytes, usualBytes }: OutlineBudget, folding: Folding, pace: Pacer): string {
	let draft = new Draft((parent) => folding.fold(parent), pace);
	let complete = draft.revealEssentials(usualBytes * 1.5);
	if (!complete) {
		draft = new Draft(withShortcuts(folding, pace), pace);
		complete = draft.revealEssentials(essentialBytes);
	}
	draft.revealLevels(draft.roots, false, math.max(usualBytes, math.min(draft.bytes + usualBytes / 2, essentialBytes)));
	return [LEGEND, ...renderOutline(draft.roots, pace), ...(complete ? [] : [INCOMPLETE])].join("\n");
}
