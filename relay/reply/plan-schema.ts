import {
	CHILD_ARGUMENTS,
	type ActionDeclaration,
	type ArgumentDeclaration,
} from "../../plugin-src/protocol/declaration";
import type { JsonObject } from "../json";
import { CHAT_ACTIONS } from "./chat-actions";

// Only type, description, properties, required, items and enum are safe on every server. So there is no union: one
// object holds the arguments of all actions. Nor is there a reference: children are spelled out a few levels deep.
const CHILD_LEVELS = 3;

const TEXT = { type: "string" };
const NUMBERS = { type: "array", items: { type: "number" } };
const VALUE_SCHEMAS: Record<string, JsonObject> = { offset: NUMBERS, positions: { type: "array", items: NUMBERS } };

function argumentSchema(argument: ArgumentDeclaration, levels: number): JsonObject {
	switch (argument.kind) {
		case "text":
		case "code":
			return TEXT;
		case "count":
			return { type: "integer" };
		case "flag":
			return { type: "boolean" };
		case "choice":
			return { ...TEXT, enum: argument.choices };
		case "texts":
			return { type: "array", items: TEXT };
		case "value":
			// Some llama.cpp builds refuse a schema with no type, so each free value is narrowed to its usual one.
			return VALUE_SCHEMAS[argument.name] ?? TEXT;
		case "values":
			return { type: "object", description: "Any names, each with its value." };
		case "children":
			return { type: "array", items: levels === 0 ? { type: "object" } : childSchema(levels - 1) };
	}
}

function childSchema(levels: number): JsonObject {
	const args: readonly ArgumentDeclaration[] = CHILD_ARGUMENTS;
	const required = args.filter(({ optional }) => optional !== true).map(({ name }) => name);
	return { type: "object", properties: propertiesOf(args, levels), required };
}

/** A model that is held to a schema must write keys in the schema's order, so they are sorted into a natural one. */
function writingOrder({ name, kind }: ArgumentDeclaration): number {
	if (["className", "path", "paths"].includes(name)) return 0;
	return kind === "code" ? 2 : 1;
}

function propertiesOf(args: readonly ArgumentDeclaration[], levels: number): JsonObject {
	const ordered = [...args].sort((first, second) => writingOrder(first) - writingOrder(second));
	return Object.fromEntries(ordered.map((argument) => [argument.name, argumentSchema(argument, levels)]));
}

function signature({ name, args }: ActionDeclaration): string {
	return `${name}(${args.map((argument) => argument.name + (argument.optional === true ? "?" : "")).join(", ")})`;
}

const ACTION_SCHEMA = {
	type: "object",
	description: `Give only the arguments of the chosen type: ${CHAT_ACTIONS.map(signature).join("; ")}.`,
	properties: {
		type: { ...TEXT, enum: CHAT_ACTIONS.map(({ name }) => name) },
		...propertiesOf(
			CHAT_ACTIONS.flatMap(({ args }) => args),
			CHILD_LEVELS,
		),
	},
	required: ["type"],
};

const STEP_SCHEMA = {
	type: "object",
	properties: { id: { type: "integer" }, title: TEXT, action: ACTION_SCHEMA },
	required: ["id", "title", "action"],
};

/** The JSON Schema of a plan with its actions inline. */
export const PLAN_SCHEMA: JsonObject = {
	type: "object",
	properties: { goal: TEXT, more: { type: "boolean" }, steps: { type: "array", items: STEP_SCHEMA } },
	required: ["goal", "steps"],
};
