import { truncate } from "../../luau/text";
import type { ActionOf } from "../../protocol/actions";
import type { Json } from "../../protocol/declaration";
import { createAddresser } from "../../studio/address";
import { changedProperties } from "../../studio/changed-properties";
import { encodeProperty } from "../../studio/properties";
import { hasReflection } from "../../studio/reflection";
import { resolve } from "../../studio/resolve";
import { ok, quietly, type Result } from "../../studio/result";
import { isScript } from "../../studio/script-text";
import { encodeAttribute } from "../../studio/values/attributes";
import { sortedKeys } from "../../studio/values/json-shapes";
import { printJson } from "../../studio/values/print-json";
import { text } from "../../studio/values/scalars";
import type { Pacer } from "../../studio/walk";
import type { ActionContext, Reading } from "../handler";
import { page } from "./page";

const VALUE_BYTES = 2000;

function bounded(json: Json): string {
	const printed = printJson(json);
	if (printed.size() <= VALUE_BYTES) return printed;
	return `${truncate(printed, VALUE_BYTES)} (cut here; ${printed.size()} bytes in all, which run_code can print)`;
}

/** An object's changed properties, attributes, tags and children. Each value is written as the write actions take it. */
export function describeObject(instance: Instance, pace: Pacer, skip?: number, maxBytes?: number): string {
	const address = createAddresser(pace);
	const rows: (string | Instance)[] = [];
	for (const { property, value } of changedProperties(instance)) {
		const json = quietly(() => encodeProperty(value, address));
		const written = json === undefined ? `(a ${typeOf(value)} that has no written form)` : bounded(json);
		rows.push(`${property.name} = ${written}${property.writable ? "" : " (read-only)"}`);
	}
	if (!hasReflection()) rows.push("This Studio cannot list properties. find_objects can still show one by name.");
	const attributes = instance.GetAttributes();
	for (const name of sortedKeys(attributes))
		rows.push(`attribute ${name} = ${bounded(encodeAttribute(attributes.get(name)))}`);
	const tags = instance.GetTags().sort();
	if (!tags.isEmpty()) rows.push(`tags = ${bounded(tags.map(text.encode))}`);
	if (isScript(instance)) rows.push("read_script shows its text.");
	const children = instance.GetChildren();
	for (const child of children) rows.push(child);

	const heading = `${address(instance)} (${instance.ClassName}, ${children.size()} children). Default values are left out.`;
	const body = page(
		rows,
		skip,
		(row) => (typeIs(row, "string") ? row : `child ${address(row)} (${row.ClassName})`),
		maxBytes,
	);
	return body === "" ? heading : `${heading}\n${body}`;
}

export function inspect(action: ActionOf<"inspect">, { pace }: ActionContext): Result<Reading> {
	const found = resolve(action.path, pace);
	return found.ok ? ok({ text: describeObject(found.value, pace, action.skip) }) : found;
}
