import type { PlanSnapshot, Step } from "../../agent/step";
import { briefCause, counted } from "../../std/wording";
import { CHOICES, noOrYes, type Question } from "./question";

export function planQuestion({ goal, steps }: PlanSnapshot): Question {
	const waiting = steps.filter(({ state }) => state !== "done").size();
	return {
		title: "Build this plan?",
		lines: [`${goal}: ${counted(waiting, waiting < steps.size() ? "more step" : "step")}`],
		choices: noOrYes("Change it", "Build"),
	};
}

/** For a step that has failed for good while others wait behind it. */
export function stuckQuestion({ title, failures, cause }: Step): Question {
	return {
		title: failures > 1 ? `Couldn't fix this after ${failures} tries.` : "Couldn't fix this.",
		lines: [`${title}: ${briefCause(cause ?? "")}`, "Later steps may need it."],
		choices: [
			{ id: CHOICES.yes, label: "Retry" },
			{ id: CHOICES.no, label: "Skip" },
			{ id: CHOICES.stop, label: "Stop here" },
		],
	};
}
