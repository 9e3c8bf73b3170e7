import type { Approval } from "../../actions/handler";
import { ask } from "../asker";
import { approvalQuestion, CHOICES, needsAsking } from "../questions";
import { settings } from "../stores";
import type { QuestionView } from "../view";
import type { Job } from "./job";

function mustAsk(approval: Approval, { call, visitor }: Job): boolean {
	if (approval.kind === "playtest" && (call.agent.readOnly || (approval.liveData && !visitor.mayWriteLiveData)))
		return true;
	return needsAsking(approval, settings()) && !(approval.kind === "code" && visitor.isTrustedWithCode);
}

function toQuestion(approval: Approval, { call }: Job): QuestionView {
	const view = approvalQuestion(approval, call.title);
	// The chat's question about code opens with the step's title.
	const lines = view.lines.filter((_, index) => approval.kind !== "code" || index > 0);
	return {
		...view,
		lines: [`Asked by ${call.agent.name}: ${call.title}`, ...lines],
		choices: view.choices.map((choice) =>
			choice.id === CHOICES.always ? { ...choice, label: "Don't ask again for this agent" } : choice,
		),
	};
}

/** Puts an outside call's approval to the developer, if they want to be asked. `reveal` opens the widget. Yields. */
export function seekApproval(approval: Approval, job: Job, reveal: () => void): boolean {
	if (!mustAsk(approval, job)) return true;
	const question = toQuestion(approval, job);
	job.setWaiting("the developer's approval");
	if (job.isStopped()) return false;
	task.defer(reveal);
	const choice = ask(question, approval.kind === "delete" ? approval.targets : undefined, job);
	job.setWaiting(undefined);
	const agreed = choice === CHOICES.yes || choice === CHOICES.always;
	if (choice === CHOICES.always) job.visitor.isTrustedWithCode = true;
	if (agreed && approval.kind === "playtest" && approval.liveData) job.visitor.mayWriteLiveData = true;
	return agreed;
}
