import { quietly } from "../../std/result";
import type { AnyScript } from "../../studio/place/script-text";
import type { Intent } from "../handler";
import type { Assignment } from "../writes/assignments";

export function flatten(lists: readonly (readonly Intent[])[]): Intent[] {
	const all: Intent[] = [];
	for (const list of lists) for (const intent of list) all.push(intent);
	return all;
}

export function assignmentIntents(assignments: readonly Assignment[]): Intent[] {
	return assignments.map(({ slot: { instance, kind, name }, value, address = "" }) => {
		const converted = quietly(value);
		if (converted?.ok !== true) return { kind: "reference", instance, name, address };
		return { kind: kind === "attribute" || kind === "tag" ? kind : "property", instance, name, value: converted.value };
	});
}

/** For a new tree, with the values that it is given. */
export function additionIntents(
	instance: Instance,
	parent: Instance,
	texts: ReadonlyMap<AnyScript, string>,
	assignments: readonly Assignment[],
): Intent[] {
	return [{ kind: "add", instance, parent, texts }, ...assignmentIntents(assignments)];
}
