import { isAction, type ReadAction } from "../actions/declarations";
import type { Approval } from "../actions/handler";
import { runAction, type Outcome } from "../actions/runner";
import { checkAhead } from "../actions/writes/check-source";
import type { Action } from "../protocol/actions";
import { Journal } from "../studio/journal/journal";
import type { Conversation } from "./conversation";
import type { Host } from "./events";
import { Feedback } from "./feedback";
import { Plan, type Step } from "./plan";

/** Runs a request's steps in order through the action runner, and holds those behind a failure. */
export class StepRunner {
	public readonly plan = new Plan();
	public readonly journal = new Journal();
	public feedback = new Feedback();
	public readOnly = false;
	/** No write runs while this is set: the plan is not approved yet, or the developer has redirected it. */
	public paused = false;
	public stopped = false;
	/** Why Studio takes no changes just now. */
	public blocked?: string;

	public constructor(
		private readonly conversation: Conversation,
		private readonly host: Host,
	) {}

	/** Reads run at once, even while writes are held. */
	public read(id: string | undefined, action: ReadAction): void {
		const outcome = this.run(action, action.type, this.conversation.turn, () => false);
		if (outcome.kind !== "read" && outcome.kind !== "failed") return;
		this.feedback.hasReads = true;
		this.feedback.addReading(outcome.kind === "read" ? outcome : { text: `${action.type} failed. ${outcome.error}` });
		this.host.emit({ kind: "read", action, error: outcome.kind === "failed" ? outcome.error : undefined });
		const step = id === undefined ? undefined : this.plan.latest(id);
		if (outcome.kind === "read" && step?.state === "pending" && step.action === undefined) {
			step.action = action;
			this.plan.complete(step);
		}
	}

	public accept(step: Step, action: Action): void {
		this.feedback.hasSteps = true;
		step.action = action;
		step.turn = this.conversation.turn;
		step.queued = true;
		step.state = step.failures > 0 ? "fixing" : "pending";
		this.advance(step.turn);
		// A held step's own faults can join the same repair.
		const fault = step.queued && !this.readOnly && isAction(action) ? checkAhead(action) : undefined;
		if (fault !== undefined) this.plan.fail(step, fault);
	}

	public reject(step: Step, fault: string): void {
		this.feedback.hasSteps = true;
		step.action = undefined;
		step.turn = this.conversation.turn;
		this.plan.fail(step, fault);
	}

	/** A failed step that the model did not replace gets another try once the steps that it added have run. */
	public retryUnreplaced(): void {
		if (!this.plan.steps.some((step) => step.state === "done" && step.turn === this.conversation.turn)) return;
		for (const step of this.plan.inState("fixing")) {
			if (step.action !== undefined && step.turn !== this.conversation.turn) step.queued = true;
		}
	}

	/** Runs what can run. While `onlyTurn` still streams, steps from earlier replies wait, since it may replace them. */
	public advance(onlyTurn?: number): void {
		while (!this.paused && !this.stopped && this.blocked === undefined) {
			const step = this.plan.nextToRun();
			if (step === undefined || (onlyTurn !== undefined && step.turn !== onlyTurn)) return;
			this.attempt(step);
		}
	}

	private attempt(step: Step): void {
		const resting = step.state;
		step.state = "active";
		this.host.emit({ kind: "running", step });
		const outcome = this.run(step.action!, step.title, step.turn!, (approval) => {
			const answer = this.host.ask({ kind: "approval", approval, step });
			return answer === "yes" && !this.stopped;
		});
		step.state = resting;
		this.settle(step, outcome);
		this.host.emit({ kind: "tried", step });
	}

	private settle(step: Step, outcome: Outcome): void {
		if (outcome.kind === "blocked") this.blocked = outcome.message;
		if (outcome.kind === "blocked" || outcome.kind === "stopped") return;
		step.queued = false;
		if (outcome.kind === "failed") {
			this.plan.fail(step, outcome.error);
			if (outcome.reading !== undefined) this.feedback.addReading(outcome.reading);
		} else if (outcome.kind === "applied") {
			this.plan.complete(step);
			this.feedback.reports.push(`Step ${step.id}: ${outcome.report}`);
			if (outcome.printed !== undefined) this.host.emit({ kind: "printed", text: outcome.printed });
		} else {
			step.state = "skipped";
			step.cause = outcome.kind === "declined" ? "You declined." : "Ask mode only reads.";
			const why = outcome.kind === "declined" ? "the developer declined it" : "Ask mode only reads";
			this.feedback.reports.push(`Step ${step.id} did not run: ${why}.`);
		}
	}

	private run(action: Action, title: string, turn: number, approve: (approval: Approval) => boolean): Outcome {
		const { journal, readOnly } = this;
		return runAction({
			action,
			title,
			journal,
			turn,
			readOnly,
			approve,
			knowledge: this.conversation.knowledge,
			isStopped: () => this.stopped,
		});
	}
}
