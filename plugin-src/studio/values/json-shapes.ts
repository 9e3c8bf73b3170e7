import { NIL, type Json, type Values } from "../../protocol/declaration";

const SPECIAL_NUMBERS = new Map([
	["inf", math.huge],
	["-inf", -math.huge],
	["nan", 0 / 0],
]);

export function isNil(json: Json): boolean {
	return typeIs(json, "table") && (json as Values).type === NIL.type;
}

/** An empty table counts as a list, since Studio cannot tell `{}` from `[]`. */
export function asList(json: Json | undefined): readonly Json[] | undefined {
	if (!typeIs(json, "table")) return undefined;
	const list = json as readonly Json[];
	return list.size() > 0 || next(list)[0] === undefined ? list : undefined;
}

/** An object's field, whatever its case: models write both `X` and `x`. */
export function field(json: Json | undefined, name: string): Json | undefined {
	if (!typeIs(json, "table")) return undefined;
	for (const [key, value] of pairs(json as Values)) {
		if (typeIs(key, "string") && key.lower() === name.lower()) return value;
	}
	return undefined;
}

/**
 * Whether the JSON has no fields but these. Without this check, a misspelt optional field would be silently ignored.
 */
export function hasOnly(json: Json, names: readonly string[]): boolean {
	if (!typeIs(json, "table") || asList(json) !== undefined) return true;
	return sortedKeys(json).every((key) => names.some((name) => name.lower() === key.lower()));
}

/** Luau tables have no key order, so keys are sorted wherever the order matters. */
export function sortedKeys(values: object | undefined): string[] {
	const keys: string[] = [];
	for (const [key] of pairs((values ?? {}) as Values)) keys.push(tostring(key));
	return keys.sort();
}

export function toNumber(json: Json | undefined): number | undefined {
	if (typeIs(json, "number")) return json;
	return typeIs(json, "string") ? (SPECIAL_NUMBERS.get(json) ?? tonumber(json)) : undefined;
}

/** JSON has no infinity or NaN, so those are written as strings. */
export function fromNumber(value: number): Json {
	if (value !== value) return "nan";
	if (math.abs(value) === math.huge) return value > 0 ? "inf" : "-inf";
	return value;
}

/** Converts every item, or returns undefined if any cannot be converted. */
export function convertAll<From extends defined, To extends defined>(
	items: readonly From[] | undefined,
	convert: (item: From) => To | undefined,
): To[] | undefined {
	const converted = items?.mapFiltered((item) => convert(item));
	return converted?.size() === items?.size() ? converted : undefined;
}

/** Reads one number for each name, from a list or from named fields. */
export function toNumbers(json: Json | undefined, names: readonly string[]): number[] | undefined {
	const numbers = convertAll(asList(json) ?? convertAll(names, (name) => field(json, name)), toNumber);
	return numbers?.size() === names.size() ? numbers : undefined;
}

const scratch = buffer.create(4);

function toFloat32(value: number): number {
	buffer.writef32(scratch, 0, value);
	return buffer.readf32(scratch, 0);
}

/** The shortest decimal that a 32-bit float reads back as: 0.1 rather than 0.10000000149. */
export function shorten(value: number): number {
	if (toFloat32(value) !== value || value % 1 === 0) return value;
	for (let digits = 1; digits <= 9; digits++) {
		const short = tonumber(string.format(`%.${digits}g`, value))!;
		if (toFloat32(short) === value) return short;
	}
	return value;
}

export function fromFloats(...values: number[]): Json {
	return values.map((value) => fromNumber(shorten(value)));
}
