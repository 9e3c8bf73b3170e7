import { revertWarnings } from "../../actions/effects/synced-files";
import { checkChanges } from "../../checks/check-changes";
import { describeFindings } from "../../checks/describe-findings";
import type { Finding } from "../../checks/finding";
import type { ChangeSet } from "../../studio/history/change-set";
import type { Edit, Flip } from "../../studio/history/edit";
import { isStanding, type PlaceHistory } from "../../studio/history/place-history";
import type { Approvals } from "../approvals/approvals";
import type { RevertVerb } from "../approvals/conflict-question";
import { CHOICES, noOrYes } from "../approvals/question";
import { taskRequester } from "../approvals/requester";
import type { Notify } from "../notify";
import type { Task, TaskRunner } from "../task-runner";
import { revert } from "./revert";
import { askAboutConflicts, describeLeftOver, describeOthers, describeProblems } from "./revert-report";

export interface UndoDeps {
	readonly history: PlaceHistory;
	readonly tasks: TaskRunner;
	readonly approvals: Approvals;
	readonly notify: Notify;
	/** Passes news to the open chat's model. */
	readonly tellModel: (news: string) => void;
	readonly showFindings: (findings: readonly Finding[], scope: string) => void;
}

/** An entry of a review, or one hunk of it. */
export interface ReviewPart {
	readonly changes: ChangeSet;
	readonly name: string;
	readonly edits: readonly Edit[];
	readonly isHunk: boolean;
}

/** What a message's link takes back, or with `isApplied` returns. */
export interface Restore {
	readonly text: string;
	readonly sets: readonly ChangeSet[];
	readonly edits: readonly Edit[];
	/** What the model took back in those requests. */
	readonly opposite: readonly Edit[];
	readonly isApplied: boolean;
	readonly onDone: (flips: readonly Flip[]) => void;
}

interface Revert {
	readonly verb: RevertVerb;
	readonly title: string;
	readonly sets: readonly ChangeSet[];
	readonly edits: readonly Edit[];
	readonly opposite?: readonly Edit[];
	readonly isApplied: boolean;
	/** Words it for the model, and if there is more to say than the sheet shows, for the developer. */
	readonly describe: (flips: readonly Flip[]) => { readonly news: string; readonly notice?: string };
}

/** The developer's revert: asks about conflicts, says how it went, and checks what it broke. Yields. */
function runRevert(
	{ verb, title, sets, edits, opposite, isApplied, describe }: Revert,
	running: Task,
	deps: UndoDeps,
): void {
	const { history, approvals, notify, tellModel } = deps;
	const resolve = askAboutConflicts(verb, approvals, taskRequester(running));
	const outcome = revert(history, { edits, opposite, isApplied, title: `${verb} ${title}` }, resolve);
	if (outcome.kind === "conflict") return;
	if (outcome.kind === "blocked") return notify("error", outcome.message);
	const { flips, cells, problems } = outcome;
	if (!problems.isEmpty()) notify("error", describeProblems(verb, problems));
	if (flips.isEmpty()) return problems.isEmpty() ? notify("info", `There was nothing to ${verb.lower()}.`) : undefined;
	const { news, notice } = describe(flips);
	const others = describeOthers(flips, sets);
	const said = [...(notice === undefined || !problems.isEmpty() ? [] : [notice]), ...others];
	if (!said.isEmpty()) notify("info", said.join(" "));
	if (sets.some(({ origin }) => origin.kind !== "mcp")) tellModel([news, ...others].join(" "));

	for (const warning of revertWarnings(cells)) notify("warning", warning);
	running.show("Checking the place...");
	const findings = checkChanges(cells, running.pace);
	if (findings.isEmpty()) return;
	deps.showFindings(findings, `after this ${verb.lower()}`);
	tellModel(`After that, the checks found:\n${describeFindings(findings)}`);
}

function startRevert(wanted: Revert, deps: UndoDeps): void {
	const { tasks, notify } = deps;
	if (tasks.isBusy()) notify("warning", "Wait for the request to end, or stop it, before taking changes back.");
	else tasks.run("Working...", (running) => runRevert(wanted, running, deps));
}

/** Undoes a whole request, command or MCP call, or with `isApplied` redoes it. */
export function revertRequest(changes: ChangeSet, isApplied: boolean, deps: UndoDeps): void {
	const { history } = deps;
	const { title } = changes;
	const describe = () => {
		const left = describeLeftOver(history, [changes], isApplied);
		const did = `The developer ${isApplied ? "redid" : "undid"} the request "${title}"`;
		const except = left === undefined ? "" : `, except its changes to ${left}`;
		const after = isApplied ? [] : ["The chat is kept.", ...history.notesOf(changes)];
		return { news: `${did}${except}.`, notice: [`${isApplied ? "Redone" : "Undone"}${except}.`, ...after].join(" ") };
	};
	const edits = history.editsOf(changes);
	startRevert({ verb: isApplied ? "Redo" : "Undo", title, sets: [changes], edits, isApplied, describe }, deps);
}

/** Reverts a part of a review, or applies it again if it is reverted. */
export function togglePart({ changes, name, edits, isHunk }: ReviewPart, deps: UndoDeps): void {
	const isApplied = !isStanding(deps.history.stateOf(edits));
	const news = `The developer ${isApplied ? "reapplied" : "reverted"} ${isHunk ? "a part of " : ""}your change to ${name}.`;
	const verb = isApplied ? "Reapply" : "Revert";
	startRevert({ verb, title: changes.title, sets: [changes], edits, isApplied, describe: () => ({ news }) }, deps);
}

function toRevert({ text, sets, edits, opposite, isApplied, onDone }: Restore, deps: UndoDeps): Revert {
	const describe = (flips: readonly Flip[]) => {
		onDone(flips);
		if (isApplied)
			return {
				news: "The developer reversed their restore, so its changes are back.",
				notice: "The restore is undone.",
			};
		const left = describeLeftOver(deps.history, sets, false);
		const except = left === undefined ? "" : `, except the changes to ${left}`;
		return {
			news: `The developer took back the request "${text}" and all after it${except}.`,
			notice: `Restored to before "${text}"${except}. The chat is kept.`,
		};
	};
	return {
		verb: isApplied ? "Redo" : "Restore",
		title: `to before ${text}`,
		sets,
		edits,
		opposite,
		isApplied,
		describe,
	};
}

export function toggleRestore(restore: Restore | undefined, deps: UndoDeps): void {
	if (restore !== undefined) startRevert(toRevert(restore, deps), deps);
}

/** For an edited message, before it is sent again. */
export function offerRestore(restore: Restore, onAnswered: () => void, deps: UndoDeps): void {
	deps.tasks.run("Working...", (running) => {
		const question = {
			title: "Restore the place first?",
			lines: [`That takes back the changes of "${restore.text}" and of every message after it.`],
			choices: noOrYes("Keep the changes", "Restore first"),
		};
		const choiceId = deps.approvals.insist(question, taskRequester(running));
		if (choiceId === undefined) return;
		onAnswered();
		if (choiceId === CHOICES.yes) runRevert(toRevert(restore, deps), running, deps);
	});
}
