import type { Approval } from "../../actions/handler";
import { settings } from "../../store/stores";
import type { QuestionView } from "../../store/view";
import type { Job } from "../mcp/call";
import { approvalQuestion, CHOICES, needsAsking } from "./approval-kinds";
import { pickAsset } from "./asset-picker";
import { ask } from "./question-queue";

function mustAsk(approval: Approval, { call, visitor }: Job): boolean {
	if (approval.kind === "playtest" && (call.agent.readOnly || (approval.liveData && !visitor.mayWriteLiveData)))
		return true;
	return needsAsking(approval, settings()) && !(approval.kind === "code" && visitor.isTrustedWithCode);
}

function toQuestion(approval: Approval): QuestionView {
	const view = approvalQuestion(approval);
	return {
		...view,
		choices: view.choices.map((choice) =>
			choice.id === CHOICES.always ? { ...choice, label: "Don't ask again for this agent" } : choice,
		),
	};
}

/** Puts an MCP call's approval to the developer, if they want to be asked. `reveal` opens the widget. Yields. */
export function seekApproval(approval: Approval, job: Job, reveal: () => void): boolean {
	if (!mustAsk(approval, job)) return true;
	const put = (view: QuestionView) => {
		job.setWaiting("the developer's approval");
		if (job.isStopped()) return undefined;
		task.defer(reveal);
		const lines = [`Asked by ${job.call.agent.name}: ${job.call.title}`, ...view.lines];
		const choice = ask(
			{ ...view, lines, outside: true },
			approval.kind === "delete" ? approval.targets : undefined,
			job,
		);
		job.setWaiting(undefined);
		return choice;
	};
	// The activity line is the chat's, and would mark it busy.
	if (approval.kind === "asset") return pickAsset(approval.offer, { put, showActivity: () => {} });
	const choice = put(toQuestion(approval));
	const agreed = choice === CHOICES.yes || choice === CHOICES.always;
	if (choice === CHOICES.always) job.visitor.isTrustedWithCode = true;
	if (agreed && approval.kind === "playtest" && approval.liveData) job.visitor.mayWriteLiveData = true;
	return agreed;
}
