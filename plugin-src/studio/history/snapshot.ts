import { attributesOf } from "../place/place-mark";
import { readProperty } from "../place/properties";
import { tagsOf } from "../place/tags";
import { isSteady, sameValue, type Cell } from "./cell";
import { watchedNames } from "./side-effects";

/** For one step. The developer's edits to the properties of further new objects go unnoticed. */
export const MAX_SNAPSHOTS = 2000;

/** An object's properties, attributes and tags at one moment. */
export interface Snapshot {
	readonly instance: Instance;
	readonly properties: ReadonlyMap<string, unknown>;
	readonly attributes: ReadonlyMap<string, unknown>;
	readonly tags: ReadonlyMap<string, unknown>;
}

export function takeSnapshot(instance: Instance): Snapshot {
	const properties = new Map<string, unknown>([["Name", instance.Name]]);
	for (const name of watchedNames(instance)) properties.set(name, readProperty(instance, name));
	const tags = new Map(tagsOf(instance).map((tag) => [tag, true] as const));
	return { instance, properties, attributes: attributesOf(instance), tags };
}

/** The object as it would be without these changes to it. */
export function takeSnapshotBefore(instance: Instance, cells: readonly Cell[]): Snapshot {
	const snapshot = takeSnapshot(instance);
	for (const { kind, name, before } of cells) {
		const field =
			kind === "property" ? "properties" : kind === "attribute" ? "attributes" : kind === "tag" ? "tags" : undefined;
		if (field !== undefined)
			(snapshot[field] as Map<string, unknown>).set(name, kind === "tag" && before === false ? undefined : before);
	}
	return snapshot;
}

/** What has changed since, by name within each kind. */
export function changesSince(old: Snapshot): Cell[] {
	const { instance } = old;
	const now = takeSnapshot(instance);
	const cells: Cell[] = [];
	const compare = (kind: Cell["kind"], field: "properties" | "attributes" | "tags", absent?: false) => {
		const names: string[] = [];
		for (const [name, value] of old[field]) if (!sameValue(value, now[field].get(name))) names.push(name);
		for (const [name] of now[field]) if (!old[field].has(name)) names.push(name);
		for (const name of names.sort()) {
			if (!isSteady({ instance, kind, name })) continue;
			cells.push({
				instance,
				kind,
				name,
				before: old[field].get(name) ?? absent,
				after: now[field].get(name) ?? absent,
			});
		}
	};
	compare("property", "properties");
	compare("attribute", "attributes");
	compare("tag", "tags", false);
	return cells;
}
