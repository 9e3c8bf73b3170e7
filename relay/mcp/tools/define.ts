import { CallError, type Bridge } from "../bridge";
import type { Tool, ToolReply } from "../tool";

/** An argument's JSON Schema and static type. It uses only the keywords that every provider takes. */
export interface Field<Value> {
	readonly schema: object;
	readonly isOptional?: boolean;
	/** Checks the rules that those keywords cannot express. The value has already passed the schema. */
	readonly read: (value: unknown, name: string) => Value;
}

type Fields = Readonly<Record<string, Field<unknown>>>;

export type ValuesOf<Given extends Fields> = { readonly [Name in keyof Given]: ReturnType<Given[Name]["read"]> };

function field<Value>(schema: object): Field<Value> {
	return { schema, read: (value) => value as Value };
}

export const text = (description: string) => field<string>({ type: "string", description });
export const flag = (description: string) => field<boolean>({ type: "boolean", description });
export const anyValue = (description: string) => field<unknown>({ description });
export const record = (description: string) => field<Record<string, unknown>>({ type: "object", description });

export function choice<const Word extends string>(words: readonly Word[], description: string): Field<Word> {
	return field({ type: "string", enum: words, description });
}

/** A string with at least one character. */
export function nonEmptyText(description: string): Field<string> {
	return {
		...text(description),
		read(value, name) {
			if (value === "") throw new CallError(`"${name}" is empty.`);
			return value as string;
		},
	};
}

/** An integer of at least `min`. Its schema says "number", as robloxstudio-mcp's does. */
export function integer(min: number, description: string): Field<number> {
	return {
		schema: { type: "number", description },
		read(value, name) {
			if (Number.isSafeInteger(value) && Number(value) >= min) return Number(value);
			throw new CallError(`"${name}" must be a whole number, ${min} or more, not ${String(value)}.`);
		},
	};
}

export function vector3(description: string): Field<number[]> {
	return {
		schema: { type: "array", items: { type: "number" }, description },
		read(value, name) {
			if ((value as number[]).length === 3) return value as number[];
			throw new CallError(`"${name}" must be three numbers, [x, y, z].`);
		},
	};
}

export function optional<Value>(inner: Field<Value>): Field<Value | undefined> {
	const read = (value: unknown, name: string) => (value === undefined ? undefined : inner.read(value, name));
	return { schema: inner.schema, isOptional: true, read };
}

/** A list with at least one item. */
export function list<Item>(item: Field<Item>, description: string): Field<Item[]> {
	return {
		schema: { type: "array", items: item.schema, description },
		read(value, name) {
			if ((value as unknown[]).length === 0) throw new CallError(`"${name}" is empty.`);
			return (value as unknown[]).map((each, index) => item.read(each, `${name}[${index}]`));
		},
	};
}

/** An object that rejects unknown keys, since a misspelt option would otherwise be silently ignored. */
export function object<Given extends Fields>(fields: Given) {
	const entries = Object.entries(fields);
	const required = entries.filter(([, { isOptional }]) => isOptional !== true).map(([name]) => name);
	const properties = Object.fromEntries(entries.map(([name, { schema }]) => [name, schema]));
	return {
		schema: { type: "object" as const, properties, ...(required.length > 0 && { required }) },
		read(value: unknown, name: string) {
			const given = value as Record<string, unknown>;
			const within = (key: string) => (name === "" ? key : `${name}.${key}`);
			const unknown = Object.keys(given).find((key) => !Object.hasOwn(fields, key));
			if (unknown !== undefined) {
				const known = entries.length === 0 ? "" : ` The arguments are ${Object.keys(fields).join(", ")}.`;
				throw new CallError(`There is no argument "${within(unknown)}".${known}`);
			}
			return Object.fromEntries(
				entries.map(([key, { read }]) => [key, read(given[key], within(key))]),
			) as ValuesOf<Given>;
		},
	};
}

/** What a tool can do to the place. A playtest leaves it as it was, but runs the game's code. */
const EFFECTS = {
	reads: { readOnly: true, annotations: { destructiveHint: false } },
	adds: { readOnly: false, annotations: { destructiveHint: false } },
	overwrites: { readOnly: false, annotations: { destructiveHint: true } },
	plays: { readOnly: true, annotations: { readOnlyHint: false, destructiveHint: false } },
} as const;

interface Definition<Given extends Fields> {
	readonly name: string;
	readonly effect: keyof typeof EFFECTS;
	readonly description: string;
	readonly fields: Given;
	/** The tool can reach outside the place, for example to the network. */
	readonly openWorld?: boolean;
	readonly windowless?: boolean;
	readonly run: (args: ValuesOf<Given>, bridge: Bridge) => Promise<ToolReply>;
}

export function defineTool<Given extends Fields>(definition: Definition<Given>): Tool {
	const { name, description, windowless, openWorld = false } = definition;
	const { readOnly, annotations } = EFFECTS[definition.effect];
	const { schema, read } = object(definition.fields);
	return {
		name,
		description,
		inputSchema: schema,
		readOnly,
		annotations: { ...annotations, openWorldHint: openWorld },
		windowless,
		run: async (args, bridge) => definition.run(read(args, ""), bridge),
	};
}
