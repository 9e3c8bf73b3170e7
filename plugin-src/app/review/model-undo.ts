import { revertWarnings } from "../../actions/effects/synced-files";
import type { Outcome } from "../../actions/runner";
import { checkChanges } from "../../checks/check-changes";
import { describeFindings } from "../../checks/describe-findings";
import { createPacer } from "../../std/pacer";
import type { Result } from "../../std/result";
import type { ChangeSet } from "../../studio/history/change-set";
import { CHOICES, noOrYes, toRows } from "../approvals/question";
import type { Requester } from "../approvals/requester";
import { revert } from "./revert";
import { askAboutConflicts, describeLeftOver, describeOthers, describeProblems } from "./revert-report";
import type { UndoDeps } from "./undo";

const EFFECTS = {
	created: "removed",
	deleted: "brought back",
	script: "edit undone",
	values: "values undone",
} as const;

/** The model's `undo_request`, as a step of the request `current`. The developer is always asked. Yields. */
export function undoForModel(
	found: Result<ChangeSet>,
	current: ChangeSet,
	requester: Requester,
	{ history, approvals, notify }: Pick<UndoDeps, "history" | "approvals" | "notify">,
): Outcome {
	if (!found.ok) return { kind: "failed", error: found.error };
	const changes = found.value;
	const { title } = changes;
	const refused = (): Outcome => ({ kind: requester.cancel.isCancelled() ? "stopped" : "declined" });
	const rows = toRows(history.standing(changes).entries, ({ instance, kind }) => ({ instance, note: EFFECTS[kind] }));
	const question = {
		title: `Undo "${title}"?`,
		lines: ["Redo on its card brings it back."],
		rows,
		choices: noOrYes("Keep it", "Undo it"),
	};
	if (approvals.ask(question, requester) !== CHOICES.yes) return refused();

	const request = { edits: history.editsOf(changes), isApplied: false, title: `Undo ${title}` };
	const outcome = revert(history, request, askAboutConflicts("Undo", approvals, requester));
	if (outcome.kind === "conflict") return refused();
	if (outcome.kind === "blocked") return outcome;
	const left = describeLeftOver(history, [changes], false);
	const done = [
		`Undid "${title}"${left === undefined ? "" : `, except its changes to ${left}`}.`,
		...describeOthers(outcome.flips, [changes]),
		...revertWarnings(outcome.cells),
	].join(" ");
	if (!outcome.flips.isEmpty()) history.addNote(current, done);
	history.addUndo(current, outcome.flips);
	if (!outcome.problems.isEmpty()) return { kind: "failed", error: describeProblems("Undo", outcome.problems) };
	const findings = checkChanges(outcome.cells, createPacer());
	if (findings.isEmpty()) return { kind: "applied", touched: [], report: done };
	const broke = `After the undo, the checks found:\n${describeFindings(findings)}`;
	notify("warning", broke);
	return { kind: "applied", touched: [], report: `${done} ${broke}` };
}
