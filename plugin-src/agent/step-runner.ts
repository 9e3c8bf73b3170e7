import type { ReadAction } from "../actions/declarations";
import type { Approval, Reading } from "../actions/handler";
import { verdictOf } from "../actions/play/verdict";
import { runAction, type Outcome, type RunRequest } from "../actions/runner";
import { parseAhead } from "../analysis/tree";
import { rehearseChecks } from "../checks/rehearse";
import type { Action } from "../protocol/actions";
import type { Json } from "../protocol/declaration";
import type { CancelToken } from "../std/cancel";
import { createPacer } from "../std/pacer";
import type { ChangeSet } from "../studio/history/change-set";
import type { PlaceHistory } from "../studio/history/place-history";
import type { PlaytestReport } from "../studio/playtest/report";
import { printJson } from "../studio/values/print-json";
import type { Conversation } from "./conversation";
import type { AgentEvent, Answer, RunQuestion } from "./events";
import type { Plan } from "./plan";
import { PlayConsent } from "./play-consent";
import { lastPlay, showsBug, toScenario } from "./proof";
import { isReadOnly, type RunOptions, type Words } from "./run-options";
import { SEAM_STEP_TITLE, SeamOffers } from "./seam-offers";
import { isOurs, type Step } from "./step";
import { toStepOutcome, type StepOutcome } from "./step-outcome";

export interface StepDeps {
	readonly conversation: Conversation;
	readonly history: PlaceHistory;
	/** What the run's writes are added to. */
	readonly changes: ChangeSet;
	readonly emit: (event: AgentEvent) => void;
	readonly undoRequest?: RunRequest["undoRequest"];
	readonly listPastWork?: RunRequest["listPastWork"];
	/** The scripts that the developer would not have changed to use the seam, in this chat. */
	readonly declinedSeam?: Set<Instance>;
	/** Yields until there is an answer. */
	readonly ask: (question: RunQuestion) => Answer;
}

/** Why the queued steps must not run: Studio takes no changes, or the developer said no, or answered with a message. */
export type Halt =
	{ readonly kind: "blocked"; readonly message: string } | { readonly kind: "declined" | "redirected" };

/** Tries one step or read at a time, and has the plan record how it went. Which to try is the loop's decision. */
export class StepRunner {
	/** Every distinct read so far. Repeating one is no progress. */
	private readonly reads = new Set<string>();
	private readonly consent = new PlayConsent();
	private readonly seamOffers: SeamOffers;
	private cleanTest?: PlaytestReport;
	private hasDeclinedScreenshot = false;
	private selection?: readonly Instance[];

	public constructor(
		private readonly plan: Plan,
		private readonly options: RunOptions,
		private readonly deps: StepDeps,
	) {
		this.seamOffers = new SeamOffers(deps.declinedSeam);
		this.follow(options);
	}

	/** Code works on what was selected when the latest message was sent. */
	public follow({ focus }: Words): void {
		this.selection = focus?.selected ?? focus?.selection ?? this.selection;
		this.forgetRefusal();
	}

	/** The developer has written or pressed Continue, and may want it played or pictured after all. */
	public forgetRefusal(): void {
		this.consent.forgetRefusal();
		this.hasDeclinedScreenshot = false;
	}

	/** Gives the function that forgets a refusal of a screenshot from now on, for a reply that is taken back. */
	public checkpoint(): () => void {
		const { hasDeclinedScreenshot } = this;
		return () => (this.hasDeclinedScreenshot = hasDeclinedScreenshot);
	}

	/** Grows with each step that is settled and each read that is new. */
	public progress(): number {
		return this.plan.inState("done").size() + this.plan.inState("skipped").size() + this.reads.size();
	}

	/** The last playtest, if it showed no fault and nothing has been changed since. */
	public passedTest(): PlaytestReport | undefined {
		return this.cleanTest;
	}

	/** Gives what the model is to be told. Nothing if the read was stopped. Yields. */
	public read(
		id: string | undefined,
		action: ReadAction,
		cancel: CancelToken,
		pictures?: RunRequest["pictures"],
	): Reading | undefined {
		const outcome = this.runAction(action, cancel, {
			pictures,
			approve: (approval) => this.approveScreenshot(approval),
			caution: (text) => this.deps.emit({ kind: "caution", text }),
		});
		if (outcome.kind !== "read" && outcome.kind !== "failed") return undefined;
		const failure = outcome.kind === "failed" ? outcome.error : undefined;
		this.deps.emit({ kind: "read", action, error: failure });
		this.reads.add(printJson(action as Json));
		this.plan.settleByRead(id, this.deps.conversation.turn, action, failure);
		return outcome.kind === "read" ? outcome : { text: `${action.type} failed. ${failure}` };
	}

	/** Adds the step that has to come before this test, if there is one. Yields. */
	public prepare(step: Step): Step | undefined {
		const { history, changes } = this.deps;
		if (isReadOnly(this.options) || this.options.guard !== undefined) return undefined;
		const action = this.seamOffers.take(step.action!, () => history.pastOf(changes), createPacer());
		return action === undefined ? undefined : this.plan.addBefore(step, SEAM_STEP_TITLE, action);
	}

	/** Yields. */
	public run(step: Step, cancel: CancelToken): { readonly outcome: StepOutcome; readonly halt?: Halt } {
		const { plan, options } = this;
		const { emit, ask } = this.deps;
		const showRunning = () => emit({ kind: "running", step, plan: plan.snapshot()!, index: plan.all().indexOf(step) });
		let halt: Halt | undefined;
		plan.start(step);
		if (step.awaitsFix === true)
			return { outcome: this.settle(step, { kind: "tested", report: lastPlay(step)!.report }) };
		showRunning();
		const result = this.runAction(step.action!, cancel, {
			title: step.title,
			turn: step.turn,
			readOnly: isReadOnly(options) && step.approved !== true,
			guard: options.guard,
			selection: this.selection,
			undoRequest: this.deps.undoRequest,
			approve: (approval) => {
				const answer = this.consent.decide(approval, (rest, isAgreed) =>
					ask({ kind: "approval", approval: rest, step, isPreApproved: isAgreed || step.approved === true }),
				);
				plan.setPlaytestApproved(step, answer === "yes" && approval.kind === "playtest");
				if (answer === "yes") showRunning();
				if (answer === "no" && step.action?.type === "use_stand_ins") this.seamOffers.noteDeclined();
				// The other steps do not depend on a scenario, or on a step of ours.
				if (answer === "no" && approval.kind !== "scenario" && !isOurs(step)) halt = { kind: "declined" };
				if (answer === "withdrawn") halt = { kind: "redirected" };
				return answer === "yes";
			},
			warn: (text) => emit({ kind: "warning", text }),
			caution: (text) => emit({ kind: "caution", text }),
			onPause: (paused) => (paused ? emit({ kind: "paused" }) : showRunning()),
		});
		const wasPlayed = result.kind === "tested" && result.report.outcome === "finished";
		if (wasPlayed) plan.addPlay(step, result.report);
		this.followUp(step, result);
		if (wasPlayed && showsBug(lastPlay(step)!)) {
			plan.awaitFix(step);
			emit({ kind: "tried", step, plan: plan.snapshot()! });
			return { outcome: { kind: "not-tried" } };
		}
		const outcome = this.settle(step, result);
		if (result.kind === "failed" && result.changed !== undefined && step.state === "fixing")
			emit({ kind: "warning", text: `${result.changed.Name} changed while I worked. Reading it again.` });
		if (outcome.kind === "not-tried" && outcome.blocked !== undefined)
			halt = { kind: "blocked", message: outcome.blocked };
		return { outcome, halt };
	}

	/** After a no, a model that tries again does not bring the question back. Yields. */
	private approveScreenshot(approval: Approval): boolean {
		this.hasDeclinedScreenshot ||= this.deps.ask({ kind: "approval", approval, isPreApproved: false }) !== "yes";
		if (!this.hasDeclinedScreenshot) this.deps.emit({ kind: "capturing" });
		return !this.hasDeclinedScreenshot;
	}

	private settle(step: Step, result: Outcome): StepOutcome {
		const { plan } = this;
		const outcome = toStepOutcome(step, result);
		if (outcome.kind === "done") plan.complete(step, outcome.effect);
		else if (outcome.kind === "failed") plan.fail(step, outcome.cause);
		else if (outcome.kind === "skipped") plan.skip(step, outcome.cause);
		else plan.requeue(step);
		this.deps.emit({ kind: "tried", step, plan: plan.snapshot()! });
		return outcome;
	}

	private followUp(step: Step, result: Outcome): void {
		const { emit } = this.deps;
		if (result.kind === "tested") {
			emit({ kind: "tested", report: result.report, scenario: toScenario(step.action) });
			this.cleanTest = verdictOf(result.report) === "passed" ? result.report : undefined;
		} else if (result.kind === "applied") {
			parseAhead(result.touched);
			if (step.action?.type === "create_script") rehearseChecks(result.touched);
			this.cleanTest = undefined;
			if (result.printed !== undefined) emit({ kind: "printed", text: result.printed });
		}
	}

	private runAction(action: Action, cancel: CancelToken, forStep?: Partial<RunRequest>): Outcome {
		const { history, changes, conversation, listPastWork } = this.deps;
		return runAction({
			action,
			title: action.type,
			history,
			changes,
			listPastWork,
			seen: conversation.seen,
			turn: conversation.turn,
			isStopped: cancel.isCancelled,
			readOnly: true,
			approve: () => false,
			...forStep,
		});
	}
}
