import { MOST_TRIES, type Plan, type Step } from "../agent/plan";
import type { PlanView, StepView } from "./view";
import { briefCause } from "./wording";

function statusOf({ state, failures }: Step): string | undefined {
	switch (state) {
		case "fixing":
			return `Fixing, try ${failures + 1} of ${MOST_TRIES}`;
		case "done":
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

export function toPlanView({ goal, steps, updated }: Plan): PlanView {
	const views = steps.map((step, index): StepView => ({
		id: `${index} ${step.id}`,
		title: step.title,
		description: step.description,
		state: step.state,
		status: statusOf(step),
		cause: step.cause === undefined ? undefined : briefCause(step.cause),
	}));
	return { goal, steps: views, updated };
}
