import { isAction, type ReadAction } from "../actions/declarations";
import { describeFaults, describeOutput, hasFaults, scriptsAtFault } from "../actions/play/playtest";
import { runAction, type Outcome, type RunRequest, type WriteGuard } from "../actions/runner";
import { checkAhead } from "../actions/writes/check-source";
import { parseAhead } from "../analysis/tree";
import type { Action } from "../protocol/actions";
import type { Json } from "../protocol/declaration";
import { Journal } from "../studio/history/journal";
import type { PlaytestReport } from "../studio/playtest/report";
import { printJson } from "../studio/values/print-json";
import type { Conversation } from "./conversation";
import type { Host } from "./events";
import { Feedback } from "./feedback";
import type { Plan, Step } from "./plan";
import { promisesChange } from "./step-matching";

/** Runs a request's steps in order through the action runner, and holds those behind a failure. */
export class StepRunner {
	public readonly journal = new Journal();
	public feedback = new Feedback();
	public readOnly = false;
	/** No write runs while this is set: the plan is not approved yet, or the developer has redirected it. */
	public paused = false;
	public stopped = false;
	/** Why Studio takes no changes just now. */
	public blocked?: string;
	/** The last playtest, if it showed no fault and nothing has been changed since. */
	public passedTest?: PlaytestReport;
	private readonly reads = new Set<string>();

	public constructor(
		public readonly plan: Plan,
		private readonly conversation: Conversation,
		private readonly host: Host,
		private readonly guard?: WriteGuard,
	) {}

	/** Grows with each step that is settled and each read that is new. */
	public progress(): number {
		return this.plan.inState("done").size() + this.plan.inState("skipped").size() + this.reads.size();
	}

	/** Reads run at once, even while writes are held. */
	public read(id: string | undefined, action: ReadAction): void {
		const outcome = this.run(action);
		if (outcome.kind !== "read" && outcome.kind !== "failed") return;
		this.feedback.hasReads = true;
		this.feedback.addReading(outcome.kind === "read" ? outcome : { text: `${action.type} failed. ${outcome.error}` });
		this.host.emit({ kind: "read", action, error: outcome.kind === "failed" ? outcome.error : undefined });
		this.reads.add(printJson(action as Json));
		const step = this.plan.awaiting(id, this.conversation.turn);
		// Models put the id of a change on the read that they need for it.
		if (step === undefined || step.action !== undefined || promisesChange(step)) return;
		// A broken step is mended by a read only if it was that read. The fault of a known action starts with its type.
		if (step.failures > 0 && step.cause?.find(action.type, 1, true)[0] !== 1) return;
		// The model hears of a failed read with the others, so its step is not asked for again.
		if (outcome.kind === "failed") {
			step.state = "skipped";
			step.cause = outcome.error;
		} else {
			step.action = action;
			this.plan.complete(step);
		}
	}

	public accept(step: Step, action: Action): void {
		this.feedback.hasSteps = true;
		step.approved &&= action.type === "playtest";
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
		const outcome = this.run(step.action!, {
			title: step.title,
			turn: step.turn,
			readOnly: this.readOnly && step.approved !== true,
			guard: this.guard,
			approve: (approval) => {
				const agreed = this.host.ask({ kind: "approval", approval, step }) === "yes";
				step.approved = agreed && approval.kind === "playtest";
				if (agreed) this.host.emit({ kind: "running", step });
				return agreed;
			},
			onPause: (paused) => this.host.emit(paused ? { kind: "paused" } : { kind: "running", step }),
		});
		step.state = resting;
		this.settle(step, outcome);
		this.host.emit({ kind: "tried", step });
	}

	private settle(step: Step, outcome: Outcome): void {
		if (outcome.kind === "tested") return this.settleTest(step, outcome.report);
		if (outcome.kind === "blocked") this.blocked = outcome.message;
		if (outcome.kind === "blocked" || outcome.kind === "stopped") return;
		step.queued = false;
		if (outcome.kind === "failed") {
			this.plan.fail(step, outcome.error);
			if (outcome.reading !== undefined) this.feedback.addReading(outcome.reading);
			if (outcome.changed !== undefined && step.state === "fixing")
				this.host.emit({ kind: "warning", text: `${outcome.changed.Name} changed while I worked. Reading it again.` });
		} else if (outcome.kind === "applied") {
			step.touched = outcome.touched;
			parseAhead(outcome.touched);
			this.passedTest = undefined;
			this.plan.complete(step);
			this.feedback.reports.push(`Step ${step.id}: ${outcome.report}`);
			if (outcome.printed !== undefined) this.host.emit({ kind: "printed", text: outcome.printed });
		} else {
			step.state = "skipped";
			step.cause = outcome.kind === "declined" ? "You declined." : "This request only reads.";
			const why = outcome.kind === "declined" ? "the developer declined it" : "that request only reads";
			this.feedback.reports.push(`Step ${step.id} did not run: ${why}.`);
		}
	}

	private settleTest(step: Step, report: PlaytestReport): void {
		this.host.emit({ kind: "tested", report });
		this.passedTest = report.outcome === "stopped" || hasFaults(report) ? undefined : report;
		if (report.outcome === "stopped") {
			this.blocked = "The playtest was stopped, so it has not passed.";
			return;
		}
		step.queued = false;
		if (hasFaults(report)) {
			this.plan.fail(step, describeFaults(report));
			this.feedback.addReading({ text: describeOutput(report) });
			this.feedback.addScripts(scriptsAtFault(report));
		} else {
			this.plan.complete(step);
			this.feedback.reports.push(`Step ${step.id}: the playtest showed no errors. ${describeOutput(report)}`);
		}
	}

	private run(action: Action, forStep?: Partial<RunRequest>): Outcome {
		const { seen, turn } = this.conversation;
		const isStopped = () => this.stopped;
		return runAction({
			action,
			title: action.type,
			journal: this.journal,
			seen,
			turn,
			isStopped,
			readOnly: true,
			approve: () => false,
			...forStep,
		});
	}
}
