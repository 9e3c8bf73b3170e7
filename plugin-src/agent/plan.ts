import { isPlaytest, isProof, type PlaytestAction } from "../actions/play/playtest";
import type { Action } from "../protocol/actions";
import type { PlannedStep, TurnEnd } from "../protocol/wire";
import type { PlaytestReport } from "../studio/playtest/report";
import { isUnplayed } from "./proof";
import { FIRST_STAGE, promisedStage, type ResumedJob } from "./stage";
import {
	hasChangedGame,
	hasChangedPlace,
	isOurs,
	type FinishedStep,
	type PlanSnapshot,
	type Step,
	type StepEffect,
	type StepState,
} from "./step";
import {
	isStepsOwnRead,
	matchEarlierStage,
	matchStep,
	matchTest,
	openSteps,
	signatureOf,
	type Arrival,
} from "./step-matching";

/** The states that each state can lead to. Any other change is a bug, and throws. */
const NEXT_STATES: Readonly<Record<StepState, readonly StepState[]>> = {
	pending: ["writing", "queued", "fixing", "failed", "read", "skipped", "not-run"],
	writing: ["pending", "queued", "fixing", "failed", "read", "skipped", "not-run"],
	queued: ["running", "queued", "fixing", "failed", "skipped", "not-run"],
	running: ["done", "fixing", "failed", "skipped", "queued", "not-run"],
	fixing: ["queued", "fixing", "failed", "read", "skipped"],
	failed: ["queued", "fixing", "failed", "read", "skipped"],
	skipped: ["queued", "fixing", "failed", "read", "skipped"],
	read: ["queued", "fixing", "failed", "read", "skipped"],
	"not-run": ["pending", "queued"],
	// Only a scenario, whose pass no longer holds.
	done: ["queued"],
};

const UNFINISHED: readonly StepState[] = ["pending", "writing", "queued", "running"];

/** No model sends an empty id, so this one marks the row that stands for the unseen rest of a plan. */
const UNKNOWN_REST_ID = "";

function edit(step: Step): Writable<Step> {
	return step;
}

function move(step: Step, state: StepState): Writable<Step> {
	assert(NEXT_STATES[step.state].includes(state), `A step cannot go from ${step.state} to ${state}.`);
	edit(step).state = state;
	return step;
}

/** The steps of one request, in the order in which they are to run. Each method that changes a step is a transition. */
export class Plan {
	private goal = "";
	private readonly steps: Step[] = [];
	private updated = false;
	private stage = FIRST_STAGE;
	private isClosed = false;
	/** The reply that is streaming has brought a step that no plan named, so it may have more. */
	private hasUnannounced = false;
	/** What the latest reply with a plan calls each id. */
	private titles = { turn: 0, byId: new Map<string, string>() };
	/**
	 * Whether there may be steps that we never saw. `cut` when the last reply was cut off. `unnamed` when that reply was
	 * still naming its steps, which only another reply with steps makes up for.
	 */
	private tail: "whole" | "cut" | "unnamed" = "whole";

	private needsApproval: boolean;

	/** With `isGated`, no step runs before `approve`, and each step that is added needs it again. */
	public constructor(
		private readonly maxTries: number,
		private readonly isGated: boolean,
		finished: readonly FinishedStep[] = [],
		job?: ResumedJob,
	) {
		this.needsApproval = isGated;
		for (const { id, title, signature, stage = 1 } of finished)
			this.steps.push({ id, title, signature, stage, state: "done", plannedIn: 0, turn: 0, failures: 0 });
		if (job === undefined) return;
		this.goal = job.goal;
		// A stage that is known not to be the last counts as planned, so that a plan for its rest cannot end the job.
		this.stage = { ...promisedStage(job.stage, this.steps.size()), firstTurn: job.hasMore ? 0 : undefined };
	}

	public exists(): boolean {
		return this.stage !== FIRST_STAGE;
	}

	public all(): readonly Step[] {
		return this.steps;
	}

	public inState(state: StepState): Step[] {
		return this.steps.filter((step) => step.state === state);
	}

	/** The steps of the stage that the plan is at. */
	public inStage(): Step[] {
		return this.steps.filter((_, index) => index >= this.stage.start);
	}

	/** The model has promised a stage, and has yet to write it. A test that is only played again is no part of that. */
	public awaitsStage(): boolean {
		return this.stage.isPromised && this.inStage().every(({ turn, action }) => turn === 0 && isPlaytest(action));
	}

	/** Nothing is left to do in this stage, and another follows. */
	public hasEndedStage(): boolean {
		const isSettled = ({ state }: Step) => state === "done" || state === "skipped" || state === "read";
		return this.stage.hasMore && !this.awaitsStage() && this.tail === "whole" && this.inStage().every(isSettled);
	}

	/** Every step so far is done, and no more of this stage are missing. */
	public isComplete(): boolean {
		return this.tail === "whole" && this.allDone();
	}

	/** Every step's action has come. */
	public isWritten(): boolean {
		return this.exists() && this.tail === "whole" && this.inState("pending").isEmpty();
	}

	public awaitsApproval(): boolean {
		return this.needsApproval && !this.inState("queued").isEmpty();
	}

	/** The first queued step, unless a failed one comes before it. */
	public nextToRun(): Step | undefined {
		const step = this.steps.find(({ state }) => state === "queued" || state === "fixing" || state === "failed");
		return step?.state === "queued" && !this.needsApproval ? step : undefined;
	}

	public snapshot(): PlanSnapshot | undefined {
		if (!this.exists()) return undefined;
		const { goal, updated, maxTries } = this;
		const steps = this.steps.map((step) => ({ ...step }));
		const hasMore = this.hasStagesLeft();
		if (hasMore) {
			const stage = this.stage.number + (this.awaitsStage() ? 0 : 1);
			const state = this.isClosed ? "not-run" : "pending";
			steps.push({ id: UNKNOWN_REST_ID, title: "The rest of the job", state, stage, plannedIn: 0, failures: 0 });
		}
		return { goal, updated, maxTries, steps, hasMore };
	}

	/** Gives the function that puts the plan back as it is now. */
	public checkpoint(): () => void {
		const { goal, updated, stage, hasUnannounced, titles, needsApproval } = this;
		const steps = this.steps.map((step) => ({ ...step }));
		return () => {
			[this.goal, this.updated, this.stage] = [goal, updated, stage];
			[this.hasUnannounced, this.titles, this.needsApproval] = [hasUnannounced, titles, needsApproval];
			this.steps.clear();
			for (const step of steps) this.steps.push({ ...step });
		};
	}

	// What a reply brings.

	public announce(goal: string | undefined, planned: readonly PlannedStep[], turn: number): void {
		if (this.stage.firstTurn === undefined) this.stage = { ...this.stage, firstTurn: turn, hasMore: false };
		if (this.goal === "") this.goal = goal ?? "";
		if (this.titles.turn !== turn) this.titles = { turn, byId: new Map() };
		for (const { id, title, description } of planned) {
			this.titles.byId.set(id, title);
			const known =
				this.awaiting(id, turn) ??
				this.inStage()
					.filter((step) => step.id === id)
					.pop();
			// In a long job, another title means that the model has gone on to its next stage, and left this step failed.
			const isAbandoned = this.stage.hasMore && known?.state === "fixing" && known.title !== title && !known.plays;
			if (isAbandoned) this.skip(known);
			const isOther = known === undefined || isAbandoned || (known.state === "done" && known.title !== title);
			const step = isOther ? this.add(id, title, turn) : known;
			if (step.state !== "done") edit(step).description = description ?? step.description;
		}
	}

	/** The model has said whether another stage follows. A repair that does not say leaves it as it was. */
	public setMore(hasMore: boolean): void {
		this.stage = { ...this.stage, hasMore, isPromised: this.stage.isPromised && hasMore };
	}

	public startWriting(id: string | undefined, turn: number): void {
		const step = this.awaiting(id, turn);
		if (step?.state === "pending") move(step, "writing");
	}

	/** Queues a write as the step that it belongs to, or as a new one. Nothing if it has been sent before, or the step that is done if that was in other words. */
	public receive(sent: Omit<Arrival, "signature">, fallbackTitle: string): Step | undefined {
		const arrival = { ...sent, signature: signatureOf(sent.action) };
		const step = this.stepFor(arrival, fallbackTitle);
		if (step === undefined) return undefined;
		if (step.state === "done" && step.signature?.digest === arrival.signature.digest) return undefined;
		if (step.state === "done" && step.plays === undefined) return step;
		const queued = move(step, "queued");
		queued.approved &&= arrival.action.type === "playtest";
		queued.action = arrival.action;
		queued.signature = arrival.signature;
		queued.turn = arrival.turn;
		queued.awaitsFix = undefined;
		// A reply may correct a test first, and the game after that.
		if (step.plays !== undefined) this.postpone(step);
		return step;
	}

	/** The JSON of a step's action could not be used, which counts as a try. */
	public reject(id: string, turn: number, fault: string): void {
		const step = edit(this.awaiting(id, turn) ?? this.add(id, `Step ${id}`, turn));
		step.action = step.signature = undefined;
		step.turn = turn;
		this.fail(step, fault);
	}

	/** Notes that a step has only read so far, if the read is a step's. The model hears of a failed read without a retry. */
	public settleByRead(id: string | undefined, turn: number, action: Action, failure?: string): void {
		const step = this.awaiting(id, turn);
		if (step === undefined || !isStepsOwnRead(step, action)) return;
		if (failure !== undefined) return this.skip(step, failure);
		move(step, "read").cause = undefined;
	}

	/** `mayGoOn` when the reply's plan names each step only as it comes. */
	public endReply(outcome: TurnEnd["outcome"], hasSteps: boolean, mayGoOn: boolean): void {
		const { hasUnannounced } = this;
		this.hasUnannounced = false;
		for (const step of this.inState("writing")) move(step, "pending");
		const isBroken = outcome !== "complete";
		if ((isBroken && mayGoOn) || (this.tail === "unnamed" && !hasSteps)) this.tail = "unnamed";
		else this.tail = isBroken && (this.tail !== "whole" || outcome === "cut" || hasUnannounced) ? "cut" : "whole";
	}

	// Running a step.

	public start(step: Step): void {
		move(step, "running");
	}

	public setPlaytestApproved(step: Step, approved: boolean): void {
		edit(step).approved = approved;
	}

	public complete(step: Step, { touched, edits }: StepEffect = {}): void {
		const done = move(step, "done");
		done.cause = undefined;
		done.touched = touched;
		done.edits = edits;
		if (hasChangedPlace(step)) this.forgetPasses();
	}

	public addPlay(step: Step, report: PlaytestReport): void {
		const play = { action: step.action as PlaytestAction, report, isBeforeChanges: !this.steps.some(hasChangedGame) };
		edit(step).plays = [...(step.plays ?? []), play];
	}

	/** A scenario has shown a bug. It is played again after the steps that follow it, which are to mend that. */
	public awaitFix(step: Step): void {
		this.postpone(step);
		edit(step).awaitsFix = true;
	}

	/** A step fails for good on its last try, or as soon as it fails in the same way twice in a row. */
	public fail(step: Step, cause: string): void {
		const isFinal = step.failures + 1 >= this.maxTries || step.cause === cause;
		const failed = move(step, isFinal ? "failed" : "fixing");
		failed.failures++;
		failed.awaitsFix = undefined;
		failed.cause = cause;
	}

	public skip(step: Step, cause = step.cause): void {
		move(step, "skipped").cause = cause;
	}

	/** The step was stopped or blocked before it had any effect, which costs it no try. */
	public requeue(step: Step): void {
		move(step, "queued");
	}

	// Between replies.

	public beginNextStage(): void {
		this.stage = promisedStage(this.stage.number + 1, this.steps.size());
	}

	public approve(): void {
		this.needsApproval = false;
	}

	public withdrawApproval(): void {
		this.needsApproval = this.isGated;
	}

	/** Each of these failed steps, which the reply did not replace, gets another try, if that reply did anything that could help it. */
	public requeueUnreplaced(failed: readonly Step[], turn: number): void {
		if (!this.steps.some((step) => step.state === "done" && step.turn === turn)) return;
		for (const step of failed) if (step.action !== undefined && step.turn !== turn) this.requeue(step);
	}

	/** No corrected action is coming for the steps that wait for one. */
	public giveUpFixing(): void {
		for (const step of this.inState("fixing")) move(step, "failed");
	}

	/** Gives a failed step a full set of tries again. */
	public retry(step: Step): void {
		move(step, "fixing").failures = 0;
	}

	/** Adds a test that is not the model's: a playtest that the developer asked for, a scenario that failed earlier, or an old save. */
	public addTest(action: PlaytestAction, turn: number): void {
		const isScenario = isProof(action);
		this.announce("Playtest and fix", [], turn);
		this.steps.push({
			id: isScenario ? `test${this.steps.size() + 1}` : "playtest",
			title: isProof(action)
				? `Play ${action.type === "scenario" ? "" : "the old save of "}"${action.name}"`
				: "Playtest the game",
			state: "queued",
			stage: this.stage.number,
			action,
			plannedIn: turn,
			turn,
			approved: !isScenario,
			failures: 0,
		});
	}

	/** Puts a step of Studwright's own before a test that needs it. */
	public addBefore(test: Step, title: string, action: Action): Step {
		const { stage, plannedIn, turn } = test;
		const id = `setup${this.steps.size() + 1}`;
		const step: Step = { id, title, state: "queued", stage, action, plannedIn, turn, failures: 0 };
		this.steps.insert(this.steps.indexOf(test), step);
		return step;
	}

	/** The run has ended, so no step is left looking as if it were under way. */
	public close(): void {
		this.isClosed = true;
		// Without this row, the count of a plan that was cut off would pass for the whole.
		if (this.tail !== "whole" && this.allDone() && !this.hasStagesLeft()) {
			const title = "The rest of the plan, which was cut off";
			this.steps.push({
				id: UNKNOWN_REST_ID,
				title,
				state: "pending",
				stage: this.stage.number,
				plannedIn: 0,
				failures: 0,
			});
		}
		this.giveUpFixing();
		for (const step of this.steps) if (UNFINISHED.includes(step.state)) move(step, "not-run");
	}

	/** The run is continued: the unfinished steps are open again, with fresh tries. */
	public reopen(): void {
		this.isClosed = false;
		if (this.steps[this.steps.size() - 1]?.id === UNKNOWN_REST_ID) this.steps.pop();
		// After Stop, what the developer has declined stays declined.
		const wasCutShort = !this.inState("not-run").isEmpty();
		for (const step of this.inState("failed")) this.retry(step);
		for (const step of this.inState("not-run"))
			move(step, step.action === undefined ? "pending" : "queued").failures = 0;
		const hasFailedInPlay = (step: Step) => step.state === "fixing" && isProof(step.action) && step.plays !== undefined;
		for (const step of this.steps.filter((each) => hasFailedInPlay(each) || (isUnplayed(each) && !wasCutShort))) {
			this.postpone(step);
			edit(step).cause = undefined;
		}
		// The developer may have edited the place meanwhile.
		this.forgetPasses();
	}

	/** The place has changed, so what the scenarios showed of it has to be shown again. */
	private forgetPasses(): void {
		for (const step of this.steps.filter(({ action }) => isProof(action))) {
			edit(step).awaitsFix = undefined;
			if (step.state === "done") this.postpone(step);
		}
	}

	/** Queues a test behind all other steps. As one from no turn, it waits for the end of any reply that is streaming. */
	private postpone(step: Step): void {
		const index = this.steps.indexOf(step);
		if (index < this.stage.start) this.stage = { ...this.stage, start: this.stage.start - 1 };
		this.steps.push(this.steps.remove(index)!);
		const queued = move(step, "queued");
		[queued.turn, queued.stage] = [0, this.stage.number];
	}

	private hasStagesLeft(): boolean {
		return this.stage.hasMore || this.awaitsStage();
	}

	private allDone(): boolean {
		return this.exists() && this.steps.every((step) => step.state === "done");
	}

	/** The step with this id that the reply in `turn` may still write. */
	private awaiting(id: string | undefined, turn: number, canBe = (_: Step) => true): Step | undefined {
		const open = openSteps(this.inStage(), turn).filter((step) => step.id === id && canBe(step));
		return open.find((step) => step.state !== "skipped") ?? open[0];
	}

	private stepFor(arrival: Arrival, fallbackTitle: string): Step | undefined {
		const { id, turn } = arrival;
		const announced = id !== undefined && this.titles.turn === turn ? this.titles.byId.get(id) : undefined;
		const title = announced ?? arrival.title;
		// Only another test can take the place of a scenario, or of what has been played. A repair that reuses its id is a new step.
		const canBe = (step: Step) =>
			!isOurs(step) && ((step.plays === undefined && step.action?.type !== "scenario") || isPlaytest(arrival.action));
		const own = this.awaiting(id, turn, canBe);
		const earlier = this.steps.filter((_, index) => index < this.stage.start);
		const step =
			matchTest(
				this.steps.filter((each) => !isOurs(each)),
				arrival,
			) ??
			matchEarlierStage(earlier, { ...arrival, title: title ?? own?.title }) ??
			matchStep(this.inStage().filter(canBe), own, { ...arrival, title });
		this.hasUnannounced ||= step === undefined;
		if (step === undefined) return this.add(id ?? this.unusedId(), title ?? fallbackTitle, turn);
		// The write belongs to an older step. So a row that was added just for it, by this reply's plan or by a broken
		// copy of the write, is not needed.
		if (own !== undefined && own !== step && own.action === undefined) {
			const wasBrokenCopy = own.id === step.id && own.failures > 0 && own.plannedIn > step.plannedIn;
			if (own.plannedIn === turn || wasBrokenCopy || earlier.includes(step) || step.plays !== undefined)
				this.steps.remove(this.steps.indexOf(own));
		}
		const isRepeat = step.turn === turn && step.signature?.digest === arrival.signature.digest;
		if (step.state === "done") return step;
		if (isRepeat) return undefined;
		edit(step).id = id ?? step.id;
		edit(step).title = announced ?? step.title;
		return step;
	}

	private unusedId(): string {
		return `${this.steps.reduce((max, step) => math.max(max, tonumber(step.id) ?? 0), this.steps.size()) + 1}`;
	}

	/** A step added during a repair goes before those that an earlier reply left waiting, which may need it. */
	private add(id: string, title: string, turn: number): Step {
		const step: Step = { id, title, state: "pending", stage: this.stage.number, plannedIn: turn, failures: 0 };
		const waiting = this.steps.findIndex(
			(other) =>
				other.turn !== undefined && other.turn < turn && (other.state === "queued" || other.state === "fixing"),
		);
		this.steps.insert(waiting < 0 ? this.steps.size() : waiting, step);
		if (turn !== (this.stage.firstTurn ?? turn)) this.updated = true;
		this.withdrawApproval();
		return step;
	}
}
