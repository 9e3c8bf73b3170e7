import type { ActionOf } from "../../protocol/actions";
import { ok, type Result } from "../../std/result";
import { encodeProperty, propertyOf, readProperty, writableProperty } from "../../studio/place/properties";
import type { PropertyInfo } from "../../studio/place/reflection";
import { resolve } from "../../studio/place/resolve";
import { isScript, readText } from "../../studio/place/script-text";
import { printJson } from "../../studio/values/print-json";
import { boundedValue } from "../data";
import type { ActionContext, Reading } from "../handler";

const VALUE_BYTES = 20_000;

/** The property, or a failure that suggests similar names. */
export function readableProperty(instance: Instance, name: string): Result<PropertyInfo> {
	const property = propertyOf(instance, name);
	return property === undefined ? writableProperty(instance, name) : ok(property);
}

export function showProperty(
	{ path, property: name }: ActionOf<"read_property">,
	{ pace }: ActionContext,
): Result<Reading> {
	const found = resolve(path, pace);
	if (!found.ok) return found;
	const instance = found.value;
	const property = readableProperty(instance, name);
	if (!property.ok) return property;
	const value = name === "Source" && isScript(instance) ? readText(instance) : readProperty(instance, name);
	const json = boundedValue(encodeProperty(value, undefined, property.value.precise) ?? tostring(value), VALUE_BYTES);
	return ok({ text: `${name} = ${printJson(json)}`, data: () => ({ value: json }) });
}
