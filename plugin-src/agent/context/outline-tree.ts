import { writeName } from "../../studio/address-syntax";
import { handleOf } from "../../studio/handles";
import type { Pacer } from "../../studio/walk";

/** Up to this many look-alikes are listed one by one. */
const MOST_UNFOLDED = 3;

/** One line of the outline: an object, or the first of a run of look-alikes. */
export interface OutlineNode {
	readonly instance: Instance;
	readonly label: string;
	/** It is, or holds, a script or a remote. */
	readonly essential: boolean;
	/** How many objects it stands for. */
	readonly count: number;
	shown?: boolean;
	children?: OutlineNode[];
}

/** For each script, remote and ancestor of one, a number that is equal where their scripts and remotes are alike. */
export type Shapes = ReadonlyMap<Instance, number>;

export function findShapes(essentials: readonly Instance[], pace: Pacer): Shapes {
	const held = new Map<Instance, Instance[]>();
	const add = (instance: Instance): Instance[] => {
		let children = held.get(instance);
		if (children === undefined) {
			children = [];
			held.set(instance, children);
			if (instance.Parent !== undefined) add(instance.Parent).push(instance);
		}
		return children;
	};
	for (const instance of essentials) {
		pace();
		add(instance);
	}

	const shapes = new Map<Instance, number>();
	const numbers = new Map<string, number>();
	let count = 0;
	const shapeOf = (instance: Instance): number => {
		pace();
		const parts = held.get(instance)!.map((child) => `${shapeOf(child)} ${child.ClassName} ${child.Name}`);
		const description = parts.sort().join("\n");
		const shape = numbers.get(description) ?? ++count;
		numbers.set(description, shape);
		shapes.set(instance, shape);
		return shape;
	};
	for (const [instance] of held) if (instance.Parent === undefined) shapeOf(instance);
	return shapes;
}

function foldedLabel(members: readonly Instance[], handle: string): string {
	const first = writeName(members[0].Name);
	const other = members[members.size() - 1].Name;
	if (other === members[0].Name) return `${first} x${members.size()} (first: ${handle})`;
	return `${first}${handle} to ${writeName(other)} x${members.size()}`;
}

/** A parent's children, with look-alikes folded: one class, one name but for a number, the same scripts inside. */
export function foldChildren(
	parent: Instance,
	shapes: Shapes,
	isEssential: ReadonlySet<Instance>,
	pace: Pacer,
): OutlineNode[] {
	const runs: Instance[][] = [];
	const runByKey = new Map<string, Instance[]>();
	const nameCounts = new Map<string, number>();
	for (const child of parent.GetChildren()) {
		pace();
		const name = child.Name;
		nameCounts.set(name, (nameCounts.get(name) ?? 0) + 1);
		const stem = isEssential.has(child) ? name : name.gsub("%d+$", "")[0];
		const key = `${shapes.get(child) ?? 0} ${child.ClassName} ${stem}`;
		const run = runByKey.get(key) ?? [];
		if (run.isEmpty()) runs.push(run);
		run.push(child);
		runByKey.set(key, run);
	}

	const handle = (instance: Instance) => (nameCounts.get(instance.Name)! > 1 ? `#${handleOf(instance)}` : "");
	const nodes: OutlineNode[] = [];
	for (const run of runs) {
		pace();
		const essential = shapes.has(run[0]);
		if (run.size() > MOST_UNFOLDED)
			nodes.push({ instance: run[0], label: foldedLabel(run, handle(run[0])), essential, count: run.size() });
		else
			for (const instance of run)
				nodes.push({ instance, label: writeName(instance.Name) + handle(instance), essential, count: 1 });
	}
	return nodes;
}
