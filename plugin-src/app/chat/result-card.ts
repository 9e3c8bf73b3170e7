import type { RunResult } from "../../agent/events";
import { isReadOnly, mayWantChange, type RunOptions } from "../../agent/run-options";
import { changedNothing, plannedSteps, type Step } from "../../agent/step";
import { errorsAmong } from "../../checks/describe-findings";
import { briefCause, counted } from "../../std/wording";
import type { ResultItem } from "../../store/view";
import type { ChangeSet } from "../../studio/history/change-set";
import type { ChangeEntry, PlaceHistory } from "../../studio/history/place-history";
import { isRulesModule } from "../../studio/place/rules-module";
import { isScript } from "../../studio/place/script-text";
import { statusOf } from "../review/status";
import { describeChores } from "./chores-part";
import { describeKeptTests } from "./kept-tests-part";
import { describeMedia } from "./media-part";
import { describePlayed, notYetKept, type PlayedPart } from "./played";
import { locationOf, tallyFindings } from "./findings-card";

const ITEMS_LISTED = 3;

export type ResultCard = Omit<ResultItem, "id" | "kind" | "requestId">;

function hasScriptText(entries: readonly ChangeEntry[]): boolean {
	return entries
		.filter(({ instance }) => !isRulesModule(instance))
		.some(({ kind, edits }) => kind === "script" || (kind === "created" && [...edits[0].born!].some(isScript)));
}

function describeChecks({ findings, coverage }: RunResult, entries: readonly ChangeEntry[]): string {
	const hasScripts = hasScriptText(entries);
	if (findings === undefined && hasScripts) return "Checked: not yet. The request ended before the checks.";
	const warnings = (findings ?? []).size() - errorsAmong(findings ?? []).size();
	const found = warnings === 0 ? "" : ` ${counted(warnings, "warning")}.`;
	const checked = [
		hasScripts ? "syntax, and scripts against the place" : "that each change took",
		...(coverage?.space === true ? ["where parts are placed"] : []),
		...(coverage?.layout === true ? ["the layout on a phone, a tablet and a desktop"] : []),
		...(coverage?.assets === true ? ["whether new asset ids load"] : []),
	];
	return `Checked: ${checked.join("; ")}.${found}`;
}

function listed(heading: string, items: readonly string[]): string[] {
	const shown = items.filter((_, index) => index < ITEMS_LISTED).join("; ");
	const rest = items.size() > ITEMS_LISTED ? `; and ${items.size() - ITEMS_LISTED} more` : "";
	return items.isEmpty() ? [] : [`${heading}: ${shown}${rest}`];
}

/** What is still wrong, and which steps had no effect. */
function describeShortfalls({ plan, findings = [] }: RunResult, hasChanges: boolean): string[] {
	const steps = plannedSteps(plan!);
	const titles = (isListed: (step: Step) => boolean) => steps.filter(isListed).map(({ title }) => briefCause(title));
	const troubled = steps.filter((step) => step.state !== "done" && step.cause !== undefined);
	return [
		...troubled.filter((_, index) => index < ITEMS_LISTED).map(({ title, cause }) => `${title}: ${briefCause(cause!)}`),
		...(troubled.size() > ITEMS_LISTED ? [`${troubled.size() - ITEMS_LISTED} more steps were not completed.`] : []),
		...listed("Still wrong", errorsAmong(findings).map(locationOf)),
		...listed("Hidden, not fixed", findings.filter(({ isHidden }) => isHidden === true).map(locationOf)),
		...listed(
			"Not tried",
			titles(({ state, cause }) => (state === "not-run" || state === "skipped") && cause === undefined),
		),
		...listed(
			"Only read",
			titles(({ state }) => state === "read"),
		),
		...listed("Changed nothing", hasChanges ? titles(changedNothing) : []),
		...(plan!.hasMore
			? [`The job is not finished: stage ${plan!.steps[steps.size()].stage} has not been written.`]
			: []),
	];
}

/** A fix of a long list takes only some of it. Without the checks, it is not known whether the others are still there. */
function describeUnsent({ findings, unsent }: RunResult): string[] {
	if (unsent.isEmpty()) return [];
	const fate = findings === undefined ? "" : ", which the checks still find";
	return [`Not sent: ${tallyFindings(unsent)}${fate}. Press the same Fix it again for the next ones.`];
}

function describeEvidence(
	result: RunResult,
	entries: readonly ChangeEntry[],
	notes: readonly string[],
	tally: string,
	played: PlayedPart,
): string[] {
	if (entries.isEmpty()) return [...(notes.isEmpty() ? ["Nothing was changed."] : notes), ...played.lines];
	const lines = [tally, ...notes, describeChecks(result, entries), ...(result.coverage?.gaps ?? []), ...played.lines];
	if (entries.some((entry) => entry.kind === "script")) {
		lines.push("Studio's Ctrl+Z may leave script text as it is. Undo request restores it.");
	}
	return lines;
}

function unlessEmpty<T extends defined>(list: readonly T[]): readonly T[] | undefined {
	return list.isEmpty() ? undefined : list;
}

function interruption(message: string, steps: readonly Step[]): string {
	const position = steps.findIndex((step) => step.state !== "done" && step.state !== "skipped") + 1;
	const [cause] = message.match("^Lost the relay%. (.*)$");
	if (cause === undefined || position === 0) return message;
	return `Lost the relay at step ${position}. Finished steps are kept. ${cause}`;
}

/** For a request with no plan. A plain answer needs no card. */
function answerCard({ ending, hasExamples }: RunResult, options: RunOptions): ResultCard | undefined {
	const card = { changes: "none", lines: [] } as const;
	if (ending.kind === "stopped")
		return { ...card, tone: "warning", headline: "Stopped. Nothing was changed", resume: "Continue" };
	if (ending.kind === "interrupted")
		return { ...card, tone: "error", headline: "Nothing was changed", lines: [ending.message], resume: "Try again" };
	if (options.isFix === true && !hasExamples && !isReadOnly(options))
		return { ...card, tone: "warning", headline: "Nothing was changed", lines: ["The model sent no fix."] };
	const isBuildable = hasExamples && options.answersOnly !== true;
	// Whoever asked a question expected no change, so there is nothing to warn them of.
	const tone = mayWantChange(options) ? "warning" : "info";
	return isBuildable ? { ...card, tone, headline: "Nothing was changed", resume: "Build it" } : undefined;
}

/** Whether the errors that a request was to fix have been looked for again, by the checks or in play. */
export function canJudgeFix({ findings, passedTest }: RunResult, { evidence }: RunOptions): boolean {
	if (passedTest?.scenario !== undefined) return true;
	return findings !== undefined && (evidence?.findings !== undefined || passedTest !== undefined);
}

/** How a request ended: the count, what changed, what failed and why, and what was and was not verified. May yield. */
export function toResultCard(
	result: RunResult,
	options: RunOptions,
	history: PlaceHistory,
	changeSet: ChangeSet,
	seconds: number,
): ResultCard | undefined {
	const { ending, passedTest } = result;
	const steps = result.plan?.steps ?? [];
	if (steps.every(({ state }) => state === "read" && isReadOnly(options))) return answerCard(result, options);
	const done = steps.filter((step) => step.state === "done").size();
	const count = `${done}/${steps.size()} steps completed`;
	if (ending.kind === "plan-declined" && done === 0) {
		return {
			tone: "warning",
			headline: "Nothing was changed",
			lines: ["Say what to change in the plan."],
			changes: "none",
		};
	}
	if (isReadOnly(options) && ending.kind === "finished" && done < steps.size()) {
		const { answersOnly = false } = options;
		return {
			tone: "warning",
			headline: "Nothing was changed",
			lines: [answersOnly ? "The model proposed changes, but this command only reads." : "Ask mode only reads."],
			changes: "none",
			resume: answersOnly ? undefined : "Build it",
		};
	}

	const entries = history.entriesOf(changeSet);
	const { changes, tally } = statusOf(history, changeSet);
	const notes = history.notesOf(changeSet);
	const isUnproved = options.isFix === true && !canJudgeFix(result, options);
	const played = describePlayed(result, options, !entries.isEmpty());
	const kept = describeKeptTests(history, changeSet, played.passed);
	const lines = [
		...(ending.kind === "interrupted" ? [interruption(ending.message, steps)] : []),
		...describeShortfalls(result, !entries.isEmpty()),
		...describeUnsent(result),
		...describeEvidence(result, entries, notes, tally, played),
		...kept.weakenings,
		...listed("Kept tests that this may affect", kept.affected),
		...(isUnproved ? ["Whether those errors are gone is not known."] : []),
	];
	const tallyLine = entries.isEmpty() ? undefined : lines.indexOf(tally);
	const evidence = {
		lines,
		tallyLine,
		changes,
		played: unlessEmpty(played.views),
		keepable: unlessEmpty(notYetKept(played.passed)),
		verifiable: unlessEmpty(kept.affected),
		chores: unlessEmpty(describeChores(steps, entries)),
		media: describeMedia(changeSet),
	};
	const failed = steps.some((step) => step.state === "failed");
	if (ending.kind === "stopped")
		return { tone: "warning", headline: `Stopped. ${count}`, ...evidence, resume: "Continue" };
	const errors = result.findings === undefined ? 0 : errorsAmong([...result.findings, ...result.unsent]).size();
	const remark = errors > 0 ? `${counted(errors, "error")} left` : `${math.ceil(seconds)}s`;
	if (ending.kind === "interrupted")
		return {
			tone: "error",
			headline: errors > 0 ? `${count} · ${remark}` : count,
			...evidence,
			resume: "Continue",
		};
	const hasGaps = passedTest !== undefined && !passedTest.gaps.isEmpty();
	// Green needs something to be true of: a change, an undo, or a playtest.
	const hasEffect = !entries.isEmpty() || passedTest !== undefined || steps.some((step) => !changedNothing(step));
	const isShort =
		done < steps.size() ||
		hasGaps ||
		isUnproved ||
		evidence.media?.some(({ uri }) => uri === undefined) === true ||
		!result.unsent.isEmpty() ||
		result.findings?.some(({ isHidden }) => isHidden === true) === true ||
		played.isInDoubt ||
		!kept.weakenings.isEmpty() ||
		entries.some((entry) => history.stateOfEntry(entry) !== "applied") ||
		(!notes.isEmpty() && steps.some(({ action }) => action?.type === "run_code"));
	const tone = failed || errors > 0 ? "error" : isShort ? "warning" : hasEffect ? "ok" : "info";
	const playtestable =
		options.playtest !== "never" &&
		hasScriptText(entries) &&
		(passedTest === undefined || hasGaps) &&
		!failed &&
		played.views.isEmpty();
	return {
		tone,
		headline: `${count} · ${remark}`,
		...evidence,
		playtestable,
		resume: failed ? "Try again" : result.plan!.hasMore && ending.kind === "finished" ? "Continue" : played.resume,
	};
}
