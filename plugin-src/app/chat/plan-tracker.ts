import { changedNothing, hasStages, isBeingFixed, type PlanSnapshot, type Step } from "../../agent/step";
import { unlessSame } from "../../std/unless-same";
import { briefCause } from "../../std/wording";
import type { Publish } from "../../store/stores";
import type { PlanView, StepViewState, StepView } from "../../store/view";
import type { PlaceHistory } from "../../studio/history/place-history";
import type { FileMarks, Marks } from "../review/file-marks";

function stateOf(step: Step, isAsking: boolean): StepViewState {
	const { state } = step;
	if (state === "queued") return isBeingFixed(step) ? "fixing" : "pending";
	if (state === "running") return isAsking ? "waiting" : "active";
	if (state === "read") return "skipped";
	return state === "writing" ? "active" : state;
}

function statusOf(step: Step, state: StepViewState, maxTries: number): string | undefined {
	const { failures } = step;
	switch (state) {
		case "fixing":
			return `Fixing, try ${failures + 1} of ${maxTries}`;
		case "done":
			if (changedNothing(step)) return "Changed nothing";
			return failures > 0 ? `Fixed on try ${failures + 1}` : undefined;
		case "failed":
			return failures > 1 ? `Couldn't fix this after ${failures} tries.` : undefined;
		case "waiting":
			return "Waiting for you";
		case "skipped":
			return step.state === "read" ? "Only read. Nothing was changed." : "Skipped";
		case "not-run":
			return "Not run";
		default:
			return undefined;
	}
}

function toStepViews(plan: PlanSnapshot, marks: Marks, isAsking: boolean): StepView[] {
	const { steps, maxTries } = plan;
	const isJob = hasStages(plan);
	return steps.map((step, index) => {
		const state = stateOf(step, isAsking);
		return {
			id: `${index} ${step.id}`,
			title: step.title,
			description: step.description,
			state,
			stage: isJob ? step.stage : undefined,
			status: statusOf(step, state, maxTries),
			reviewable: step.touched?.some((instance) => marks.has(instance)),
			linesAdded: step.touched?.size() === 1 ? marks.get(step.touched[0])?.linesAdded : undefined,
			edits: step.edits?.[0] && [step.edits[0].order, step.edits[step.edits.size() - 1].order],
			cause: step.cause === undefined ? undefined : briefCause(step.cause),
		};
	});
}

/** The plan of a chat's latest request, as the widget shows it. */
export class PlanTracker {
	/** Absent for a plan that was loaded with a saved chat. */
	private plan?: PlanSnapshot;
	private requestId?: string;
	private isAsking = false;
	private requests?: string;
	private shown?: PlanView;

	public constructor(
		private saved: PlanView | undefined,
		private readonly history: PlaceHistory,
		private readonly marks: FileMarks,
		private readonly publish: Publish,
		private readonly onChange: () => void,
	) {
		publish("plan", undefined);
		this.markSteps();
		this.refresh();
	}

	public view(): PlanView | undefined {
		return this.shown;
	}

	public steps(): readonly Step[] {
		return this.plan?.steps ?? [];
	}

	/** Clears the last request's plan. */
	public startRequest(requestId: string): void {
		this.saved = this.plan = this.requests = undefined;
		this.requestId = requestId;
		this.draw(false);
	}

	/** How many requests to the model the run has made. */
	public countRequests(made: number, allowed: number): void {
		this.requests = `${made} of at most ${allowed} requests`;
		this.refresh();
	}

	/** A step that has been taken back loses its tick, and gets it again when it is redone. */
	public refresh(): void {
		this.draw(this.isAsking);
	}

	public show(plan: PlanSnapshot): void {
		this.plan = plan;
		this.draw(false);
	}

	/** Shows the plan, and marks the objects of its unfinished steps in the file tree. */
	public showWithMarks(plan: PlanSnapshot | undefined): void {
		this.plan = plan;
		this.markSteps();
		this.draw(false);
	}

	/** The developer is being asked, about the running step if there is one. */
	public showAsking(): void {
		this.markSteps();
		this.draw(true);
	}

	/** `writing` names a script whose new text is on its way. */
	public markSteps(writing?: string): void {
		this.marks.showSteps(this.plan?.steps ?? [], writing);
	}

	/** The first object that a step changed. */
	public objectOf(stepId: string): Instance | undefined {
		const index = this.shown?.steps.findIndex((step) => step.id === stepId) ?? -1;
		return this.plan?.steps[index]?.touched?.[0];
	}

	private draw(isAsking: boolean): void {
		const { plan, shown, requestId } = this;
		this.isAsking = isAsking;
		const latest = plan
			? {
					requestId,
					goal: plan.goal,
					updated: plan.updated,
					steps: toStepViews(plan, this.marks.current(), isAsking),
					hasMore: plan.hasMore ? true : undefined,
					requests: hasStages(plan) ? this.requests : undefined,
				}
			: this.saved;
		let view: PlanView | undefined;
		if (latest !== undefined) {
			const steps: readonly StepView[] = latest.steps.map((step, index) => {
				const old = shown?.steps[index];
				const edits = step.edits?.[0] === old?.edits?.[0] ? old?.edits : step.edits;
				return unlessSame({ ...this.asInPlace(step, latest.requestId), edits }, old);
			});
			view = unlessSame({ ...latest, steps: unlessSame(steps, shown?.steps) }, shown);
		}
		if (view === shown) return;
		this.shown = view;
		this.publish("plan", view);
		this.onChange();
	}

	private asInPlace(step: StepView, requestId: string | undefined): StepView {
		const changes = step.edits && this.history.find(requestId ?? "");
		if (changes === undefined) return step;
		const [first, last] = step.edits!;
		const edits = this.history.editsOf(changes).filter(({ order }) => order >= first && order <= last);
		const state = this.history.stateOf(edits);
		if (state === "applied" || state === "overwritten")
			return step.state === "done" ? step : { ...step, state: "done", status: undefined };
		return {
			...step,
			state: "skipped",
			status: state === "partly-undone" ? "Partly undone" : "Undone",
			linesAdded: undefined,
		};
	}
}
