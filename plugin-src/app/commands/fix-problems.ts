import { refactoring } from "../../editor/commands/refactor";
import type { Pacer } from "../../std/pacer";
import { fail, ok } from "../../std/result";
import type { Mode } from "../../store/view";
import { isInPlace } from "../../studio/place/services";
import type { CommandDeps } from "./command";
import { perform } from "./editor-commands";

/** A problem card's [Fix it], or with `row` that row's [Fix it] or [Do it]. */
export function fixProblems(itemId: number, row: number | undefined, mode: Mode, deps: CommandDeps): void {
	const { chat, tasks } = deps;
	const action = chat.problems.actionOf(itemId, row);
	if (action === undefined || tasks.isBusy()) return;
	if (action.kind === "refactor") {
		const { scripts, asked } = action;
		const prepare = (pace: Pacer) =>
			scripts.every(isInPlace)
				? ok(refactoring({ objects: scripts, scripts }, asked, pace))
				: fail("That script is no longer in the place.");
		const text = `/refactor ${asked}`;
		chat.add({ kind: "user", text });
		perform(prepare, { text, mode, chips: [] }, deps);
	} else if (row === undefined) {
		chat.problems.selectEvidence(action.evidence);
		chat.send({ text: "/fix", mode, chips: [] });
	} else {
		chat.add({ kind: "user", text: `Fix ${action.title}` });
		chat.request({ text: "Fix the problem listed below, and no other.", mode, evidence: action.evidence });
	}
}
