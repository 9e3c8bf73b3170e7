import type { PlaytestAction } from "../actions/play/playtest";
import type { Action } from "../protocol/actions";
import type { Edit } from "../studio/history/edit";
import type { PlaytestReport } from "../studio/playtest/report";

export type StepState =
	/** Planned. Its action has not come yet. */
	| "pending"
	/** The model is writing its action. */
	| "writing"
	/** Its action has come, and waits for its turn. */
	| "queued"
	| "running"
	/** Its last try failed, and the model is to send it again. */
	| "fixing"
	| "done"
	/** A read came under its id. Whatever its title says, only a write completes it. */
	| "read"
	/** It is out of tries, or the model has given it up. */
	| "failed"
	| "skipped"
	/** The run ended before it could be tried. */
	| "not-run";

/** What a step that is done has changed. */
export interface StepEffect {
	readonly touched?: readonly Instance[];
	readonly edits?: readonly Edit[];
}

/** Tells actions apart, and is small enough to save. */
export interface Signature {
	readonly kind: string;
	/** What the change is made to. Absent for code, which names no object. */
	readonly target?: string;
	readonly digest: string;
}

/** A step that an earlier run of the same request has done. */
export interface FinishedStep {
	readonly id: string;
	readonly title: string;
	readonly signature: Signature;
	/** Absent in a chat that was saved before format 4. */
	readonly stage?: number;
}

/** One time that a step's test was played to its end. */
export interface Play {
	readonly action: PlaytestAction;
	readonly report: PlaytestReport;
	/** The request had changed nothing yet. */
	readonly isBeforeChanges: boolean;
}

/** One step of a plan. Only `Plan` changes it. */
export interface Step extends StepEffect {
	/** The model's id. A model that starts its numbering again can give two steps the same one. */
	readonly id: string;
	readonly title: string;
	readonly description?: string;
	readonly state: StepState;
	readonly stage: number;
	/** The turn whose reply first named it. */
	readonly plannedIn: number;
	/** The latest action sent for it, and the turn in which that was written. */
	readonly action?: Action;
	readonly turn?: number;
	/** Of its latest write. */
	readonly signature?: Signature;
	/** The developer has asked for this playtest, or agreed to it, so running it again needs no new question. */
	readonly approved?: boolean;
	/** For a test, oldest first. */
	readonly plays?: readonly Play[];
	/** Its last play has shown a bug, and nothing has changed since, so playing it again would show the same. */
	readonly awaitsFix?: boolean;
	readonly failures: number;
	/** Why its last try failed, or why it was skipped. */
	readonly cause?: string;
}

/** A copy of a plan at one moment. */
export interface PlanSnapshot {
	readonly goal: string;
	readonly steps: readonly Step[];
	/** Steps were added after the reply that first gave the plan. */
	readonly updated: boolean;
	readonly maxTries: number;
	/** The job has stages left. The last of `steps` then stands for them, so that no count passes for the whole. */
	readonly hasMore: boolean;
}

/** The steps that the model has planned, without the row for the stages to come. */
export function plannedSteps({ steps, hasMore }: PlanSnapshot): readonly Step[] {
	return hasMore ? steps.filter((_, index) => index < steps.size() - 1) : steps;
}

export function hasStages({ steps }: PlanSnapshot): boolean {
	return steps.some(({ stage }) => stage > 1);
}

/** It has failed, and another try is on its way. */
export function isBeingFixed({ state, cause }: Step): boolean {
	return state === "fixing" || (state === "queued" && cause !== undefined);
}

/** A step that was done before the chat was reopened has no action, and is saved only if it changed something. */
export function hasChangedPlace(step: Step): boolean {
	return step.state === "done" && step.plays === undefined && !changedNothing(step);
}

/** Having scripts use the seam changes the place, but nothing that the game does. */
export function hasChangedGame(step: Step): boolean {
	return hasChangedPlace(step) && !isOurs(step);
}

/** Studwright has added it, and the model can neither send it nor replace it. */
export function isOurs({ action }: Step): boolean {
	return action?.type === "use_stand_ins" || action?.type === "play_old_save";
}

/** It was a write, and went through, but left the place as it was. */
export function changedNothing({ state, action, edits }: Step): boolean {
	return state === "done" && action?.type !== "undo_request" && edits?.isEmpty() === true;
}
