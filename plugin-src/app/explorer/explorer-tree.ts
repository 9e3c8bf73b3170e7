import type { Pacer } from "../../std/pacer";
import type { TreeRow } from "../../store/file-tree";
import type { FileMark } from "../../store/view";
import { walk } from "../../studio/place/walk";
import type { Marks } from "../review/file-marks";
import type { FileFilter } from "./file-filter";

/** Some of the place's objects, as the children to show under each parent. */
export type Branches = ReadonlyMap<Instance, readonly Instance[]>;

const MAX_SORTED_AT_ONCE = 200;

const SEVERITY: Record<FileMark["state"], number> = { ok: 1, deleted: 2, building: 3, error: 4 };

/** A deleted object stays in the tree, where it used to be. */
export function parentOf(instance: Instance, marks: Marks): Instance | undefined {
	return instance.Parent ?? marks.get(instance)?.formerParent;
}

/** The marked objects, and whatever was created with one and is still inside it. */
export function changedObjects(marks: Marks, pace: Pacer): Instance[] {
	const changed = new Array<Instance>();
	for (const [instance, { born, state }] of marks) {
		changed.push(instance);
		if (born === undefined || state === "deleted") continue;
		for (const member of born) {
			pace();
			if (!marks.has(member) && member.IsDescendantOf(instance)) changed.push(member);
		}
	}
	return changed;
}

/** The smallest tree that holds all of `leaves`. */
export function branchesTo(leaves: readonly Instance[], marks: Marks, pace: Pacer): Branches {
	const branches = new Map<Instance, Instance[]>();
	const placed = new Set<Instance>();
	for (let child of leaves) {
		pace();
		let parent = parentOf(child, marks);
		while (parent !== undefined && !placed.has(child)) {
			placed.add(child);
			const siblings = branches.get(parent) ?? [];
			siblings.push(child);
			branches.set(parent, siblings);
			child = parent;
			parent = parentOf(child, marks);
		}
	}
	return branches;
}

/** The most pressing mark inside each ancestor of a marked object, for when that ancestor is closed. */
export function worstMarksInside(marks: Marks): ReadonlyMap<Instance, FileMark["state"]> {
	const worst = new Map<Instance, FileMark["state"]>();
	for (const [instance, { state }] of marks) {
		for (let parent = parentOf(instance, marks); parent !== undefined; parent = parentOf(parent, marks)) {
			const known = worst.get(parent);
			if (known !== undefined && SEVERITY[known] >= SEVERITY[state]) break;
			worst.set(parent, state);
		}
	}
	return worst;
}

/** The indexes from `first` to `last`, ordered by name. `sort` cannot yield, so it is given only short pieces. */
function sortIndexes(names: readonly string[], first: number, last: number, pace: Pacer): number[] {
	pace();
	const sorted = new Array<number>(last - first + 1);
	if (last - first < MAX_SORTED_AT_ONCE) {
		for (const index of $range(first, last)) sorted[index - first] = index;
		return sorted.sort((a, b) => (names[a] === names[b] ? a < b : names[a] < names[b]));
	}
	const middle = (first + last).idiv(2);
	const left = sortIndexes(names, first, middle, pace);
	const right = sortIndexes(names, middle + 1, last, pace);
	let fromLeft = 0;
	for (const index of $range(0, last - first)) {
		if (index % MAX_SORTED_AT_ONCE === 0) pace();
		const a: number | undefined = left[fromLeft];
		const b: number | undefined = right[index - fromLeft];
		const takesLeft = b === undefined || (a !== undefined && names[a] <= names[b]);
		sorted[index] = takesLeft ? a : b;
		if (takesLeft) fromLeft++;
	}
	return sorted;
}

/** Orders by name, in any case. Those of one name keep their order. */
export function byName(instances: readonly Instance[], pace: Pacer): Instance[] {
	const names = instances.map((instance) => {
		pace();
		return instance.Name.lower();
	});
	return sortIndexes(names, 0, names.size() - 1, pace).map((index) => {
		pace();
		return instances[index];
	});
}

/** Finds objects at any depth. Keeps the first `limit` and counts them all. */
export function search(roots: readonly Instance[], matches: FileFilter, limit: number, pace: Pacer) {
	const found = new Array<Instance>();
	let total = 0;
	const consider = (instance: Instance) => {
		if (matches(instance) && ++total <= limit) found.push(instance);
	};
	for (const root of roots) consider(root);
	walk(roots, pace, consider);
	return { found, total };
}

/** Lists a tree from top to bottom. `expand` gives an object's row, and its children if it is open. */
export function flatten(
	roots: readonly Instance[],
	expand: (instance: Instance) => { children?: readonly Instance[]; expandable?: boolean },
	pace: Pacer,
): readonly TreeRow[] {
	const rows = new Array<TreeRow>();
	const visit = (instance: Instance, depth: number) => {
		const { children, expandable } = expand(instance);
		rows.push({ instance, depth, open: children !== undefined, expandable });
		pace();
		if (children === undefined) return;
		for (const child of byName(children, pace)) visit(child, depth + 1);
	};
	for (const root of roots) visit(root, 0);
	// A store would otherwise freeze each row, without a pause.
	return table.freeze(rows);
}
