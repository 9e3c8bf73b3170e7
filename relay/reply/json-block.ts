import { LIMITS } from "../../plugin-src/protocol/limits";
import type { PlannedStep } from "../../plugin-src/protocol/wire";
import { isObject, type JsonObject } from "../json";
import { JsonReader, type OpenContainer } from "./json-reader";
import type { StepSequence } from "./step-sequence";
import { actionFieldsOf, asWrapped, isActionName, STEP_FORMAT } from "./validate-action";

/** `steps`: it held a plan or steps. `example`: any other JSON, which is only displayed. */
export type BlockState = "open" | "steps" | "example" | "broken";

const PLAN_FORMAT = 'Write the plan as {"goal": "…", "steps": [{"id": 1, "title": "…"}]}.';

/** Whether text that cannot be parsed was meant as a plan or a step. */
export function looksLikeSteps(text: string): boolean {
	return /\baction["']?\s*:\s*\{/.test(text) || (/\bgoal["']?\s*:/.test(text) && /\bsteps["']?\s*:/.test(text));
}

/**
 * One JSON value in a reply. If it is a plan with its actions inline, each step is emitted as soon as it is complete,
 * before the plan's JSON has closed.
 */
export class JsonBlock {
	text = "";
	private readonly reader = new JsonReader((value, parents) => this.readInnerValue(value, parents));
	private problem = "";
	private released = false;
	private goalSent = false;
	private moreSent = false;
	/** Planned steps that no event has announced yet. */
	private unannounced: PlannedStep[] = [];
	/** Where the text of the step being read begins. */
	private stepStart = 0;

	/** `onStep` is called after each step of a list. */
	constructor(
		private readonly steps: StepSequence,
		private readonly onStep: () => void,
	) {}

	push(char: string): BlockState {
		this.text += char;
		const progress = this.reader.push(char);
		switch (progress.kind) {
			case "open":
				return "open";
			case "whole":
				return this.readWhole(progress.value) ? "steps" : "example";
			case "too-deep":
				this.steps.halt(
					`The reply nests JSON more than ${LIMITS.nesting} levels deep: try again, or use a stronger model.`,
				);
				return "open";
			case "broken":
				this.problem = `${progress.problem} at the end of \`${this.text.slice(-50).trim()}\``;
				return "broken";
		}
	}

	/** Reports a broken block if it was meant as steps, and says whether it was. `text` runs from its start to its end. */
	reportBroken(text: string): boolean {
		if (!this.released && !looksLikeSteps(text)) return false;
		const id = /^[\s,]*\{\s*"id"\s*:\s*"?([\w.-]+)"?\s*,/.exec(text.slice(this.stepStart))?.[1];
		const advice = "Send it again as valid JSON, with every quote inside a string escaped, and any steps after it.";
		this.steps.invalid(`The JSON cannot be read: ${this.problem}. ${advice}`, id);
		return true;
	}

	private readInnerValue(value: unknown, parents: readonly OpenContainer[]): void {
		const [root, list] = parents;
		if (root === undefined || parents.length > 2) return;
		if (Array.isArray(root.value)) {
			if (list === undefined && isObject(value) && this.isStep(value)) this.release(value, idOf(value));
		} else if (root.key === "steps" && Array.isArray(list?.value)) {
			this.readPlanEntry(value, root.value, list.value.length);
		}
	}

	private readPlanEntry(entry: unknown, plan: JsonObject, position: number): void {
		const step = isObject(entry) ? entry : { title: entry };
		const id = idOf(step) ?? String(position);
		const description = textOf(step.description);
		const title = textOf(step.title) ?? textOf(step.name) ?? description ?? `Step ${id}`;
		this.unannounced.push({ id, title, description });

		const fields = actionFieldsOf(step);
		const triesToAct = (step.action ?? undefined) !== undefined || fields.length > 1;
		if (!hasAction(step) && !(triesToAct && isHeadedAsPlan(plan))) return;
		this.steps.stopWaiting();
		this.announce(plan, true);
		this.release(step, id);
	}

	private release(step: JsonObject, id: string | undefined): void {
		this.released = true;
		this.stepStart = this.text.length;
		this.steps.step(step, id, { inList: true });
		this.onStep();
	}

	private announce(plan: JsonObject, mayGoOn?: true): void {
		const goal = this.goalSent ? undefined : textOf(plan.goal);
		const more = this.moreSent ? undefined : moreOf(plan);
		if (goal === undefined && more === undefined && this.unannounced.length === 0) return;
		this.steps.plan(goal, this.unannounced, mayGoOn, more);
		this.moreSent ||= more !== undefined;
		this.goalSent ||= goal !== undefined;
		this.unannounced = [];
	}

	/** Handles the finished value. Returns false if it is only an example. */
	private readWhole(value: unknown): boolean {
		if (!isObject(value)) return this.released;
		if (saysOnlyMore(value)) {
			this.steps.stopWaiting();
			this.announce({ more: value.more });
			return true;
		}
		const isPlan = this.released || (Array.isArray(value.steps) && (isHeadedAsPlan(value) || addsSteps(value)));
		if (isPlan) {
			if (!this.released) this.steps.stopWaiting();
			// An empty plan would pass for one whose steps are all done.
			if (this.released || this.unannounced.length > 0) this.announce(value);
			else if (!hasAction(value)) this.steps.invalid(`The plan has no steps. ${PLAN_FORMAT}`);
		}
		if (isPlan ? hasAction(value) : this.isStep(value)) {
			this.steps.step(value, idOf(value));
		} else if (!isPlan) {
			if (!isHeadedAsPlan(value) || !Object.keys(value).every((name) => PLAN_MEMBERS.includes(name))) return false;
			this.steps.invalid(`The plan needs a list of "steps". ${PLAN_FORMAT} ${STEP_FORMAT}`);
		}
		return true;
	}

	/** Game data can have an "action" or a "type" key too, so a malformed step must also have an id or follow a plan. */
	private isStep(value: JsonObject): boolean {
		if (hasAction(value) || asWrapped(value) !== undefined) return true;
		const hasId = idOf(value) !== undefined;
		if (isActionName(value.type)) return hasId || this.steps.hasPlan;
		return hasId && this.steps.hasPlan && ("action" in value || actionFieldsOf(value).length > 1);
	}
}

const PLAN_MEMBERS = ["mode", "goal", "steps", "more"];

function moreOf({ more }: JsonObject): boolean | undefined {
	return more === true || more === "true" ? true : more === false || more === "false" ? false : undefined;
}

/** `{"more": …}` alone, or a plan with no steps that ends a job. */
function saysOnlyMore(value: JsonObject): boolean {
	const names = Object.keys(value);
	if (names.length === 1) return moreOf(value) !== undefined;
	const { steps = [] } = value;
	const hasNoSteps = Array.isArray(steps) && steps.length === 0;
	return moreOf(value) === false && hasNoSteps && names.every((name) => PLAN_MEMBERS.includes(name));
}

function hasAction(step: JsonObject): boolean {
	return isObject(step.action) || isActionName(step.action);
}

function isHeadedAsPlan(value: JsonObject): boolean {
	return value.mode === "plan" || typeof value.goal === "string";
}

/** A plan that only adds steps needs no goal. */
function addsSteps({ steps }: JsonObject): boolean {
	return (
		Array.isArray(steps) && steps.length > 0 && steps.every((step) => isObject(step) && "id" in step && "title" in step)
	);
}

function idOf({ id }: JsonObject): string | undefined {
	return typeof id === "number" ? String(id) : textOf(id)?.trim();
}

function textOf(value: unknown): string | undefined {
	return typeof value === "string" && value.trim() !== "" ? value : undefined;
}
