import type { Action } from "../../plugin-src/protocol/actions";
import { LIMITS } from "../../plugin-src/protocol/limits";
import type { PlannedStep, TurnEvent } from "../../plugin-src/protocol/wire";
import type { JsonObject } from "../json";
import { CHAT_ACTIONS } from "./chat-actions";
import { asWrapped, validateStep } from "./validate-action";

/** A valid step that waits for its fence. */
interface PendingStep {
	readonly id?: string;
	readonly title?: string;
	readonly action: Action;
	readonly argument: string;
	/** An earlier step is missing its code, so the next fence could belong to either step. */
	readonly isAmbiguous: boolean;
}

/** Luau never starts like this, not even a fragment of it. */
const STARTS_AS_JSON = /^[\s[]*\{\s*"[^"\n]*"\s*:/;

/**
 * Pairs each step with its code fence, and emits steps in the order written. If it is unclear which step a fence
 * belongs to, the step is reported as invalid.
 */
export class StepSequence {
	/** Why the reply must not be read any further. */
	haltReason?: string;
	hasPlan = false;
	private waiting?: PendingStep;
	/** The last step was invalid, and the next fence goes with it. */
	private dropsFence = false;
	/** An earlier step expected a fence and did not get one. */
	private hasUnmatchedStep = false;
	private stepCount = 0;
	private readonly plannedIds = new Set<string>();

	constructor(private readonly emit: (event: TurnEvent) => void) {}

	get isWaiting(): boolean {
		return this.waiting !== undefined;
	}

	/** The reply has had no plan and no step. */
	get isEmpty(): boolean {
		return !this.hasPlan && this.stepCount === 0;
	}

	/** Whether the next fence would be a step's code. */
	get takesFence(): boolean {
		return this.isWaiting || this.dropsFence;
	}

	plan(goal: string | undefined, steps: readonly PlannedStep[], mayGoOn?: true, more?: boolean): void {
		for (const { id } of steps) this.plannedIds.add(id);
		if (this.plannedIds.size > LIMITS.stepsPerReply) this.haltAtStepLimit();
		if (this.haltReason !== undefined) return;
		this.hasPlan = true;
		this.emit({ kind: "plan", goal, steps, mayGoOn, ...(more !== undefined && { more }) });
	}

	/** `inList`: no fence could have come between this step and the one before it. */
	step(step: JsonObject, id: string | undefined, { inList } = { inList: false }): void {
		if (!this.beginStep()) return;
		const validation = validateStep(asWrapped(step) ?? step, CHAT_ACTIONS);
		if (validation.kind === "invalid") {
			this.dropsFence = validation.mayHaveFence;
			return this.emit({ kind: "invalid", id, error: validation.error });
		}
		const { action, awaits } = validation;
		const title = typeof step.title === "string" ? step.title : undefined;
		if (awaits === undefined) return this.emit({ kind: "step", id, title, action });
		this.waiting = { id, title, action, argument: awaits, isAmbiguous: this.hasUnmatchedStep };
		if (inList && this.hasUnmatchedStep) return this.stopWaiting();
		this.emit({
			kind: "writing",
			id,
			name: "name" in action ? action.name : "path" in action ? action.path : undefined,
		});
	}

	/** JSON that was meant as a plan or a step, but cannot be read as one. */
	invalid(error: string, id?: string): void {
		if (!this.beginStep()) return;
		this.dropsFence = true;
		this.emit({ kind: "invalid", id, error });
	}

	/** A whole fence that held no plan and no step. */
	fence(language: string, code: string): void {
		if (!this.takesFence || language.startsWith("json") || STARTS_AS_JSON.test(code)) {
			return this.example(language, code);
		}
		const { waiting } = this;
		this.waiting = undefined;
		this.dropsFence = this.hasUnmatchedStep = false;
		if (waiting === undefined) return;

		const action = { ...waiting.action, [waiting.argument]: code };
		if (!waiting.isAmbiguous) return this.emit({ kind: "step", id: waiting.id, title: waiting.title, action });
		if (hasCode(waiting)) {
			const error = `It is not clear which fence is the code of this step. ${CODE_FORMAT}`;
			this.dropsFence = true;
			return this.emit({ kind: "invalid", id: waiting.id, error });
		}
		// Treat this fence as the step's code, unless a second fence follows.
		this.waiting = { ...waiting, action };
	}

	example(language: string, code: string): void {
		this.stopWaiting();
		if (code.trim() !== "") this.emit({ kind: "example", language, code });
	}

	/** Call this when something other than a fence follows a step that was waiting for its code. */
	stopWaiting(): void {
		const { waiting } = this;
		this.waiting = undefined;
		this.hasUnmatchedStep ||= this.dropsFence;
		this.dropsFence = false;
		if (waiting === undefined) return;
		const { id, title, action, argument } = waiting;
		if (hasCode(waiting)) return this.emit({ kind: "step", id, title, action });
		this.hasUnmatchedStep = true;
		this.emit({ kind: "invalid", id, error: `${action.type}: "${argument}" is missing. ${CODE_FORMAT}` });
	}

	/** The model ended its reply. A step that has no code at all stays waiting: the reply was cut before it. */
	end(): void {
		if (this.waiting !== undefined && hasCode(this.waiting)) this.stopWaiting();
	}

	halt(reason: string): void {
		this.haltReason ??= reason;
	}

	private beginStep(): boolean {
		this.stopWaiting();
		if (++this.stepCount > LIMITS.stepsPerReply) this.haltAtStepLimit();
		return this.haltReason === undefined;
	}

	private haltAtStepLimit(): void {
		this.halt(`The reply has more than ${LIMITS.stepsPerReply} steps: ask for less at a time.`);
	}
}

const CODE_FORMAT = "Send the step again, with its code in one luau fence straight after its JSON.";

function hasCode({ action, argument }: PendingStep): boolean {
	return argument in action;
}
