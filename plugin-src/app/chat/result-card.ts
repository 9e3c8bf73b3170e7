import { isPlaytest } from "../../actions/play/playtest";
import type { Ending } from "../../agent/events";
import type { Plan } from "../../agent/plan";
import type { Request } from "../../agent/run";
import { briefCause, counted } from "../../std/wording";
import type { ResultItem } from "../../store/view";
import { entriesOf, type Entry } from "../review/review-entries";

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

function hasScriptText(entries: readonly Entry[]): boolean {
	return entries.some((entry) => entry.groups[0].cells.some((cell) => cell.kind === "source"));
}

function verification({ steps, verifier }: Request, entries: readonly Entry[]): string {
	const scripts = verifier.findings === undefined ? "syntax only" : "syntax, and scripts against the place";
	const checked = hasScriptText(entries) ? `Checked: ${scripts}.` : "Checked that each change took.";
	if (steps.passedTest !== undefined) {
		const { gaps } = steps.passedTest;
		const verdict = gaps.isEmpty()
			? "A short playtest showed no errors."
			: "A short playtest saw only part of the game.";
		return [checked, verdict, ...gaps].join(" ");
	}
	const wasTried = steps.plan.steps.some((step) => isPlaytest(step.action) && step.failures > 0);
	return `${checked} ${wasTried ? "It has not passed a playtest." : "Not tested in play."}`;
}

function changeLines(request: Request, entries: readonly Entry[]): string[] {
	const { notes } = request.steps.journal;
	if (entries.isEmpty())
		return [...(notes.isEmpty() ? ["Nothing was changed."] : notes), ...(request.steps.passedTest?.gaps ?? [])];
	const lines = [tally(entries), ...notes, verification(request, entries)];
	if (entries.some((entry) => entry.kind === "script")) {
		lines.push("Studio's Ctrl+Z may leave script text as it is. Undo request restores it.");
	}
	return lines;
}

function interruption(message: string, plan: Plan): string {
	const position = plan.steps.findIndex((step) => step.state !== "done" && step.state !== "skipped") + 1;
	const [cause] = message.match("^Lost the relay%. (.*)$");
	if (cause === undefined || position === 0) return message;
	return `Lost the relay at step ${position}. Finished steps are kept. ${cause}`;
}

/** For a request with no plan. A plain answer needs no card. */
function answerCard({ turns, brief }: Request, ending: Ending): ResultCard | undefined {
	const card = { changes: "none", lines: [] } as const;
	if (ending.kind === "stopped")
		return { ...card, tone: "warning", headline: "Stopped. Nothing was changed", resume: "Continue" };
	if (ending.kind === "interrupted")
		return { ...card, tone: "error", headline: "Nothing was changed", lines: [ending.message], resume: "Try again" };
	const isBuildable = turns.hasExamples && brief.answersOnly !== true;
	return isBuildable ? { ...card, tone: "warning", headline: "Nothing was changed", resume: "Build it" } : undefined;
}

/** How a request ended: the count, what changed, what failed and why, and what was and was not verified. */
export function toResultCard(request: Request, ending: Ending, seconds: number): ResultCard | undefined {
	const { plan, journal, readOnly, passedTest } = request.steps;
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
		const { answersOnly = false } = request.brief;
		return {
			tone: "warning",
			headline: "Nothing was changed",
			lines: [answersOnly ? "The model proposed changes, but this command only reads." : "Ask mode only reads."],
			changes: "none",
			resume: answersOnly ? undefined : "Build it",
		};
	}

	const entries = entriesOf(journal);
	const troubled = plan.steps.filter((step) => step.state !== "done" && step.cause !== undefined);
	const lines = [
		...(ending.kind === "interrupted" ? [interruption(ending.message, plan)] : []),
		...troubled
			.filter((_, index) => index < FAILURES_LISTED)
			.map((step) => `${step.title}: ${briefCause(step.cause!)}`),
		...changeLines(request, entries),
	];
	const changes = entries.isEmpty() ? "none" : "applied";
	const failed = !plan.inState("failed").isEmpty();
	if (ending.kind === "stopped")
		return { tone: "warning", headline: `Stopped. ${count}`, lines, changes, resume: "Continue" };
	const errors = request.verifier.errors().size();
	const remark = errors > 0 ? `${counted(errors, "error")} left` : `${math.ceil(seconds)}s`;
	if (ending.kind === "interrupted")
		return { tone: "error", headline: errors > 0 ? `${count} · ${remark}` : count, lines, changes, resume: "Continue" };
	const hasGaps = passedTest !== undefined && !passedTest.gaps.isEmpty();
	const tone = failed || errors > 0 ? "error" : done < plan.steps.size() || hasGaps ? "warning" : "ok";
	const playtestable =
		request.brief.playtest !== "never" && hasScriptText(entries) && (passedTest === undefined || hasGaps) && !failed;
	return {
		tone,
		headline: `${count} · ${remark}`,
		lines,
		changes,
		playtestable,
		resume: failed ? "Try again" : undefined,
	};
}
