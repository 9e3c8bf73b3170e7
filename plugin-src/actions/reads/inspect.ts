import type { ActionOf } from "../../protocol/actions";
import type { Json } from "../../protocol/declaration";
import type { Pacer } from "../../std/pacer";
import { fail, ok, quietly, type Result } from "../../std/result";
import { truncate } from "../../std/text";
import { createAddresser, type Addresser } from "../../studio/place/address";
import { escapeBytes } from "../../studio/place/address-syntax";
import { changedProperties, hasDefaults } from "../../studio/place/changed-properties";
import { attributesOf } from "../../studio/place/place-mark";
import { encodeProperty } from "../../studio/place/properties";
import { hasReflection } from "../../studio/place/reflection";
import { resolve } from "../../studio/place/resolve";
import { isScript } from "../../studio/place/script-text";
import { tagsOf } from "../../studio/place/tags";
import { encodeAttribute } from "../../studio/values/attributes";
import { sortedKeys } from "../../studio/values/json-shapes";
import { printJson } from "../../studio/values/print-json";
import { text } from "../../studio/values/scalars";
import type { ActionContext, Reading } from "../handler";
import { isWholePlace } from "../targets";
import { inspectData } from "./inspect-data";
import { page } from "./page";

const VALUE_BYTES = 1500;
const FEW_CHILDREN = 40;

function bounded(json: Json): string {
	const printed = printJson(json);
	if (printed.size() <= VALUE_BYTES) return printed;
	return `${truncate(printed, VALUE_BYTES)} (cut here; ${printed.size()} bytes in all, which run_code can print)`;
}

/** Properties that can be set, and those that cannot. */
function propertyRows(instance: Instance, address: Addresser): [string[], string[]] {
	const [writable, readOnly]: [string[], string[]] = [[], []];
	for (const { property, value } of changedProperties(instance)) {
		const json = quietly(() => encodeProperty(value, address, property.precise === true && property.writable));
		const written = json === undefined ? `(a ${typeOf(value)} that has no written form)` : bounded(json);
		if (property.writable) writable.push(`${property.name} = ${written}`);
		else readOnly.push(`${property.name} = ${written} (read-only)`);
	}
	if (!hasReflection()) writable.push("This Studio cannot list properties, so only common ones are shown.");
	return [writable, readOnly];
}

function attributeAndTagRows(instance: Instance): string[] {
	const attributes = attributesOf(instance);
	const rows = sortedKeys(attributes).map(
		(name) => `attribute ${escapeBytes(name)} = ${bounded(encodeAttribute(attributes.get(name)))}`,
	);
	const tags = tagsOf(instance).sort();
	if (!tags.isEmpty()) rows.push(`tags = ${bounded(tags.map(text.encode))}`);
	if (isScript(instance)) rows.push("read_script shows its text.");
	return rows;
}

/** An object's changed properties, attributes, tags and children. Each value is written as the write actions take it. */
export function describeObject(instance: Instance, pace: Pacer, skip?: number): ReturnType<typeof page> {
	const address = createAddresser(pace);
	const [writable, readOnly] = propertyRows(instance, address);
	const children = instance.GetChildren();
	// Read-only properties are mostly derived from the others, so they go where a short page will cut them off.
	const rest = children.size() <= FEW_CHILDREN ? [...children, ...readOnly] : [...readOnly, ...children];
	const note = hasDefaults(instance) ? " Default values are left out." : "";
	return page(
		`${address(instance)} (${instance.ClassName}, ${children.size()} children).${note}`,
		[...writable, ...attributeAndTagRows(instance), ...rest],
		skip,
		(row) => (typeIs(row, "string") ? row : `child ${address(row)} (${row.ClassName})`),
	);
}

export function inspect(action: ActionOf<"inspect">, { pace }: ActionContext): Result<Reading> {
	if (isWholePlace(action.path)) return fail("inspect takes one object. list_tree lists the whole place.");
	const found = resolve(action.path, pace);
	if (!found.ok) return found;
	return ok({ ...describeObject(found.value, pace, action.skip), data: () => inspectData(found.value, action, pace) });
}
