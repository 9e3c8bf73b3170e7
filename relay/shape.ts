// Type guards for parsed JSON, and ways to combine them. A schema library would take the relay past its memory target.
import { isObject } from "./json";

export type Guard<Value> = (value: unknown) => value is Value;

export const isString = (value: unknown): value is string => typeof value === "string";
export const isNumber = (value: unknown): value is number => typeof value === "number";
export const isBoolean = (value: unknown): value is boolean => typeof value === "boolean";

export function oneOf<const Word extends string>(...words: Word[]): Guard<Word> {
	return (value): value is Word => words.includes(value as Word);
}

export function optional<Value>(guard: Guard<Value>): Guard<Value | undefined> {
	return (value): value is Value | undefined => value === undefined || guard(value);
}

export function arrayOf<Item>(isItem: Guard<Item>): Guard<Item[]> {
	return (value): value is Item[] => Array.isArray(value) && value.every(isItem);
}

/** Keys that have no guard are allowed, and are not checked. */
export function objectOf<Value>(guards: { readonly [Key in keyof Value]-?: Guard<Value[Key]> }): Guard<Value> {
	const entries = Object.entries<Guard<unknown>>(guards);
	return (value): value is Value => isObject(value) && entries.every(([key, guard]) => guard(value[key]));
}

export function anyOf<Value>(...guards: Guard<Value>[]): Guard<Value> {
	return (value): value is Value => guards.some((guard) => guard(value));
}

/** Adds a condition to a guard. `test` only sees values that have passed the guard. */
export function refine<Value>(guard: Guard<Value>, test: (value: Value) => boolean): Guard<Value> {
	return (value): value is Value => guard(value) && test(value);
}
