import type { PlanView, StepViewState, StepView } from "../../store/view";
import { type MarkLook, TONE_MARKS } from "../controls/mark";

export const STEP_MARKS: Record<StepViewState, MarkLook> = {
	pending: TONE_MARKS.info,
	active: { shape: "dot", color: "accent", pulses: true },
	waiting: { shape: "ring", color: "warning" },
	fixing: { shape: "dot", color: "warning", pulses: true },
	done: TONE_MARKS.ok,
	failed: TONE_MARKS.error,
	skipped: { shape: "skipped", color: "secondary" },
	"not-run": { shape: "skipped", color: "secondary" },
};

export function isUnderWay({ state }: StepView): boolean {
	return state === "active" || state === "waiting" || state === "fixing";
}

/** Only steps that are done count as progress. */
export function progressOf({ steps }: PlanView) {
	const done = steps.filter((step) => step.state === "done").size();
	return {
		failed: steps.filter((step) => step.state === "failed").size(),
		fraction: done / math.max(steps.size(), 1),
		summary: `${done}/${steps.size()} steps completed`,
	};
}
