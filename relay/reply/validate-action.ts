import { ACTIONS, type Action } from "../../plugin-src/protocol/actions";
import type { ActionDeclaration } from "../../plugin-src/protocol/declaration";
import { isObject, type JsonObject } from "../json";
import { CHAT_ACTIONS } from "./chat-actions";
import { nearestNames } from "./nearest-names";
import { show, validateArguments } from "./validate-arguments";

export type Validation =
	/** `awaits` names the code argument that is absent or empty, and so may follow in a fence. */
	| { readonly kind: "valid"; readonly action: Action; readonly awaits?: string }
	/** `mayHaveFence`: a fence that comes next is probably this step's code. */
	| { readonly kind: "invalid"; readonly error: string; readonly mayHaveFence: boolean };

const ACTION_NAMES = CHAT_ACTIONS.map(({ name }) => name);
const FIELD_NAMES = new Set(["type", ...CHAT_ACTIONS.flatMap(({ args }) => args.map(({ name }) => name))]);
const MAX_PROBLEMS = 6;

export const STEP_FORMAT = 'Write each step as {"id": 1, "action": {"type": "…", …its arguments}}.';

export function isActionName(name: unknown): boolean {
	return typeof name === "string" && ACTION_NAMES.includes(name);
}

/** The keys on the step itself that belong inside its "action". */
export function actionFieldsOf(step: JsonObject): string[] {
	return Object.keys(step).filter((name) => FIELD_NAMES.has(name) && step[name] !== null);
}

/** The step that was meant, if this is a valid action that only lacks the `{"action": …}` around it. */
export function asWrapped({ id, title, description, ...action }: JsonObject): JsonObject | undefined {
	const step = { id, title, description, action };
	return isActionName(action.type) && validateStep(step, CHAT_ACTIONS).kind === "valid" ? step : undefined;
}

/** Checks a step's action against its declaration. An error tells the model how to put it right. */
export function validateStep(step: JsonObject, declarations: readonly ActionDeclaration[] = ACTIONS): Validation {
	if (!isObject(step.action)) {
		const fields = actionFieldsOf(step);
		const stray = fields.length > 0 ? `: ${quoted(fields, ", ")} must be inside it` : "";
		return { kind: "invalid", error: `The step needs an "action" object${stray}. ${STEP_FORMAT}`, mayHaveFence: true };
	}
	const { type, ...given } = step.action;
	const declaration = declarations.find(({ name }) => name === type);
	if (declaration === undefined) return { kind: "invalid", error: unknownAction(type), mayHaveFence: true };

	const names = declaration.args.map(({ name }) => name);
	const stray = actionFieldsOf(step).filter((name) => names.includes(name) && given[name] === undefined);
	const problems = stray.length > 0 ? [`${quoted(stray, ", ")} must be inside "action", not beside it`] : [];
	const args = validateArguments(given, declaration.args, problems);
	for (const group of declaration.needsAny ?? []) {
		if (group.every((name) => isBlank(args, name))) problems.push(`it needs ${quoted(group, " or ")}`);
	}

	const awaits = declaration.args.find(({ kind, name }) => kind === "code" && (args[name] ?? "") === "")?.name;
	if (problems.length === 0) return { kind: "valid", action: { type, ...args } as Action, awaits };
	const error = `${declaration.name}: ${problems.slice(0, MAX_PROBLEMS).join("; ")}.`;
	return { kind: "invalid", error, mayHaveFence: awaits !== undefined };
}

/** An argument of the wrong type does not count as blank, because it is already reported. */
function isBlank(args: JsonObject, name: string): boolean {
	return !(name in args) || ['""', "[]", "{}"].includes(JSON.stringify(args[name]));
}

function unknownAction(type: unknown): string {
	const all = `The actions are ${ACTION_NAMES.join(", ")}.`;
	if (typeof type !== "string") return `"action" needs a "type" inside it, as a string. ${all}`;
	const nearest = nearestNames(type, ACTION_NAMES, 3);
	return `There is no action ${show(type)}. ${nearest.length > 0 ? `Nearest: ${nearest.join(", ")}. ` : ""}${all}`;
}

function quoted(names: readonly string[], separator: string): string {
	return names.map((name) => `"${name}"`).join(separator);
}
