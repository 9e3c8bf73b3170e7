import { refactoring } from "../../editor/commands/refactor";
import type { Pacer } from "../../std/pacer";
import { fail, ok } from "../../std/result";
import type { Mode } from "../../store/view";
import { isInPlace } from "../../studio/place/services";
import { errorsOfGroup } from "../chat/findings-card";
import { plainMessage, type Errors } from "../chat/message";
import type { CommandDeps } from "./command";
import { perform } from "./editor-commands";
import { tickOffChore } from "./ship";

/** A problem card's [Fix it], or with `row` that row's [Fix it] or [Do it]. */
export function fixProblems(itemId: number, row: number | undefined, mode: Mode, deps: CommandDeps): void {
	const { chat, tasks } = deps;
	if (tasks.isBusy()) return;
	const sendFix = (evidence: Errors | undefined) => chat.send({ ...plainMessage("/fix", mode), evidence });
	if (row === undefined) return sendFix(chat.problems.errorsOf(itemId));
	const action = chat.problems.actionOf(itemId, row);
	if (action?.kind === "group") {
		sendFix(errorsOfGroup(action.group));
	} else if (action?.kind === "errors") {
		sendFix(action.errors);
	} else if (action?.kind === "chore") {
		tickOffChore(action.note, () => chat.problems.tickOff(itemId, row), deps);
	} else if (action?.kind === "refactor") {
		const { scripts, asked } = action;
		const prepare = (pace: Pacer) =>
			scripts.every(isInPlace)
				? ok(refactoring({ objects: scripts, scripts }, asked, pace))
				: fail("That script is no longer in the place.");
		const message = plainMessage(`/refactor ${asked}`, mode);
		const picks = scripts.map((instance) => ({ text: instance.Name, instance }));
		chat.show({ ...message, focus: { picks } });
		perform(prepare, message, deps);
	} else if (action?.kind === "fix") {
		chat.show(plainMessage(`Fix ${action.title}`, mode));
		chat.request({ text: "Fix the problem listed below, and no other.", mode, evidence: action.evidence });
	}
}
