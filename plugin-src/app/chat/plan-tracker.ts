import { isRead } from "../../actions/declarations";
import { isBeingFixed, type PlanSnapshot, type Step } from "../../agent/step";
import { unlessSame } from "../../std/unless-same";
import { briefCause } from "../../std/wording";
import type { Publish } from "../../store/stores";
import type { PlanView, StepViewState, StepView } from "../../store/view";
import type { FileMarks, Marks } from "../review/file-marks";

function stateOf(step: Step, isAsking: boolean): StepViewState {
	const { state } = step;
	if (state === "queued") return isBeingFixed(step) ? "fixing" : "pending";
	if (state === "running") return isAsking ? "waiting" : "active";
	return state === "writing" ? "active" : state;
}

function statusOf({ failures, action }: Step, state: StepViewState, maxTries: number): string | undefined {
	switch (state) {
		case "fixing":
			return `Fixing, try ${failures + 1} of ${maxTries}`;
		case "done":
			if (action !== undefined && isRead(action)) return "Only read. Nothing was changed.";
			return failures > 0 ? `Fixed on try ${failures + 1}` : undefined;
		case "failed":
			return failures > 1 ? `Couldn't fix this after ${failures} tries.` : undefined;
		case "waiting":
			return "Waiting for you";
		case "skipped":
			return "Skipped";
		case "not-run":
			return "Not run";
		default:
			return undefined;
	}
}

function toStepViews({ steps, maxTries }: PlanSnapshot, marks: Marks, isAsking: boolean): StepView[] {
	return steps.map((step, index) => {
		const state = stateOf(step, isAsking);
		return {
			id: `${index} ${step.id}`,
			title: step.title,
			description: step.description,
			state,
			status: statusOf(step, state, maxTries),
			reviewable: step.touched?.some((instance) => marks.has(instance)),
			linesAdded: step.touched?.size() === 1 ? marks.get(step.touched[0])?.linesAdded : undefined,
			cause: step.cause === undefined ? undefined : briefCause(step.cause),
		};
	});
}

/** The plan of a chat's latest request, as the widget shows it. */
export class PlanTracker {
	/** Absent for a plan that was loaded with a saved chat. */
	private plan?: PlanSnapshot;

	public constructor(
		private shown: PlanView | undefined,
		private readonly marks: FileMarks,
		private readonly publish: Publish,
		private readonly onChange: () => void,
	) {
		publish("plan", shown);
		this.markSteps();
	}

	public view(): PlanView | undefined {
		return this.shown;
	}

	/** Without a plan, it clears the last one. */
	public show(plan: PlanSnapshot | undefined): void {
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
		const { plan, shown } = this;
		let view: PlanView | undefined;
		if (plan !== undefined) {
			const latest = toStepViews(plan, this.marks.current(), isAsking);
			const steps: readonly StepView[] = latest.map((step, index) => unlessSame(step, shown?.steps[index]));
			view = unlessSame({ goal: plan.goal, steps: unlessSame(steps, shown?.steps), updated: plan.updated }, shown);
		}
		if (view === shown) return;
		this.shown = view;
		this.publish("plan", view);
		this.onChange();
	}
}
