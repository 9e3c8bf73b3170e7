import type { Json } from "../../protocol/declaration";
import type { Pacer } from "../../std/pacer";
import { fail, ok, quietly, type Result } from "../../std/result";
import { truncate } from "../../std/text";
import { createAddresser, type Addresser } from "../../studio/place/address";
import { writeName } from "../../studio/place/address-syntax";
import { nearNames } from "../../studio/place/near-names";
import { attributesOf } from "../../studio/place/place-mark";
import { currentProperties, encodeProperty, readProperty } from "../../studio/place/properties";
import { isGroupAddress } from "../../studio/place/groups";
import { classInfo, hasReflection } from "../../studio/place/reflection";
import { allTags } from "../../studio/place/tags";
import { walk } from "../../studio/place/walk";
import { encodeAttribute } from "../../studio/values/attributes";
import { printJson } from "../../studio/values/print-json";
import { boundedValue, listing, objectData } from "../data";
import type { ActionContext, Reading } from "../handler";
import { isWholePlace, resolveScope } from "../targets";
import { unknownClass } from "./class-info";
import { createObjectTest, printProperty, type Query } from "./object-test";
import { page } from "./page";

const VALUE_BYTES = 200;

function foundValue(instance: Instance, { property, attribute }: Query): string {
	const row = (name: string, printed: string) =>
		` ${name} = ${printed.size() > VALUE_BYTES ? `${truncate(printed, VALUE_BYTES)} (cut here)` : printed}`;
	if (property !== undefined) return row(property, printProperty(quietly(() => readProperty(instance, property))));
	return attribute === undefined ? "" : row(attribute, printJson(encodeAttribute(instance.GetAttribute(attribute))));
}

function foundData(instance: Instance, { property }: Query, address: Addresser): Json {
	const value =
		property === undefined ? undefined : quietly(() => encodeProperty(readProperty(instance, property), address));
	return {
		...objectData(instance, address),
		...(value !== undefined && { propertyValue: boundedValue(value, VALUE_BYTES) }),
	};
}

/** Suggests close matches for each name, tag, attribute or property in the query that no object has. */
function suggest(query: Query, scope: readonly Instance[], pace: Pacer): string[] {
	const [names, attributes, properties, classes] = [0, 1, 2, 3].map(() => new Set<string>());
	walk(scope, pace, (instance) => {
		if (query.name !== undefined) names.add(instance.Name);
		if (query.attribute !== undefined) for (const [name] of attributesOf(instance)) attributes.add(name);
		if (query.property === undefined || classes.has(instance.ClassName)) return;
		classes.add(instance.ClassName);
		for (const { name } of currentProperties(instance)) properties.add(name);
	});
	const hint = (kind: string, wanted: string | undefined, known: ReadonlySet<string>) => {
		const near = wanted === undefined || known.has(wanted) ? [] : nearNames(wanted, known, 5, pace);
		return near.isEmpty() ? "" : `Near ${kind}: ${near.map(writeName).join(", ")}.`;
	};
	return [
		hint("names", query.name, names),
		hint("tags", query.tag, new Set(allTags())),
		hint("attributes", query.attribute, attributes),
		hint("properties", query.property, properties),
	].filter((text) => text !== "");
}

export function findObjects(query: Query, { pace }: ActionContext): Result<Reading> {
	const scope = resolveScope(query.path, pace);
	if (!scope.ok) return scope;
	if (query.className !== undefined && hasReflection() && classInfo(query.className) === undefined) {
		return unknownClass(query.className);
	}
	if (query.value !== undefined && query.property === undefined && query.attribute === undefined) {
		return fail("value needs a property or an attribute to compare it with.");
	}

	const errors = new Set<string>();
	const test = createObjectTest(query, errors);
	// Services must match the class exactly. Workspace is a Model, but a search for models should not return it.
	const found = (isWholePlace(query.path) ? scope.value : []).filter(
		(service) => (query.className ?? query.classLike ?? service.ClassName) === service.ClassName && test(service),
	);
	let searched = 0;
	const consider = (instance: Instance) => {
		searched++;
		if (test(instance)) found.push(instance);
	};
	// A selection's own members are inside it.
	if (isGroupAddress(query.path ?? "")) scope.value.forEach(consider);
	walk(scope.value, pace, consider);

	const heading = `${found.size()} found among ${searched} objects, at every depth.`;
	const address = createAddresser(pace);
	const data = () => listing(found, query.skip, (instance) => foundData(instance, query, address));
	if (found.isEmpty())
		return ok({ text: [heading, ...[...errors].sort(), ...suggest(query, scope.value, pace)].join(" "), data });
	const row = (instance: Instance) => `${address(instance)} (${instance.ClassName})${foundValue(instance, query)}`;
	return ok({ ...page(heading, found, query.skip, row), data });
}
