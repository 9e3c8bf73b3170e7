import { nearest, truncate } from "../../luau/text";
import type { ActionOf } from "../../protocol/actions";
import { createAddresser } from "../../studio/address";
import { writeName } from "../../studio/address-syntax";
import { decodeProperty, encodeProperty, propertyOf, readProperty } from "../../studio/properties";
import { hasReflection, classInfo } from "../../studio/reflection";
import { fail, ok, quietly, type Result } from "../../studio/result";
import { encodeAttribute } from "../../studio/values/attributes";
import { printJson } from "../../studio/values/print-json";
import { walk } from "../../studio/walk";
import type { ActionContext, Reading } from "../handler";
import { resolveScope } from "../targets";
import { unknownClass } from "./class-info";
import { page } from "./page";

type Query = ActionOf<"find_objects">;

const NAMES_KEPT_FOR_SUGGESTIONS = 2000;
const VALUE_BYTES = 200;

/** Compares printed values, so that 0.1 finds a 32-bit 0.1 and "#ff0000" finds [1,0,0]. */
function printProperty(value: unknown): string {
	return printJson(encodeProperty(value) ?? tostring(value));
}

function propertyTest(name: string, value: Query["value"], errors: Set<string>): (instance: Instance) => boolean {
	const wantedByClass = new Map<string, { value: unknown; printed: string } | boolean>();
	const wantedFor = (instance: Instance) => {
		const property = propertyOf(instance, name);
		if (property === undefined || value === undefined) return property !== undefined;
		const decoded = decodeProperty(instance, property, value);
		if (!decoded.ok) errors.add(decoded.error);
		return decoded.ok && { value: decoded.value, printed: printProperty(decoded.value) };
	};
	return (instance) => {
		const wanted = wantedByClass.get(instance.ClassName) ?? wantedFor(instance);
		wantedByClass.set(instance.ClassName, wanted);
		if (typeIs(wanted, "boolean")) return wanted;
		const actual = quietly(() => readProperty(instance, name));
		return actual === wanted.value || (!typeIs(actual, "Instance") && printProperty(actual) === wanted.printed);
	};
}

function createTest(query: Query, errors: Set<string>): (instance: Instance) => boolean {
	const { className, tag, attribute, property, value } = query;
	const name = query.name?.lower();
	const hasProperty = property === undefined ? undefined : propertyTest(property, value, errors);
	const attributeValue = property === undefined && value !== undefined ? printJson(value) : undefined;
	const hasAttribute = (actual: unknown) =>
		actual !== undefined && (attributeValue === undefined || printJson(encodeAttribute(actual)) === attributeValue);
	return (instance) =>
		(name === undefined || instance.Name.lower().find(name, 1, true)[0] !== undefined) &&
		(className === undefined || instance.IsA(className as keyof Instances)) &&
		(tag === undefined || instance.HasTag(tag)) &&
		(attribute === undefined || hasAttribute(instance.GetAttribute(attribute))) &&
		(hasProperty === undefined || hasProperty(instance));
}

function foundValue(instance: Instance, { property, attribute }: Query): string {
	if (property !== undefined) return ` ${property} = ${printProperty(quietly(() => readProperty(instance, property)))}`;
	if (attribute !== undefined) return ` ${attribute} = ${printJson(encodeAttribute(instance.GetAttribute(attribute)))}`;
	return "";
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
	const test = createTest(query, errors);
	const found: Instance[] = [];
	const names: string[] = [];
	const named = new Set<string>();
	let searched = 0;
	walk(scope.value, pace, (instance) => {
		searched++;
		if (test(instance)) found.push(instance);
		if (names.size() < NAMES_KEPT_FOR_SUGGESTIONS && !named.has(instance.Name)) {
			named.add(instance.Name);
			names.push(instance.Name);
		}
	});

	const heading = `${found.size()} found among ${searched} objects, at every depth.`;
	if (found.isEmpty()) {
		const near = query.name === undefined ? [] : nearest(query.name, names, 5).map(writeName);
		const hints = near.isEmpty() ? [...errors].sort() : [`Near names: ${near.join(", ")}.`];
		return ok({ text: [heading, ...hints].join(" ") });
	}
	const address = createAddresser(pace);
	const rows = page(
		found,
		query.skip,
		(instance) => `${address(instance)} (${instance.ClassName})${truncate(foundValue(instance, query), VALUE_BYTES)}`,
	);
	return ok({ text: `${heading}\n${rows}` });
}
