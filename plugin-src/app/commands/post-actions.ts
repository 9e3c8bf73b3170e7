import type { PostAction } from "../../editor/commands/command";
import { describeTarget } from "../../editor/commands/target";
import { trySpec } from "../../editor/commands/try-spec";
import { activity, settings } from "../../store/stores";
import { readText } from "../../studio/place/script-text";
import { CHOICES } from "../approvals/approval-kinds";
import { ask } from "../approvals/question-queue";
import type { ProblemCards } from "../chat/problem-cards";
import { addNotice } from "../chat/transcript";
import { wasStopped } from "../task-runner";
import { fromReview, fromSpec, fromSuggestions } from "./command-cards";

export interface SequelSetting {
	readonly problems: ProblemCards;
	/** Lasts for the chat. */
	readonly trust: { readonly code: boolean };
	/** A question is about to wait for the developer. */
	readonly alert: () => void;
	readonly showDiff: () => void;
}

type SpecSequel = Extract<PostAction, { kind: "run-spec" }>;

function mayRun({ spec, module }: SpecSequel, code: string, { trust, alert }: SequelSetting): boolean {
	if (trust.code || !settings().askBeforeCode) return true;
	activity("Waiting for you");
	alert();
	const choice = ask({
		title: `Run ${spec.Name}?`,
		lines: [
			`It runs here in the editor, and so do ${module.Name} and the modules that it requires.`,
			"Code can change anything here. Its changes are taken back afterwards, as far as they can be.",
		],
		code,
		choices: [
			{ id: CHOICES.no, label: "Don't run" },
			{ id: CHOICES.yes, label: "Run", primary: true },
		],
	});
	return choice === CHOICES.yes;
}

function runSpec(sequel: SpecSequel, setting: SequelSetting): void {
	const { spec, module } = sequel;
	// What runs is the text that the developer was shown.
	const code = readText(spec);
	if (!mayRun(sequel, code, setting)) return addNotice("info", `${spec.Name} was not run. /test run runs it.`);
	activity(`Running ${spec.Name}...`);
	const report = trySpec(spec, code, wasStopped);
	if (report.ok) setting.problems.show(fromSpec(report.value, spec, module));
	else addNotice("error", report.error);
}

/** Shows or does what a command has left for after its request. Yields. */
export function playSequel(sequel: PostAction, setting: SequelSetting): void {
	switch (sequel.kind) {
		case "review":
			return setting.problems.show(fromReview(sequel));
		case "suggestions":
			return setting.problems.show(fromSuggestions(sequel, describeTarget(sequel.target)));
		case "diff":
			return setting.showDiff();
		case "run-spec":
			return runSpec(sequel, setting);
		case "note":
			return addNotice("info", sequel.text);
	}
}
