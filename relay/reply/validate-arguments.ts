import { CHILD_ARGUMENTS, NIL, type ArgumentDeclaration } from "../../plugin-src/protocol/declaration";
import { isObject, type JsonObject } from "../json";

/** What small models call the kinds of script. */
const SYNONYMS = new Map([
	["serverscript", "script"],
	["server", "script"],
	["clientscript", "localscript"],
	["client", "localscript"],
	["local", "localscript"],
	["module", "modulescript"],
]);

/** Formats a value for an error message, truncated if it is long. */
export function show(value: unknown): string {
	const text = JSON.stringify(value) ?? "nothing";
	return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/**
 * Returns the arguments in the form that the plugin expects, and adds each error to `problems`. Code may be absent,
 * since it can follow in a fence. `where` is the prefix for the names of a nested child's arguments.
 */
export function validateArguments(
	given: JsonObject,
	declared: readonly ArgumentDeclaration[],
	problems: string[],
	where = "",
): JsonObject {
	const names = declared.map(({ name }) => name);
	const unknown = Object.keys(given).filter((name) => !names.includes(name) && given[name] !== null);
	if (unknown.length > 0) {
		const listed = unknown.slice(0, 5).map((name) => show(where + name));
		const hint = names.includes("properties") ? '; Roblox properties go inside "properties"' : "";
		problems.push(`there is no argument ${listed.join(" or ")} (the arguments are ${names.join(", ")}${hint})`);
	}

	const result: JsonObject = {};
	for (const argument of declared) {
		const value = given[argument.name];
		const name = where + argument.name;
		if (value !== undefined && value !== null) result[argument.name] = validateValue(value, argument, name, problems);
		else if (argument.optional !== true && argument.kind !== "code") problems.push(`"${name}" is missing`);
	}
	return result;
}

function validateValue(value: unknown, argument: ArgumentDeclaration, name: string, problems: string[]): unknown {
	const wrong = (wanted: string) => void problems.push(`"${name}" must be ${wanted}, not ${show(value)}`);
	switch (argument.kind) {
		case "text":
			if (Number.isSafeInteger(value)) return String(value);
			return typeof value === "string" ? value : wrong("a string");
		case "code":
			return typeof value === "string" ? value : wrong("one string of Luau");
		case "count": {
			const count = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
			return Number.isSafeInteger(count) && Number(count) >= 0 ? count : wrong("a whole number, zero or more");
		}
		case "flag":
			return typeof value === "boolean" ? value : wrong("true or false");
		case "choice": {
			const choices = argument.choices ?? [];
			const letters = typeof value === "string" ? value.toLowerCase().replace(/[\s_-]/g, "") : "";
			const word = SYNONYMS.get(letters) ?? letters;
			return choices.find((choice) => choice.toLowerCase() === word) ?? wrong(`one of ${choices.join(", ")}`);
		}
		case "texts": {
			const list = typeof value === "string" ? [value] : asList(value);
			return list?.every((item) => typeof item === "string") ? list : wrong("a list of strings");
		}
		case "value":
			return withoutNulls(value);
		case "values":
			if (asList(value)?.length === 0) return {};
			return isObject(value) ? withoutNulls(value) : wrong('an object such as {"Name": value}');
		case "children": {
			const list = asList(value);
			if (!list?.every(isObject)) return wrong("a list of objects that each have a className");
			return list.map((child, index) => validateArguments(child, CHILD_ARGUMENTS, problems, `${name}[${index}].`));
		}
	}
}

function asList(value: unknown): unknown[] | undefined {
	if (Array.isArray(value)) return value as unknown[];
	return isObject(value) && Object.keys(value).length === 0 ? [] : undefined;
}

function withoutNulls(value: unknown): unknown {
	if (value === null) return NIL;
	if (Array.isArray(value)) return value.map(withoutNulls);
	if (!isObject(value)) return value;
	return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withoutNulls(inner)]));
}
