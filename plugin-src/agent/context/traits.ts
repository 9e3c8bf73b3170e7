import type { Pacer } from "../../std/pacer";
import { quietly } from "../../std/result";
import { writeName } from "../../studio/place/address-syntax";
import { attributesOf } from "../../studio/place/place-mark";
import { tagsOf } from "../../studio/place/tags";
import { encodeAttribute } from "../../studio/values/attributes";
import { printJson } from "../../studio/values/print-json";

const MAX_SAMPLED = 100;
const MAX_TRAITS = 3;
const MAX_VALUES = 4;
const MAX_VALUE_BYTES = 24;

/** The values of one attribute within a group of siblings, and how many of the siblings have it. */
interface AttributeValues {
	holders: number;
	readonly values: Set<AttributeValue>;
}

/** An ObjectValue's is given as its target's name. */
function valuesOf(instance: Instance): ReadonlyMap<string, AttributeValue> {
	const attributes = attributesOf(instance);
	const value = instance.IsA("ValueBase") ? quietly(() => (instance as StringValue).Value as unknown) : undefined;
	if (typeIs(value, "Instance")) return new Map([...attributes, ["Value.Name", value.Name]]);
	const isPlain = typeIs(value, "string") || typeIs(value, "number") || typeIs(value, "boolean");
	return isPlain ? new Map([...attributes, ["Value", value]]) : attributes;
}

function listValues({ holders, values }: AttributeValues, sampled: number, isWhole: boolean): string {
	const printed = [...new Set([...values].map((value) => printJson(encodeAttribute(value))))].sort();
	if (printed.size() > MAX_VALUES || printed.some((text) => text.size() > MAX_VALUE_BYTES)) return "...";
	return [...printed, ...(holders < sampled ? ["nil"] : []), ...(isWhole ? [] : ["..."])].join("|");
}

/**
 * Describes the tags and attributes of an object or a group, as ` {tag Coin; Species="Oak"|"Pine"}`, and the Value of a
 * value object. Places keep their settings in these, and the model would otherwise need another request to read them. Yields.
 */
export function describeTraits(members: readonly { readonly instance: Instance }[], pace: Pacer): string {
	const sampled = math.min(members.size(), MAX_SAMPLED);
	const isWhole = sampled === members.size();
	const tags = new Map<string, number>();
	const attributes = new Map<string, AttributeValues>();
	for (const index of $range(0, sampled - 1)) {
		pace();
		const { instance } = members[index];
		for (const tag of tagsOf(instance)) tags.set(tag, (tags.get(tag) ?? 0) + 1);
		for (const [name, value] of valuesOf(instance)) {
			const seen = attributes.get(name) ?? { holders: 0, values: new Set() };
			seen.holders++;
			// NaN cannot be a key.
			seen.values.add(value === value ? value : "nan");
			attributes.set(name, seen);
		}
	}
	const traits = [
		...[...tags].map(([tag, holders]) => `tag ${writeName(tag)}${holders < sampled ? " on some" : ""}`).sort(),
		...[...attributes].map(([name, seen]) => `${name}=${listValues(seen, sampled, isWhole)}`).sort(),
	];
	const shown = traits.filter((_, index) => index < MAX_TRAITS);
	if (traits.size() > MAX_TRAITS) shown.push("...");
	return shown.isEmpty() ? "" : ` {${shown.join("; ")}}`;
}
