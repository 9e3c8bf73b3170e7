import type { Side } from "../../studio/history/cell";
import type { ChangeSet } from "../../studio/history/change-set";
import type { PlaceHistory, RevertRequest } from "../../studio/history/place-history";
import type { Approvals } from "../approvals/approvals";
import { conflictQuestion } from "../approvals/conflict-question";
import { CHOICES } from "../approvals/question";
import { taskRequester } from "../approvals/requester";
import type { Notify } from "../notify";
import type { TaskRunner } from "../task-runner";
import { revert, verbOf, type Extent } from "./revert";
import { isEntryReverted, type Entry } from "./review-entries";

const PROBLEMS_LISTED = 5;

export interface UndoDeps {
	readonly history: PlaceHistory;
	readonly tasks: TaskRunner;
	readonly approvals: Approvals;
	readonly notify: Notify;
	/** Passes news to the open chat's model. */
	readonly tellModel: (news: string) => void;
}

function describeDone({ changes, side }: RevertRequest, extent: Extent): string {
	const done = `${side === "before" ? "Undone" : "Redone"}${extent === "rest" ? ", except what changed afterwards" : ""}.`;
	return side === "before" ? [done, "The chat is kept.", ...changes.notes()].join(" ") : done;
}

/** Runs the developer's revert as a task, asks them about conflicts, and says how it went. */
function startRevert(request: RevertRequest, news: string, { history, tasks, approvals, notify, tellModel }: UndoDeps) {
	if (tasks.isBusy()) return notify("warning", "Wait for the request to end, or stop it, before taking changes back.");
	const verb = verbOf(request);
	tasks.run("Working...", (running) => {
		const outcome = revert(history, request, (plan) => {
			const choiceId = approvals.ask(conflictQuestion(verb, plan), taskRequester(running));
			return choiceId === CHOICES.yes ? "all" : choiceId === CHOICES.rest ? "rest" : undefined;
		});
		if (outcome.kind === "conflict") return;
		if (outcome.kind === "blocked") return notify("error", outcome.message);
		if (request.changes.origin.kind !== "mcp") tellModel(news);
		if (outcome.kind === "incomplete") {
			const listed = outcome.problems.filter((_, index) => index < PROBLEMS_LISTED);
			notify("error", `${verb} could not finish ${outcome.problems.size()} of its changes.\n${listed.join("\n")}`);
		} else if (request.groups === undefined) {
			notify("info", describeDone(request, outcome.extent));
		}
	});
}

/** Undoes (`before`) or redoes (`after`) a whole request, command or MCP call. */
export function revertRequest(changes: ChangeSet, side: Side, deps: UndoDeps): void {
	const news = `The developer ${side === "before" ? "undid" : "redid"} the request "${changes.title}".`;
	startRevert({ changes, side }, news, deps);
}

/** Reverts one entry of a review, or applies it again if it is reverted. */
export function toggleEntry(changes: ChangeSet, entry: Entry, deps: UndoDeps): void {
	const side = isEntryReverted(entry) ? "after" : "before";
	const news = `The developer ${side === "before" ? "reverted" : "reapplied"} your change to ${entry.instance.Name}.`;
	startRevert({ changes, side, groups: entry.groups }, news, deps);
}
