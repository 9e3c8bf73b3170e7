import type { ActionOf } from "../../protocol/actions";
import type { Json } from "../../protocol/declaration";
import { quietly } from "../../std/result";
import { decodeProperty, encodeProperty, isReference, propertyOf, readProperty } from "../../studio/place/properties";
import { resolve } from "../../studio/place/resolve";
import { hasTag } from "../../studio/place/tags";
import { decodeAttribute, encodeAttribute } from "../../studio/values/attributes";
import { printJson } from "../../studio/values/print-json";

export type Query = ActionOf<"find_objects">;

type Test = (instance: Instance) => boolean;

const WORD_TYPES = new Set<string>(["string", "EnumItem", "BrickColor", "Instance"]);

/** Printed values are compared, so that 0.1 finds a 32-bit 0.1 and "#ff0000" finds [1,0,0]. */
export function printProperty(value: unknown): string {
	return printJson(encodeProperty(value) ?? tostring(value));
}

function propertyTest(name: string, value: Json | undefined, errors: Set<string>): Test {
	const testByClass = new Map<string, Test>();
	const createFor = (sample: Instance): Test => {
		const property = propertyOf(sample, name);
		if (property === undefined || value === undefined) return () => property !== undefined;
		// This test is cached for the whole class, so a reference must be a full address, not relative to one object.
		const byAddress = isReference(property) && typeIs(value, "string");
		const wanted = byAddress ? resolve(value) : decodeProperty(sample, property, value);
		if (!wanted.ok) {
			errors.add(wanted.error);
			return () => false;
		}
		const printed = printProperty(wanted.value);
		return (instance) => {
			const actual = quietly(() => readProperty(instance, name));
			return actual === wanted.value || (!typeIs(actual, "Instance") && printProperty(actual) === printed);
		};
	};
	return (instance) => {
		const test = testByClass.get(instance.ClassName) ?? createFor(instance);
		testByClass.set(instance.ClassName, test);
		return test(instance);
	};
}

function contains(text: string, part: string): boolean {
	return text.lower().find(part.lower(), 1, true)[0] !== undefined;
}

/** Text-like values match by substring. Other values must be equal, so that "0" does not find 0.5. */
function substringTest(name: string, text: string, errors: Set<string>): Test {
	const hasProperty = propertyTest(name, undefined, errors);
	const isEqual = propertyTest(name, text, errors);
	return (instance) => {
		if (!hasProperty(instance)) return false;
		const actual = quietly(() => readProperty(instance, name));
		const isWord = WORD_TYPES.has(typeOf(actual));
		return (isWord && contains(typeIs(actual, "EnumItem") ? actual.Name : tostring(actual), text)) || isEqual(instance);
	};
}

function attributeTest(name: string, value: Json | undefined): Test {
	return (instance) => {
		const actual = instance.GetAttribute(name);
		if (actual === undefined || value === undefined) return actual !== undefined;
		const wanted = decodeAttribute(instance, name, value);
		return wanted.ok && printJson(encodeAttribute(wanted.value)) === printJson(encodeAttribute(actual));
	};
}

/** Builds the test for every condition of a query. If the query's value does not fit a property, `errors` gets why. */
export function createObjectTest(query: Query, errors: Set<string>): Test {
	const { className, tag, attribute, property, value, classLike, valueLike } = query;
	const name = query.name?.lower();
	let hasProperty: Test | undefined;
	if (property !== undefined)
		hasProperty =
			valueLike === undefined ? propertyTest(property, value, errors) : substringTest(property, valueLike, errors);
	const hasAttribute =
		attribute === undefined ? undefined : attributeTest(attribute, property === undefined ? value : undefined);
	return (instance) =>
		(name === undefined || instance.Name.lower().find(name, 1, true)[0] !== undefined) &&
		(className === undefined || instance.IsA(className as keyof Instances)) &&
		(classLike === undefined ||
			contains(instance.ClassName, classLike) ||
			instance.IsA(classLike as keyof Instances)) &&
		(tag === undefined || hasTag(instance, tag)) &&
		(hasAttribute === undefined || hasAttribute(instance)) &&
		(hasProperty === undefined || hasProperty(instance));
}
