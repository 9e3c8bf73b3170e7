import type { Snapshot } from "../studio/driver/studio.ts";

/** For each `Path:Field`, the values held by the objects at that path, which are several where siblings share a name. */
function fieldsOf(root: Snapshot): Map<string, string[]> {
	const fields = new Map<string, string[]>();
	const visit = (object: Snapshot, path: string) => {
		const attributes = Object.entries(object.attributes ?? {}).map(([name, value]) => [`@${name}`, value] as const);
		const own = {
			Exists: object.className,
			...object.properties,
			...Object.fromEntries(attributes),
			Tags: object.tags?.join(),
			Source: object.editorText,
		};
		for (const [field, value] of Object.entries(own)) {
			const key = `${path}:${field}`;
			if (value !== undefined) fields.set(key, [...(fields.get(key) ?? []), String(value)]);
		}
		for (const child of object.children) visit(child, `${path}.${child.name}`);
	};
	for (const service of root.children) visit(service, service.name);
	return fields;
}

function includesAll(values: string[], wanted: string[]): boolean {
	const left = [...values];
	return wanted.every((value) => left.includes(value) && left.splice(left.indexOf(value), 1));
}

/** Each `Path:Field` of the old objects that was changed or removed, other than those that `mayChange` matches. */
export function collateralDamage(before: Snapshot, after: Snapshot, mayChange?: RegExp): string[] {
	const [old, now] = [fieldsOf(before), fieldsOf(after)];
	const isDamaged = (key: string) => {
		const exists = key.replace(/:[^:]*$/, ":Exists");
		const [was, is] = [old.get(key) ?? [], now.get(key) ?? []];
		// A service is left out of a snapshot while it holds nothing, and a default value is left out too.
		if (!old.has(exists) || (key === exists && !key.includes("."))) return false;
		const added = Math.max(0, (now.get(exists)?.length ?? 0) - (old.get(exists)?.length ?? 0));
		return !includesAll(is, was) || is.length > was.length + added;
	};
	return [...new Set([...old.keys(), ...now.keys()])].filter((key) => !mayChange?.test(key) && isDamaged(key));
}
