import type { Pacer } from "../../std/pacer";
import { writeName } from "../../studio/place/address-syntax";
import { handleOf } from "../../studio/place/handles";
import { namingOf, Siblings, type Run } from "./siblings";
import { describeTraits } from "./traits";

/** Up to this many look-alikes are listed one by one. */
const MAX_UNFOLDED = 3;

/** One line of the outline: an object, or the first of a run of look-alikes. */
export interface OutlineNode {
	readonly instance: Instance;
	/** Written only when it is needed, since a handle is kept for good. */
	readonly label: () => string;
	/** What follows the label: tags, attributes and a value. Yields. */
	readonly traits: () => string;
	/** It is, or holds, a script or a remote. */
	readonly essential: boolean;
	/** How many objects it stands for. */
	readonly count: number;
	/** Its text, once it has been given room. */
	shown?: string;
	children?: OutlineNode[];
}

/** For each script, remote and ancestor of one, a number that is equal where their scripts and remotes are alike. */
type Shapes = ReadonlyMap<Instance, number>;

/** For each script, remote and ancestor of one, those of its children that are such too. */
type Holdings = ReadonlyMap<Instance, readonly Instance[]>;

function findHoldings(essentials: readonly Instance[], pace: Pacer): Holdings {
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
	return held;
}

function findShapes(held: Holdings, pace: Pacer): Shapes {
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

/** The parents that the last request read, so that the next one need only look at what has changed. */
export class OutlineCache {
	private parents: ReadonlyMap<Instance, Siblings> = new Map();

	/** Leaves the cache empty: a request can be stopped in the middle of a reading, and must not pass that on. */
	public take(): ReadonlyMap<Instance, Siblings> {
		const { parents } = this;
		this.parents = new Map();
		return parents;
	}

	public put(parents: ReadonlyMap<Instance, Siblings>): void {
		this.parents = parents;
	}
}

/** Folds the place's look-alikes for one request's context. It reads each parent at most once. */
export class Folding {
	private readonly essentials: ReadonlySet<Instance>;
	private readonly held: Holdings;
	private readonly shapes: Shapes;
	private readonly earlier: ReadonlyMap<Instance, Siblings>;
	private readonly opened = new Map<Instance, Siblings>();
	private readonly runs = new Map<Instance, Run[]>();

	public constructor(
		essentials: readonly Instance[],
		private readonly pace: Pacer,
		private readonly cache: OutlineCache,
	) {
		this.earlier = cache.take();
		this.essentials = new Set(essentials);
		this.held = findHoldings(essentials, pace);
		this.shapes = findShapes(this.held, pace);
	}

	/** A parent's children, with look-alikes folded. */
	public fold(parent: Instance): OutlineNode[] {
		const nodes: OutlineNode[] = [];
		for (const run of this.runsOf(parent)) {
			this.pace();
			const { instance, shape } = run.members[0];
			const count = run.members.size();
			const essential = shape !== undefined;
			const [label, traits] = [() => this.runLabel(parent, run), () => describeTraits(run.members, this.pace)];
			if (count > MAX_UNFOLDED) nodes.push({ instance, label, traits, essential, count });
			else for (const member of run.members) nodes.push(this.single(parent, member.instance));
		}
		return nodes;
	}

	/** The one line that leads on to scripts or remotes, if a container has just one. */
	public onlyEssentialIn(parent: Instance): OutlineNode | undefined {
		if (this.essentials.has(parent)) return undefined;
		const inside = this.held.get(parent) ?? [];
		if (inside.size() === 1) return this.single(parent, inside[0]);
		if (inside.size() <= MAX_UNFOLDED) return undefined;
		const key = this.keyOf(inside[0]);
		if (inside.some((child) => this.keyOf(child) !== key)) return undefined;
		return this.fold(parent).find((node) => node.essential);
	}

	public isShared(parent: Instance, name: string): boolean {
		this.runsOf(parent);
		return this.opened.get(parent)!.isShared(name);
	}

	/** Leaves what was read for the next request. */
	public finish(): void {
		this.cache.put(this.opened);
	}

	private keyOf(child: Instance): string {
		const stem = this.essentials.has(child) ? child.Name : child.Name.gsub("%d+", "")[0];
		return `${this.shapes.get(child) ?? 0} ${child.ClassName} ${stem}`;
	}

	private runsOf(parent: Instance): Run[] {
		const known = this.runs.get(parent);
		if (known !== undefined) return known;
		const siblings = this.earlier.get(parent) ?? new Siblings(parent);
		const runs = siblings.read(this.shapes, (child) => this.keyOf(child), this.pace);
		this.opened.set(parent, siblings);
		this.runs.set(parent, runs);
		return runs;
	}

	private handle(parent: Instance, child: Instance): string {
		return this.isShared(parent, child.Name) ? `#${handleOf(child)}` : "";
	}

	private single(parent: Instance, instance: Instance): OutlineNode {
		const label = () => writeName(instance.Name) + this.handle(parent, instance);
		const traits = () => describeTraits([{ instance }], this.pace);
		return { instance, label, traits, essential: this.shapes.has(instance), count: 1 };
	}

	private runLabel(parent: Instance, run: Run): string {
		const { instance, name } = run.members[0];
		const count = `x${run.members.size()}`;
		const naming = namingOf(run, this.pace);
		const handle = this.handle(parent, instance);
		if (naming.kind === "same") return `${writeName(name)} ${count} (first: ${handle})`;
		if (naming.kind === "numbered" && !this.isShared(parent, naming.first) && !this.isShared(parent, naming.last))
			return `${writeName(naming.first)} to ${writeName(naming.last)} ${count}`;
		return `${writeName(name)}${handle} and other numbers ${count}`;
	}
}
