import { attempt } from "../result";
import { isScript, readText, type AnyScript } from "../script-text";
import { placeServices } from "../services";
import { createPacer, walk } from "../walk";
import type { Transaction } from "./transaction";

const NAMES_LISTED = 5;

interface Census {
	/** Parents come before their children. */
	readonly order: Instance[];
	readonly parents: Map<Instance, Instance>;
	readonly names: Map<Instance, string>;
	readonly texts: Map<AnyScript, string>;
}

/** Signals would not do: a deferred removal handler no longer sees the old parent. */
function takeCensus(): Census {
	const census: Census = { order: [], parents: new Map(), names: new Map(), texts: new Map() };
	walk(placeServices(), createPacer(), (instance, parent) => {
		census.order.push(instance);
		census.parents.set(instance, parent);
		census.names.set(instance, instance.Name);
		if (isScript(instance)) census.texts.set(instance, readText(instance));
	});
	return census;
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
	const destroyed = new Set<Instance>();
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
		note("parent", "", parent, instance.Parent);
		note("property", "Name", before.names.get(instance), instance.Name);
		if (isScript(instance)) note("source", "", before.texts.get(instance), readText(instance));
	}
	if (lost.isEmpty()) return;
	const more = lost.size() > NAMES_LISTED ? ` and ${lost.size() - NAMES_LISTED} more` : "";
	const names = lost.filter((_, index) => index < NAMES_LISTED).join(", ");
	transaction.notes.push(`The code destroyed ${names}${more}. That cannot be undone.`);
}

/** Runs code that changes the place behind our back, and journals what it added, removed, moved, renamed or rewrote. */
export function observe<T>(transaction: Transaction, run: () => T): T {
	const before = takeCensus();
	const result = run();
	noteAdded(transaction, before, takeCensus());
	noteChanged(transaction, before);
	return result;
}
