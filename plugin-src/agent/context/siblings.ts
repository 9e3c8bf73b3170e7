import type { Pacer } from "../../std/pacer";

const CHILDREN_PER_PAUSE = 32;

/** A group of similar siblings: the same class, the same name apart from digits, and the same scripts inside. */
export interface Run {
	readonly key: string;
	/** In the order of the parent's children. */
	readonly members: Member[];
	size: number;
	/** The number of the `Siblings.read` call that last filled `members`. */
	reading: number;
	/** Cached until a member is added, removed or renamed. */
	naming?: Naming;
}

export interface Member {
	readonly instance: Instance;
	readonly name: string;
	readonly shape: number | undefined;
	readonly run: Run;
	reading: number;
	/** Its index among the parent's children when it was last read. */
	position: number;
}

/** How a group's names relate: all the same, one stem with consecutive numbers, or neither. */
export type Naming =
	| { readonly kind: "same" }
	| { readonly kind: "numbered"; readonly first: string; readonly last: string }
	| { readonly kind: "mixed" };

function findNaming(members: readonly Member[], pace: Pacer): Naming {
	const sample = members[0].name;
	if (members.every(({ name }) => name === sample)) return { kind: "same" };
	const [stem] = sample.gsub("%d+$", "");
	const numbers = new Set<number>();
	let [first, last] = [math.huge, -math.huge];
	for (const { name } of members) {
		pace();
		const number = tonumber(name.sub(stem.size() + 1));
		if (number === undefined || name !== `${stem}${number}` || numbers.has(number)) return { kind: "mixed" };
		if (number % 1 !== 0) return { kind: "mixed" };
		numbers.add(number);
		first = math.min(first, number);
		last = math.max(last, number);
	}
	if (last - first + 1 !== members.size()) return { kind: "mixed" };
	return { kind: "numbered", first: `${stem}${first}`, last: `${stem}${last}` };
}

export function namingOf(run: Run, pace: Pacer): Naming {
	run.naming ??= findNaming(run.members, pace);
	return run.naming;
}

/**
 * One parent's children, grouped by similarity and cached between requests. Detecting renames by signal would need a
 * listener on every child, so each read compares all the names and regroups only the children that changed.
 */
export class Siblings {
	private readonly members = new Map<Instance, Member>();
	private readonly runs = new Map<string, Run>();
	private readonly nameCounts = new Map<string, number>();
	private inOrder: readonly Member[] = [];
	private size = 0;
	private readings = 0;

	public constructor(private readonly parent: Instance) {}

	/** The current groups, in the order of their first members. Yields. */
	public read(shapes: ReadonlyMap<Instance, number>, keyOf: (child: Instance) => string, pace: Pacer): Run[] {
		const reading = ++this.readings;
		const children = this.parent.GetChildren();
		const ordered: Run[] = [];
		const [earlier, latest] = [this.inOrder, new Array<Member>(children.size())];
		let expected = 0;
		for (const position of $range(0, children.size() - 1)) {
			if (position % CHILDREN_PER_PAUSE === 0) pace();
			const child = children[position];
			// Children mostly keep their order, so try the next member of the last read before looking in the large map.
			let member: Member | undefined = earlier[expected];
			if (member?.instance !== child) member = this.members.get(child);
			if (member !== undefined) expected = member.position + 1;
			const shape = shapes.get(child);
			if (member === undefined || member.name !== child.Name || member.shape !== shape) {
				if (member !== undefined) this.remove(member);
				member = this.add(child, shape, keyOf(child));
			}
			member.reading = reading;
			member.position = position;
			latest[position] = member;
			const { run } = member;
			if (run.reading !== reading) {
				run.reading = reading;
				run.members.clear();
				ordered.push(run);
			}
			run.members[run.members.size()] = member;
		}
		this.inOrder = latest;
		if (this.size === children.size()) return ordered;
		for (const [, member] of this.members) {
			pace();
			if (member.reading !== reading) this.remove(member);
		}
		return ordered;
	}

	public isShared(name: string): boolean {
		return (this.nameCounts.get(name) ?? 0) > 1;
	}

	private add(instance: Instance, shape: number | undefined, key: string): Member {
		const name = instance.Name;
		const run = this.runs.get(key) ?? { key, members: [], size: 0, reading: 0 };
		const member = { instance, name, shape, run, reading: 0, position: 0 };
		this.runs.set(key, run);
		this.members.set(instance, member);
		this.count(member, 1);
		return member;
	}

	private remove(member: Member): void {
		this.members.delete(member.instance);
		this.count(member, -1);
		if (member.run.size === 0) this.runs.delete(member.run.key);
	}

	private count({ name, run }: Member, change: number): void {
		const count = (this.nameCounts.get(name) ?? 0) + change;
		if (count === 0) this.nameCounts.delete(name);
		else this.nameCounts.set(name, count);
		run.naming = undefined;
		run.size += change;
		this.size += change;
	}
}
