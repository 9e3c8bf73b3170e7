import type { Ending } from "../agent/events";
import type { Request } from "../agent/request";
import { entriesOf, type Entry } from "./review-entries";
import type { ResultItem } from "./view";
import { briefCause } from "./wording";

const FAILURES_LISTED = 3;

export type ResultCard = Omit<ResultItem, "id" | "kind" | "requestId">;

function tally(entries: readonly Entry[]): string {
	const count = (...kinds: Entry["kind"][]) =>
		new Set(entries.filter((entry) => kinds.includes(entry.kind)).map((entry) => entry.instance)).size();
	const parts: [number, string][] = [
		[count("created"), "created"],
		[count("script", "values"), "edited"],
		[count("deleted"), "deleted"],
	];
	return parts
		.filter(([number]) => number > 0)
		.map(([number, verb]) => `${number} ${verb}`)
		.join(" · ");
}

function changeLines(entries: readonly Entry[], notes: readonly string[]): string[] {
	if (entries.isEmpty()) return notes.isEmpty() ? ["Nothing was changed."] : [...notes];
	const hasText = entries.some((entry) => entry.groups[0].cells.some((cell) => cell.kind === "source"));
	const lines = [tally(entries), ...notes];
	lines.push(
		hasText
			? "Checked: syntax, and that each change took. Not tested in play."
			: "Checked that each change took. Not tested in play.",
	);
	if (entries.some((entry) => entry.kind === "script"))
		lines.push("Studio's Ctrl+Z may leave script text as it is. Undo request restores it.");
	return lines;
}

/** For a request with no plan. A plain answer needs no card. */
function answerCard({ hasExamples }: Request, ending: Ending): ResultCard | undefined {
	const card = { changes: "none", lines: [] } as const;
	if (ending.kind === "stopped")
		return { ...card, tone: "warning", headline: "Stopped. Nothing was changed", resume: "Continue" };
	if (ending.kind === "interrupted")
		return { ...card, tone: "error", headline: "Nothing was changed", lines: [ending.message], resume: "Try again" };
	return hasExamples ? { ...card, tone: "warning", headline: "Nothing was changed", resume: "Build it" } : undefined;
}

/** How a request ended: the count, what changed, what failed and why, and what was and was not verified. */
export function toResultCard(request: Request, ending: Ending, seconds: number): ResultCard | undefined {
	const { plan, journal, readOnly } = request.steps;
	if (plan.steps.isEmpty()) return answerCard(request, ending);
	const done = plan.inState("done").size();
	const count = `${done}/${plan.steps.size()} steps completed`;
	if (ending.kind === "plan-declined") {
		return {
			tone: "warning",
			headline: "Nothing was changed",
			lines: ["Say what to change in the plan."],
			changes: "none",
		};
	}
	if (readOnly && ending.kind === "finished" && done < plan.steps.size()) {
		return {
			tone: "warning",
			headline: "Nothing was changed",
			lines: ["Ask mode only reads."],
			changes: "none",
			resume: "Build it",
		};
	}

	const entries = entriesOf(journal);
	const troubled = plan.steps.filter((step) => step.state !== "done" && step.cause !== undefined);
	const lines = [
		...(ending.kind === "interrupted" ? [ending.message] : []),
		...troubled
			.filter((_, index) => index < FAILURES_LISTED)
			.map((step) => `${step.title}: ${briefCause(step.cause!)}`),
		...changeLines(entries, journal.notes),
	];
	const changes = entries.isEmpty() ? "none" : "applied";
	const failed = !plan.inState("failed").isEmpty();
	if (ending.kind === "stopped")
		return { tone: "warning", headline: `Stopped. ${count}`, lines, changes, resume: "Continue" };
	if (ending.kind === "interrupted") return { tone: "error", headline: count, lines, changes, resume: "Continue" };
	const tone = failed ? "error" : done < plan.steps.size() ? "warning" : "ok";
	return {
		tone,
		headline: `${count} · ${math.ceil(seconds)}s`,
		lines,
		changes,
		resume: failed ? "Try again" : undefined,
	};
}
