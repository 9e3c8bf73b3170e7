import { isRead } from "../../actions/declarations";
import type { Plan, Step } from "../../agent/plan";
import { unlessSame } from "../../std/unless-same";
import { briefCause } from "../../std/wording";
import { fileMarks, plan } from "../../store/stores";
import type { PlanView, StepView } from "../../store/view";

function statusOf({ state, failures, action }: Step, mostTries: number): string | undefined {
	switch (state) {
		case "fixing":
			return `Fixing, try ${failures + 1} of ${mostTries}`;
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

export function toPlanView({ goal, steps, updated, mostTries }: Plan): PlanView {
	const views = steps.map((step, index): StepView => ({
		id: `${index} ${step.id}`,
		title: step.title,
		description: step.description,
		state: step.state,
		status: statusOf(step, mostTries),
		reviewable: step.touched?.some((instance) => fileMarks().has(instance)),
		linesAdded: step.touched?.size() === 1 ? fileMarks().get(step.touched[0])?.linesAdded : undefined,
		cause: step.cause === undefined ? undefined : briefCause(step.cause),
	}));
	const shown = plan();
	const kept: readonly StepView[] = views.map((view, index) => unlessSame(view, shown?.steps[index]));
	return unlessSame({ goal, steps: unlessSame(kept, shown?.steps), updated }, shown);
}
