import type { Reading } from "../actions/handler";
import { describeFaults, describeOutput, hasFaults, scriptsAtFault } from "../actions/play/playtest";
import type { Outcome } from "../actions/runner";
import type { AnyScript } from "../studio/place/script-text";
import type { PlaytestReport } from "../studio/playtest/report";
import type { StepEffect } from "./step";

/** What one try means for its step, and what the model is to be told of it. */
export type StepOutcome =
	| { readonly kind: "done"; readonly report: string; readonly effect?: StepEffect }
	| {
			readonly kind: "failed";
			readonly cause: string;
			readonly reading?: Reading;
			readonly scripts?: readonly AnyScript[];
	  }
	| { readonly kind: "skipped"; readonly cause: string; readonly report: string }
	/** Neither the model's fault nor its success. `blocked` says why the run cannot go on, unless it was stopped. */
	| { readonly kind: "not-tried"; readonly blocked?: string };

function fromPlaytest(id: string, report: PlaytestReport): StepOutcome {
	if (report.outcome === "stopped")
		return { kind: "not-tried", blocked: "The playtest was stopped, so it has not passed." };
	const output = describeOutput(report);
	if (!hasFaults(report)) return { kind: "done", report: `Step ${id}: the playtest showed no errors. ${output}` };
	return { kind: "failed", cause: describeFaults(report), reading: { text: output }, scripts: scriptsAtFault(report) };
}

export function toStepOutcome(id: string, outcome: Outcome): StepOutcome {
	switch (outcome.kind) {
		case "applied":
			return {
				kind: "done",
				report: `Step ${id}: ${outcome.report}`,
				effect: { touched: outcome.touched, edits: outcome.edits },
			};
		case "read":
			return { kind: "done", report: `Step ${id}: ${outcome.text}` };
		case "tested":
			return fromPlaytest(id, outcome.report);
		case "failed":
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
