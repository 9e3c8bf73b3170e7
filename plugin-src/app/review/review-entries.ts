import { describeSlot, describeValue } from "../../actions/writes/assignments";
import type { ReviewEntry, ReviewView, ValueChange } from "../../store/view";
import { isNoChange } from "../../studio/history/cell";
import { isReverted, type ChangeSet, type Group } from "../../studio/history/change-set";
import { createAddresser, type Addresser } from "../../studio/place/address";
import { isScript, readText } from "../../studio/place/script-text";

/** What a request did to one object, and the groups that did it. */
export interface Entry {
	readonly kind: ReviewEntry["kind"];
	readonly instance: Instance;
	readonly groups: Group[];
}

function kindOf({ born, cells }: Group): Entry["kind"] {
	if (born !== undefined) return "created";
	if (cells[0].kind === "source") return "script";
	return cells[0].kind === "parent" && cells[0].after === undefined ? "deleted" : "values";
}

export function entriesOf(changes: ChangeSet): Entry[] {
	const entries: Entry[] = [];
	const valuesOf = new Map<Instance, Entry>();
	for (const group of changes.groups()) {
		const kind = kindOf(group);
		const { instance } = group.cells[0];
		const entry = (kind === "values" ? valuesOf.get(instance) : undefined) ?? { kind, instance, groups: [] };
		if (entry.groups.isEmpty()) entries.push(entry);
		if (kind === "values") valuesOf.set(instance, entry);
		entry.groups.push(group);
	}
	return entries;
}

export function isEntryReverted(entry: Entry): boolean {
	return entry.groups.every(isReverted);
}

function valueChanges(entry: Entry): ValueChange[] {
	const changes: ValueChange[] = [];
	for (const group of entry.groups) {
		for (const cell of group.cells) {
			if (cell !== group.cells[0] && (cell.implied === true || isNoChange(cell))) continue;
			const owner = cell.instance === entry.instance ? "" : `${cell.instance.Name} `;
			changes.push({
				label: owner + describeSlot(cell),
				before: describeValue(cell, cell.before),
				after: describeValue(cell, cell.after),
			});
		}
	}
	return changes;
}

/** The script's text as the request left it, which an undone creation no longer holds. */
function createdText({ instance, groups }: Entry): string | undefined {
	if (!isScript(instance)) return undefined;
	const cell = groups[0].cells.find((other) => other.kind === "source" && other.instance === instance);
	return cell === undefined ? readText(instance) : (cell.after as string);
}

function addressOfEntry({ instance, groups }: Entry, address: Addresser): string {
	const first = groups[0].cells[0];
	const holder =
		first.kind === "parent" && instance.Parent === undefined
			? ((first.after ?? first.before) as Instance | undefined)
			: undefined;
	return groups[0].formerAddress ?? (holder === undefined ? address(instance) : `${address(holder)}.${instance.Name}`);
}

function toReviewEntry(entry: Entry, id: string, address: Addresser): ReviewEntry {
	const { kind, instance, groups } = entry;
	const common = { id, name: instance.Name, address: addressOfEntry(entry, address), reverted: isEntryReverted(entry) };
	if (kind === "values") return { ...common, kind, values: valueChanges(entry) };
	const { before, after } = groups[0].cells[0];
	if (kind === "script") return { ...common, kind, before: before as string, after: after as string };
	return {
		...common,
		kind,
		className: instance.ClassName,
		inside: instance.GetDescendants().size(),
		source: createdText(entry),
	};
}

/** A change set as plain data. An entry's id is its position in `entries`. */
export function toReviewView(changes: ChangeSet, entries: readonly Entry[] = entriesOf(changes)): ReviewView {
	const address = createAddresser();
	return {
		requestId: changes.id,
		entries: entries.map((entry, index) => toReviewEntry(entry, tostring(index), address)),
		notes: [...changes.notes()],
	};
}
