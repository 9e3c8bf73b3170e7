import { createPacer } from "../../std/pacer";
import { attempt } from "../../std/result";
import { membersOf } from "../place/reflection";
import { isScript, readText, type AnyScript } from "../place/script-text";
import { isInPlace, placeServices } from "../place/services";
import { walk } from "../place/walk";
import { changesSince, takeSnapshot, type Snapshot } from "./snapshot";
import type { Transaction } from "./transaction";

const NAMES_LISTED = 5;
/** Properties are not compared in a place with more objects than this: reading them twice would be too slow. */
const MAX_WATCHED = 10_000;

interface Census {
	/** Parents come before their children. */
	readonly order: Instance[];
	readonly parents: Map<Instance, Instance>;
	readonly names: Map<Instance, string>;
	readonly texts: Map<AnyScript, string>;
}

/**
 * Records the whole tree. Signals cannot replace this, because a deferred removal handler cannot see the old parent.
 */
function takeCensus(roots: readonly Instance[]): Census {
	const census: Census = { order: [], parents: new Map(), names: new Map(), texts: new Map() };
	walk(roots, createPacer(), (instance, parent) => {
		census.order.push(instance);
		census.parents.set(instance, parent);
		census.names.set(instance, instance.Name);
		if (isScript(instance)) census.texts.set(instance, readText(instance));
	});
	return census;
}

/**
 * Snapshots every object, or returns undefined if that is not feasible. Cameras are skipped: the developer moves them.
 */
function takeSnapshots({ order }: Census): Snapshot[] | undefined {
	if (order.size() > MAX_WATCHED || membersOf("Part") === undefined) return undefined;
	const pace = createPacer();
	return [...placeServices(), ...order].mapFiltered((instance) => {
		pace();
		return instance.IsA("Camera") ? undefined : takeSnapshot(instance);
	});
}

function noteValues(transaction: Transaction, snapshots: readonly Snapshot[]): void {
	const pace = createPacer();
	for (const snapshot of snapshots) {
		pace();
		if (transaction.destroyed.has(snapshot.instance)) continue;
		// Workspace's pivot is derived from its contents, so a change to it is not an edit.
		const cells = changesSince(snapshot).filter(
			(cell) => !(cell.name === "WorldPivot" && cell.instance.IsA("Workspace")),
		);
		const properties = cells.filter((cell) => cell.kind === "property" && cell.name !== "Name");
		if (!properties.isEmpty()) transaction.changes.push({ cells: properties });
		for (const cell of cells) if (cell.kind !== "property") transaction.changes.push({ cells: [cell] });
	}
}

function isDestroyed(instance: Instance): boolean {
	if (instance.Parent !== undefined) return false;
	const locked = !attempt(() => (instance.Parent = new Instance("Folder"))).ok;
	if (!locked) instance.Parent = undefined;
	return locked;
}

function noteAdded(transaction: Transaction, before: Census, after: Census): void {
	const trees = new Map<Instance, Instance[]>();
	const roots: Instance[] = [];
	for (const instance of after.order) {
		if (before.parents.has(instance)) continue;
		const tree = trees.get(after.parents.get(instance)!) ?? [];
		if (tree.isEmpty()) roots.push(instance);
		tree.push(instance);
		trees.set(instance, tree);
	}
	for (const root of roots) transaction.noteCreated(root, trees.get(root)!);
}

function noteChanged(transaction: Transaction, before: Census): void {
	const { destroyed } = transaction;
	const lost: string[] = [];
	const pace = createPacer();
	for (const instance of before.order) {
		pace();
		const parent = before.parents.get(instance)!;
		const note = (kind: "parent" | "source" | "property", name: string, old: unknown, now: unknown) => {
			if (old !== now) transaction.changes.push({ cells: [{ instance, kind, name, before: old, after: now }] });
		};
		if (isDestroyed(instance)) {
			destroyed.add(instance);
			if (!destroyed.has(parent)) lost.push(instance.Name);
			continue;
		}
		// An object moved into a parent that is outside the place counts as deleted.
		const holder = instance.Parent;
		if (holder !== undefined && !before.parents.has(holder) && !isInPlace(holder)) instance.Parent = undefined;
		note("parent", "", parent, instance.Parent);
		note("property", "Name", before.names.get(instance), instance.Name);
		if (isScript(instance)) note("source", "", before.texts.get(instance), readText(instance));
	}
	if (lost.isEmpty()) return;
	const more = lost.size() > NAMES_LISTED ? ` and ${lost.size() - NAMES_LISTED} more` : "";
	const names = lost.filter((_, index) => index < NAMES_LISTED).join(", ");
	transaction.notes.push(`The code destroyed ${names}${more}. That cannot be undone.`);
}

/** Runs code that edits the place directly, and records its changes by comparing the place before and after. Yields. */
export function observe<T>(transaction: Transaction, run: () => T): T {
	const before = takeCensus(placeServices());
	const snapshots = takeSnapshots(before);
	const result = run();
	noteChanged(transaction, before);
	// Search the removed objects for additions too. Otherwise undo would restore them with the added children inside.
	const removed = before.order.filter((instance) => instance.Parent === undefined);
	noteAdded(transaction, before, takeCensus([...placeServices(), ...removed]));
	transaction.missedValues = snapshots === undefined;
	noteValues(transaction, snapshots ?? []);
	return result;
}
