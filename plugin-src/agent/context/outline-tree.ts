import { writeName } from "../../studio/address-syntax";
import { handleOf } from "../../studio/handles";
import type { Pacer } from "../../studio/walk";

/** Up to this many look-alikes are listed one by one. */
const MOST_UNFOLDED = 3;

/** One line of the outline: an object, or the first of a run of look-alikes. */
export interface OutlineNode {
	readonly instance: Instance;
	/** Written only when it is needed, since a handle is kept for good. */
	readonly label: () => string;
	/** It is, or holds, a script or a remote. */
	readonly essential: boolean;
	/** How many objects it stands for. */
	readonly count: number;
	/** Its text, once it has been given room. */
	shown?: string;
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

/** Whether the names are one stem with the numbers `first`, `first + 1` and so on, in any order. Gives both ends. */
function numberedEnds(members: readonly Instance[]): [string, string] | undefined {
	const [stem] = members[0].Name.gsub("%d+$", "");
	const nameByNumber = new Map<number, string>();
	let first = math.huge;
	for (const { Name } of members) {
		const number = tonumber(Name.sub(stem.size() + 1));
		if (number === undefined || Name !== `${stem}${number}` || nameByNumber.has(number)) return undefined;
		nameByNumber.set(number, Name);
		first = math.min(first, number);
	}
	const last = nameByNumber.get(first + members.size() - 1);
	const isWhole = members.every((_, index) => nameByNumber.has(first + index));
	return isWhole ? [nameByNumber.get(first)!, last!] : undefined;
}

function foldedLabel(members: readonly Instance[], handle: string, isUnique: (name: string) => boolean): string {
	const name = members[0].Name;
	const count = `x${members.size()}`;
	if (members.every((member) => member.Name === name)) return `${writeName(name)} ${count} (first: ${handle})`;
	const ends = numberedEnds(members);
	if (ends?.every(isUnique) === true) return `${writeName(ends[0])} to ${writeName(ends[1])} ${count}`;
	return `${writeName(name)}${handle} and other numbers ${count}`;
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
		const stem = isEssential.has(child) ? name : name.gsub("%d+", "")[0];
		const key = `${shapes.get(child) ?? 0} ${child.ClassName} ${stem}`;
		const run = runByKey.get(key) ?? [];
		if (run.isEmpty()) runs.push(run);
		run.push(child);
		runByKey.set(key, run);
	}

	const isUnique = (name: string) => nameCounts.get(name) === 1;
	const handle = (instance: Instance) => (isUnique(instance.Name) ? "" : `#${handleOf(instance)}`);
	const nodes: OutlineNode[] = [];
	for (const run of runs) {
		pace();
		const essential = shapes.has(run[0]);
		if (run.size() > MOST_UNFOLDED)
			nodes.push({
				instance: run[0],
				label: () => foldedLabel(run, handle(run[0]), isUnique),
				essential,
				count: run.size(),
			});
		else
			for (const instance of run)
				nodes.push({ instance, label: () => writeName(instance.Name) + handle(instance), essential, count: 1 });
	}
	return nodes;
}
