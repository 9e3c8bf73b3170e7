import type { PostAction } from "../../editor/commands/command";
import { describeTarget } from "../../editor/commands/target";
import { trySpec } from "../../editor/commands/try-spec";
import type { ChangeSet } from "../../studio/history/change-set";
import { readText } from "../../studio/place/script-text";
import { taskRequester } from "../approvals/requester";
import type { Task } from "../task-runner";
import type { CommandDeps } from "./command";
import { fromReview, fromSpec, fromSuggestions } from "./command-cards";

function runSpec(spec: ModuleScript, module: ModuleScript, running: Task, { chat, approvals }: CommandDeps): void {
	// What runs is the text that the developer was shown.
	const code = readText(spec);
	const { answer } = approvals.decide({ kind: "spec", spec, module, code }, taskRequester(running, chat));
	if (answer !== "yes") return chat.notify("info", `${spec.Name} was not run. /test run runs it.`);
	running.show(`Running ${spec.Name}...`);
	const report = trySpec(spec, code, running.cancel.isCancelled);
	if (report.ok) chat.problems.show(fromSpec(report.value, spec, module));
	else chat.notify("error", report.error);
}

/** Shows or does what a command has left for after its request, which made `changes`. Yields. */
export function runPostAction(action: PostAction, running: Task, changes: ChangeSet, deps: CommandDeps): void {
	const { chat, review } = deps;
	switch (action.kind) {
		case "review":
			return chat.problems.show(fromReview(action));
		case "suggestions":
			return chat.problems.show(fromSuggestions(action, describeTarget(action.target)));
		case "diff":
			return review.open(changes);
		case "run-spec":
			return runSpec(action.spec, action.module, running, deps);
		case "note":
			return chat.notify("info", action.text);
	}
}
