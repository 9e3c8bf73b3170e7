import type { Pacer } from "../../std/pacer";
import { writeName } from "../../studio/place/address-syntax";
import { attributesOf } from "../../studio/place/place-mark";
import { tagsOf } from "../../studio/place/tags";
import { encodeAttribute } from "../../studio/values/attributes";
import { printJson } from "../../studio/values/print-json";
import type { Run } from "./siblings";

const MAX_SAMPLED = 100;
const MAX_TRAITS = 3;
const MAX_VALUES = 4;
const MAX_VALUE_BYTES = 24;

/** The values of one attribute within a group of siblings, and how many of the siblings have it. */
interface AttributeValues {
	holders: number;
	readonly values: Set<AttributeValue>;
}

function listValues({ holders, values }: AttributeValues, sampled: number, isWhole: boolean): string {
	const printed = [...new Set([...values].map((value) => printJson(encodeAttribute(value))))].sort();
	if (printed.size() > MAX_VALUES || printed.some((text) => text.size() > MAX_VALUE_BYTES)) return "...";
	return [...printed, ...(holders < sampled ? ["nil"] : []), ...(isWhole ? [] : ["..."])].join("|");
}

/**
 * Describes a group's tags and attributes, as ` {tag Coin; Species="Oak"|"Pine"}`. Places use these to tell similar
 * objects apart, and the model would otherwise need another request to read them. Yields.
 */
export function describeTraits({ members }: Run, pace: Pacer): string {
	const sampled = math.min(members.size(), MAX_SAMPLED);
	const isWhole = sampled === members.size();
	const tags = new Map<string, number>();
	const attributes = new Map<string, AttributeValues>();
	for (const index of $range(0, sampled - 1)) {
		pace();
		const { instance } = members[index];
		for (const tag of tagsOf(instance)) tags.set(tag, (tags.get(tag) ?? 0) + 1);
		for (const [name, value] of attributesOf(instance)) {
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
