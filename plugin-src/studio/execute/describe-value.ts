import { quietly } from "../../std/result";
import { createAddresser } from "../place/address";
import { printJson } from "../values/print-json";
import type { Values } from "./varargs";

const MAX_DEPTH = 12;
const MAX_ENTRIES = 5000;

/** A `tostring` that never throws. Code can define a `__tostring` that does. */
export function printable(value: unknown): string {
	const [printed, text] = pcall(() => tostring(value));
	return printed ? text : `a ${typeOf(value)}`;
}

/** Shows each value as text: an object as its address, and a table as JSON unless it has a `__tostring`. */
export function describeValues(values: Values): string[] {
	const address = createAddresser();
	const open = new Set<object>();
	let room = MAX_ENTRIES;

	const plain = (value: unknown) =>
		(typeIs(value, "Instance") && value !== game ? quietly(() => address(value)) : undefined) ?? printable(value);
	const hasContents = (value: unknown): value is object =>
		typeIs(value, "table") && printable(value).sub(1, 9) === "table: 0x";

	function nested(value: unknown): string {
		if (typeIs(value, "number") || typeIs(value, "boolean")) return tostring(value);
		if (!hasContents(value)) return printJson(plain(value));
		if (open.has(value)) return '"(itself)"';
		if (open.size() >= MAX_DEPTH) return '"(too deep)"';
		open.add(value);
		const entries: { key: unknown; text: string }[] = [];
		let isCut = false;
		for (const [key, item] of pairs(value)) {
			isCut = room-- <= 0;
			if (isCut) break;
			entries.push({ key, text: nested(item) });
		}
		open.delete(value);
		if (entries.every(({ key }, index) => key === index + 1))
			return `[${[...entries.map(({ text }) => text), ...(isCut ? ['"(more)"'] : [])].join(",")}]`;
		const fields = entries.map(({ key, text }) => `${printJson(plain(key))}:${text}`).sort();
		return "{" + [...fields, ...(isCut ? ['"(more)":true'] : [])].join(",") + "}";
	}

	const texts: string[] = [];
	for (const index of $range(0, values.n - 1)) {
		const value = values[index];
		texts.push(hasContents(value) ? nested(value) : plain(value));
	}
	return texts;
}
