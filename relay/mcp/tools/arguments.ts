// The kinds of argument that tools take. Clients send numbers, flags and lists as text, and fill the arguments that
// they do not use with "", 0, [] or null. Each kind reads those forms wherever their meaning is plain.
import { isObject, parseJson } from "../../json";
import { show } from "../../reply/validate-arguments";

export class ArgumentError extends Error {}

/** An argument's JSON Schema and static type. The schema uses only the keywords that every provider takes. */
export interface Field<Value> {
	readonly schema: object;
	readonly isOptional?: boolean;
	/** Gives the value in its proper type, or throws an `ArgumentError`. */
	readonly read: (value: unknown, name: string) => Value;
	/** Whether this is what a client sends for an argument that it means to leave out. */
	readonly isFiller: (value: unknown) => boolean;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;

export type ValuesOf<Given extends Fields> = { readonly [Name in keyof Given]: ReturnType<Given[Name]["read"]> };

/** The value that text stands for, if it is JSON. Anything else is returned as it is. */
export function unquoted(value: unknown): unknown {
	const parsed = typeof value === "string" ? parseJson(value) : undefined;
	return parsed === undefined ? value : parsed;
}

function isBlank(given: unknown): boolean {
	const value = unquoted(given);
	return value === null || value === "" || (typeof value === "object" && Object.values(value).every(isBlank));
}

/** For an argument that is no number. The text "0" is a value. */
export function isBlankOrZero(given: unknown): boolean {
	return given === 0 || isBlank(given);
}

/** `convert` gives `undefined` for a value that is not `wanted`. */
function field<Value>(
	schema: object,
	wanted: string,
	convert: (value: unknown, name: string) => Value | undefined,
	isFiller = isBlankOrZero,
): Field<Value> {
	const read = (value: unknown, name: string) => {
		if (value === undefined) throw new ArgumentError(`"${name}" is missing.`);
		const converted = convert(value, name);
		if (converted !== undefined) return converted;
		throw new ArgumentError(`"${name}" must be ${wanted}, not ${show(value)}.`);
	};
	return { schema, read, isFiller };
}

function asText(value: unknown): string | undefined {
	return typeof value === "string" || typeof value === "number" || typeof value === "boolean" ? `${value}` : undefined;
}

/** Text in which "" has a meaning of its own. */
export function text(description: string): Field<string> {
	return field({ type: "string", description }, "a string", asText, (value) => value === null);
}

export function nonEmptyText(description: string): Field<string> {
	const convert = (value: unknown, name: string) => {
		if (value === "") throw new ArgumentError(`"${name}" is empty.`);
		return asText(value);
	};
	const isFiller = (value: unknown) => (typeof value === "string" ? value === "" : isBlankOrZero(value));
	return field({ type: "string", description }, "a string", convert, isFiller);
}

export function flag(description: string): Field<boolean> {
	const convert = (value: unknown) => [true, false].find((each) => `${each}` === asText(value)?.toLowerCase());
	return field({ type: "boolean", description }, "true or false", convert);
}

/** An argument of any type. Some clients send it as JSON in text, which only the tool can tell from text itself. */
export function anyValue(description: string): Field<unknown> {
	return field({ description }, "a value", (value) => value);
}

function asObject(given: unknown): Record<string, unknown> | undefined {
	const value = unquoted(given);
	return isObject(value) ? value : undefined;
}

export function record(description: string): Field<Record<string, unknown>> {
	return field({ type: "object", description }, "an object", asObject);
}

export function choice<const Word extends string>(words: readonly Word[], description: string): Field<Word> {
	const convert = (value: unknown) => words.find((word) => word.toLowerCase() === asText(value)?.toLowerCase());
	return field({ type: "string", enum: words, description }, `one of ${words.join(", ")}`, convert);
}

/** An integer of at least `min`. Its schema says "number", as robloxstudio-mcp's does. */
export function integer(min: number, description: string): Field<number> {
	const convert = (given: unknown) => {
		const value = unquoted(given);
		return Number.isSafeInteger(value) && Number(value) >= min ? Number(value) : undefined;
	};
	const isFiller = (value: unknown) => isBlank(value) || (min > 0 && unquoted(value) === 0);
	return field({ type: "number", description }, `a whole number, ${min} or more`, convert, isFiller);
}

function asVector3(given: unknown): number[] | undefined {
	const value = unquoted(given);
	const numbers = Array.isArray(value) ? value.map(unquoted) : [];
	return numbers.length === 3 && numbers.every((each) => typeof each === "number") ? numbers : undefined;
}

export function vector3(description: string): Field<number[]> {
	return field({ type: "array", items: { type: "number" }, description }, "three numbers, [x, y, z]", asVector3);
}

/** Three factors. Nobody means to multiply a size by zero. */
export function factors(description: string): Field<number[]> {
	return {
		...vector3(description),
		isFiller: (value) => isBlankOrZero(value) || asVector3(value)?.every((factor) => factor === 0) === true,
	};
}

export function optional<Value>(inner: Field<Value>): Field<Value | undefined> {
	const read = (value: unknown, name: string) =>
		value === undefined || inner.isFiller(value) ? undefined : inner.read(value, name);
	return { ...inner, isOptional: true, read };
}

/** A list with at least one item. A lone item counts as a list of one. */
export function list<Item>(item: Field<Item>, description: string): Field<Item[]> {
	const itemsOf = (given: unknown): unknown[] => {
		const value = unquoted(given);
		return Array.isArray(value) ? value : [given];
	};
	const convert = (given: unknown, name: string) => {
		if (isBlank(given)) throw new ArgumentError(`"${name}" is empty.`);
		return itemsOf(given).map((each, index) => item.read(each, `${name}[${index}]`));
	};
	const isFiller = (value: unknown) => isBlankOrZero(value) || itemsOf(value).every(item.isFiller);
	return field({ type: "array", items: item.schema, description }, "a list", convert, isFiller);
}

/** An object that rejects unknown keys, since a misspelt option would otherwise be silently ignored. */
export function object<Given extends Fields>(fields: Given) {
	const entries = Object.entries(fields);
	const required = entries.filter(([, { isOptional }]) => isOptional !== true).map(([name]) => name);
	const properties = Object.fromEntries(entries.map(([name, { schema }]) => [name, schema]));
	const schema = { type: "object" as const, properties, ...(required.length > 0 && { required }) };
	const convert = (value: unknown, name: string) => {
		const given = asObject(value);
		if (given === undefined) return undefined;
		const within = (key: string) => (name === "" ? key : `${name}.${key}`);
		const unknown = Object.keys(given).find((key) => !Object.hasOwn(fields, key) && !isBlank(given[key]));
		if (unknown !== undefined) {
			const known = entries.length === 0 ? "" : ` The arguments are ${Object.keys(fields).join(", ")}.`;
			throw new ArgumentError(`There is no argument ${show(within(unknown))}.${known}`);
		}
		const values = entries.map(([key, { read }]) => [key, read(given[key], within(key))]);
		return Object.fromEntries(values) as ValuesOf<Given>;
	};
	return { ...field(schema, "an object", convert), schema };
}
