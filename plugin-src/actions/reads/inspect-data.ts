import type { ActionOf } from "../../protocol/actions";
import type { InspectData } from "../../protocol/data";
import type { Json, Values } from "../../protocol/declaration";
import type { Pacer } from "../../std/pacer";
import { quietly } from "../../std/result";
import { createAddresser, type Addresser } from "../../studio/place/address";
import { attributesOf } from "../../studio/place/place-mark";
import { currentProperties, encodeProperty, PIVOT, propertyOf, readProperty } from "../../studio/place/properties";
import { tagsOf } from "../../studio/place/tags";
import { encodeAttribute } from "../../studio/values/attributes";
import { field, sortedKeys } from "../../studio/values/json-shapes";
import { boundedValue, listing, objectData } from "../data";

const ATTRIBUTE_BYTES = 20_000;

/** Every property, including those at their defaults. Source is left out, since `read_script` shows it. */
function allProperties(instance: Instance, address: Addresser): Values {
	const properties = currentProperties(instance).filter(({ name }) => name !== "Source");
	if (instance.IsA("Model")) properties.push(propertyOf(instance, PIVOT)!);
	const values: Record<string, Json> = {};
	for (const { name, precise } of properties) {
		const json = quietly(() => encodeProperty(readProperty(instance, name), address, precise));
		if (json !== undefined) values[name] = boundedValue(json);
	}
	return values;
}

function allAttributes(instance: Instance): InspectData["attributes"] {
	const attributes = attributesOf(instance);
	return sortedKeys(attributes).map((name) => {
		const value = attributes.get(name);
		const json = encodeAttribute(value);
		return { name, type: typeOf(value), value: boundedValue(field(json, "value") ?? json, ATTRIBUTE_BYTES) };
	});
}

/** The `part` that was asked for, or all of them. */
export function inspectData(instance: Instance, { part, skip }: ActionOf<"inspect">, pace: Pacer): InspectData {
	const address = createAddresser(pace);
	const wants = (name: typeof part) => part === undefined || part === name;
	const childData = (child: Instance) => ({ ...objectData(child, address), childCount: child.GetChildren().size() });
	return {
		...objectData(instance, address),
		properties: wants("properties") ? allProperties(instance, address) : undefined,
		attributes: wants("attributes") ? allAttributes(instance) : undefined,
		tags: wants("tags") ? tagsOf(instance).sort() : undefined,
		children: wants("children") ? listing(instance.GetChildren(), skip, childData) : undefined,
	};
}
