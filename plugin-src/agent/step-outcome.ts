import type { Reading } from "../actions/handler";
import { describeFaults, describeOutput, describeVerdict, scriptsAtFault, verdictOf } from "../actions/play/verdict";
import type { Outcome } from "../actions/runner";
import type { Action } from "../protocol/actions";
import type { AnyScript } from "../studio/place/script-text";
import type { PlaytestReport } from "../studio/playtest/report";
import { isOurs, type Step, type StepEffect } from "./step";

/** What one try means for its step, and what the model is to be told of it. */
export type StepOutcome =
	| { readonly kind: "done"; readonly report: string; readonly effect?: StepEffect; readonly hasPrinted?: boolean }
	| {
			readonly kind: "failed";
			readonly cause: string;
			readonly reading?: Reading;
			readonly scripts?: readonly AnyScript[];
	  }
	| { readonly kind: "skipped"; readonly cause: string; readonly report: string }
	/** Neither the model's fault nor its success. `blocked` says why the run cannot go on, unless it was stopped. */
	| { readonly kind: "not-tried"; readonly blocked?: string };

/** A playtest has one output, in which a test's own lines cannot be told from the game's. */
function mayPrint(action: Action | undefined): boolean {
	return (
		(action?.type === "probe" || action?.type === "scenario") &&
		["print", "warn"].some((name) => action.code.find(`%f[%w_]${name}%f[^%w_]`)[0] !== undefined)
	);
}

function fromPlaytest({ id, action }: Step, report: PlaytestReport): StepOutcome {
	const verdict = verdictOf(report);
	if (verdict === "stopped") return { kind: "not-tried", blocked: "The playtest was stopped, so it has not passed." };
	if (verdict === "unplayable")
		return {
			kind: "skipped",
			cause: `Could not be played. ${report.obstacle}`,
			report: `Step ${id}: ${describeVerdict(report)} Change nothing because of it.`,
		};
	const output = describeOutput(report.scenario && verdict === "passed" ? { ...report, scenario: undefined } : report);
	if (verdict === "passed")
		return {
			kind: "done",
			report: `Step ${id}: ${report.scenario ? "the scenario passed" : "the playtest showed no errors"}. ${output}`,
			hasPrinted: mayPrint(action) && !report.output.isEmpty(),
		};
	return { kind: "failed", cause: describeFaults(report), reading: { text: output }, scripts: scriptsAtFault(report) };
}

export function toStepOutcome(step: Step, outcome: Outcome): StepOutcome {
	const { id } = step;
	switch (outcome.kind) {
		case "applied":
			return {
				kind: "done",
				report: `Step ${id}: ${outcome.report}`,
				effect: { touched: outcome.touched, edits: outcome.edits },
				hasPrinted: outcome.printed !== undefined,
			};
		case "read":
			return { kind: "done", report: `Step ${id}: ${outcome.text}` };
		case "tested":
			return fromPlaytest(step, outcome.report);
		case "verified":
			return { kind: "failed", cause: "Only /verify and MCP clients play the kept tests." };
		case "failed":
			if (isOurs(step)) return { kind: "skipped", cause: outcome.error, report: `${step.title}: ${outcome.error}` };
			return { kind: "failed", cause: outcome.error, reading: outcome.reading };
		case "declined":
			return { kind: "skipped", cause: "You declined.", report: `Step ${id} did not run: the developer declined it.` };
		case "read-only":
			return {
				kind: "skipped",
				cause: "This request only reads.",
				report: `Step ${id} did not run: that request only reads.`,
			};
		case "blocked":
			return { kind: "not-tried", blocked: outcome.message };
		case "stopped":
			return { kind: "not-tried" };
	}
}
