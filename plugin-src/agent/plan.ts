import type { Action } from "../protocol/actions";
import type { Json } from "../protocol/declaration";
import type { PlannedStep } from "../protocol/wire";
import { printJson } from "../studio/values/print-json";

export type StepState = "pending" | "active" | "waiting" | "fixing" | "done" | "failed" | "skipped" | "not-run";

export interface Step {
	/** The model's id. A model that numbers afresh can give two steps the same one. */
	readonly id: string;
	title: string;
	description?: string;
	state: StepState;
	/** The latest action sent for it, and the turn in which that was written. */
	action?: Action;
	turn?: number;
	/** Its action has not been tried yet. */
	queued?: boolean;
	/** The developer has asked for this very playtest, or agreed to it, so another round needs no new yes. */
	approved?: boolean;
	/** The objects that it changed. */
	touched?: readonly Instance[];
	failures: number;
	cause?: string;
}

function signature(id: string, action: Action): string {
	return `${id} ${printJson(action as Json)}`;
}

/** The steps of one request, in the order in which they are to land. */
export class Plan {
	public goal = "";
	public readonly steps: Step[] = [];
	/** Steps were added after the reply that first gave it. */
	public updated = false;
	private firstTurn?: number;
	private readonly completed = new Set<string>();

	public constructor(public readonly mostTries: number) {}

	public exists(): boolean {
		return this.firstTurn !== undefined;
	}

	public extend(goal: string | undefined, planned: readonly PlannedStep[], turn: number): void {
		this.firstTurn ??= turn;
		if (this.goal === "") this.goal = goal ?? "";
		for (const { id, title, description } of planned) {
			const known = this.latest(id);
			const isOther = known === undefined || (known.state === "done" && known.title !== title);
			const step = isOther ? this.add(id, title, turn) : known;
			if (step.state !== "done") step.description = description ?? step.description;
		}
	}

	/** The step that an arriving action, or a broken attempt at one, belongs to. A new id adds one. */
	public stepFor(id: string | undefined, title: string, turn: number): Step {
		const isOpen = (step: Step) => step.state !== "done" && step.turn !== turn;
		const step =
			id !== undefined
				? this.latest(id)
				: this.steps.find((other) => isOpen(other) && other.queued !== true && other.state !== "skipped");
		return step !== undefined && isOpen(step) ? step : this.add(id ?? `${this.steps.size() + 1}`, title, turn);
	}

	/** Whether this very step has landed already. If the model planned it anew, that second row goes. */
	public dropRepeat(id: string | undefined, action: Action): boolean {
		if (id === undefined || !this.completed.has(signature(id, action))) return false;
		const again = this.latest(id)!;
		if (again.state === "pending" && again.action === undefined) this.steps.remove(this.steps.indexOf(again));
		return true;
	}

	public complete(step: Step): void {
		step.state = "done";
		step.cause = undefined;
		this.completed.add(signature(step.id, step.action!));
	}

	/** A step fails for good on its last try, or as soon as it fails the same way twice running. */
	public fail(step: Step, cause: string): void {
		step.failures++;
		step.state = step.failures >= this.mostTries || step.cause === cause ? "failed" : "fixing";
		step.cause = cause;
		step.queued = false;
	}

	public inState(state: StepState): Step[] {
		return this.steps.filter((step) => step.state === state);
	}

	/** Planned steps whose action never came. */
	public missing(): Step[] {
		return this.steps.filter((step) => step.state === "pending" && step.queued !== true);
	}

	public held(): Step[] {
		return this.steps.filter((step) => step.queued === true);
	}

	/** The first queued step, unless a failure comes before it. */
	public nextToRun(): Step | undefined {
		const step = this.steps.find(
			(other) => other.queued === true || other.state === "fixing" || other.state === "failed",
		);
		return step?.queued === true ? step : undefined;
	}

	/** A playtest that the developer asked for, rather than the model. */
	public addPlaytest(turn: number): void {
		this.extend("Playtest and fix", [], turn);
		const action = { type: "playtest" } as const;
		this.steps.push({
			id: "playtest",
			title: "Playtest the game",
			state: "pending",
			action,
			turn,
			queued: true,
			approved: true,
			failures: 0,
		});
	}

	/** For a plan whose end was cut off, so that the count does not pass for the whole. */
	public addUnknownRest(): void {
		this.steps.push({ id: "", title: "The rest of the plan, which was cut off", state: "not-run", failures: 0 });
	}

	/** Opens the unfinished steps again, with fresh tries. */
	public reopen(): void {
		if (this.steps[this.steps.size() - 1]?.id === "") this.steps.pop();
		for (const step of this.steps) if (step.state === "not-run" || step.state === "failed") this.retry(step);
	}

	public retry(step: Step): void {
		step.state = step.cause === undefined || step.queued === true ? "pending" : "fixing";
		step.failures = 0;
	}

	/** The request has ended: nothing is left looking as if it were under way. */
	public close(): void {
		for (const step of this.steps) {
			if (step.state === "fixing" && step.queued !== true) step.state = "failed";
			else if (step.state !== "done" && step.state !== "failed" && step.state !== "skipped") step.state = "not-run";
		}
	}

	public latest(id: string): Step | undefined {
		let found: Step | undefined;
		for (const step of this.steps) if (step.id === id) found = step;
		return found;
	}

	/** A step added during a repair goes before those that an earlier reply left waiting, which may need it. */
	private add(id: string, title: string, turn: number): Step {
		const step: Step = { id, title, state: "pending", failures: 0 };
		const waiting = this.steps.findIndex(
			(other) => other.turn !== undefined && other.turn < turn && (other.queued === true || other.state === "fixing"),
		);
		this.steps.insert(waiting < 0 ? this.steps.size() : waiting, step);
		if (turn !== this.firstTurn) this.updated = true;
		return step;
	}
}
