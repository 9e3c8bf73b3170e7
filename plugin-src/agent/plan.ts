import type { Action } from "../protocol/actions";
import type { Json } from "../protocol/declaration";
import type { PlannedStep } from "../protocol/wire";
import { printJson } from "../studio/values/print-json";
import { matchStep, openSteps, type Arrival } from "./step-matching";

export type StepState = "pending" | "active" | "waiting" | "fixing" | "done" | "failed" | "skipped" | "not-run";

export interface Step {
	/** The model's id. A model that numbers afresh can give two steps the same one. */
	id: string;
	title: string;
	description?: string;
	state: StepState;
	readonly plannedIn: number;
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

/** The steps of one request, in the order in which they are to land. */
export class Plan {
	public goal = "";
	public readonly steps: Step[] = [];
	/** Steps were added after the reply that first gave it. */
	public updated = false;
	private firstTurn?: number;
	/** What the latest reply with a plan calls each id. */
	private titles = { turn: 0, byId: new Map<string, string>() };

	public constructor(public readonly mostTries: number) {}

	public exists(): boolean {
		return this.firstTurn !== undefined;
	}

	public isDone(): boolean {
		return this.exists() && this.steps.every((step) => step.state === "done");
	}

	public extend(goal: string | undefined, planned: readonly PlannedStep[], turn: number): void {
		this.firstTurn ??= turn;
		if (this.goal === "") this.goal = goal ?? "";
		if (this.titles.turn !== turn) this.titles = { turn, byId: new Map() };
		for (const { id, title, description } of planned) {
			this.titles.byId.set(id, title);
			const known = this.awaiting(id, turn) ?? this.latest(id);
			const isOther = known === undefined || (known.state === "done" && known.title !== title);
			const step = isOther ? this.add(id, title, turn) : known;
			if (step.state !== "done") step.description = description ?? step.description;
		}
	}

	/** The step that a write belongs to, which is added if it is new. Nothing if the write has been sent before. */
	public place(arrival: Arrival, fallbackTitle: string): Step | undefined {
		const { id, turn } = arrival;
		const announced = id !== undefined && this.titles.turn === turn ? this.titles.byId.get(id) : undefined;
		const title = announced ?? arrival.title;
		const own = this.awaiting(id, turn);
		const step = matchStep(this.steps, own, { ...arrival, title });
		if (step === undefined) return this.add(id ?? this.unusedId(), title ?? fallbackTitle, turn);
		// The row that was added for this very write, by this reply's plan or by a broken copy of it, is not needed.
		if (own !== undefined && own !== step && own.action === undefined) {
			const wasBrokenCopy = own.id === step.id && own.failures > 0 && own.plannedIn > step.plannedIn;
			if (own.plannedIn === turn || wasBrokenCopy) this.steps.remove(this.steps.indexOf(own));
		}
		const isTwin = step.turn === turn && printJson(step.action as Json) === printJson(arrival.action as Json);
		if (step.state === "done" || isTwin) return undefined;
		step.id = id ?? step.id;
		step.title = announced ?? step.title;
		return step;
	}

	/** The step that a broken attempt at an action belongs to. A new id adds one. */
	public stepFor(id: string, turn: number): Step {
		return this.awaiting(id, turn) ?? this.add(id, `Step ${id}`, turn);
	}

	/** The step with this id that the reply in `turn` may still write. */
	public awaiting(id: string | undefined, turn: number): Step | undefined {
		const open = openSteps(this.steps, turn).filter((step) => step.id === id);
		return open.find((step) => step.state !== "skipped") ?? open[0];
	}

	public complete(step: Step): void {
		step.state = "done";
		step.cause = undefined;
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
			plannedIn: turn,
			turn,
			queued: true,
			approved: true,
			failures: 0,
		});
	}

	/** For a plan whose end was cut off, so that the count does not pass for the whole. */
	public addUnknownRest(): void {
		this.steps.push({
			id: "",
			title: "The rest of the plan, which was cut off",
			state: "not-run",
			plannedIn: 0,
			failures: 0,
		});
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

	private unusedId(): string {
		return `${this.steps.reduce((most, step) => math.max(most, tonumber(step.id) ?? 0), this.steps.size()) + 1}`;
	}

	private latest(id: string): Step | undefined {
		let found: Step | undefined;
		for (const step of this.steps) if (step.id === id) found = step;
		return found;
	}

	/** A step added during a repair goes before those that an earlier reply left waiting, which may need it. */
	private add(id: string, title: string, turn: number): Step {
		const step: Step = { id, title, state: "pending", plannedIn: turn, failures: 0 };
		const waiting = this.steps.findIndex(
			(other) => other.turn !== undefined && other.turn < turn && (other.queued === true || other.state === "fixing"),
		);
		this.steps.insert(waiting < 0 ? this.steps.size() : waiting, step);
		if (turn !== this.firstTurn) this.updated = true;
		return step;
	}
}
