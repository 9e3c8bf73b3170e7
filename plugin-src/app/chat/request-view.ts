import type { Approval } from "../../actions/handler";
import { isPlaytest } from "../../actions/play/playtest";
import type { AgentEvent, Answer, Host, Question } from "../../agent/events";
import type { Step } from "../../agent/plan";
import type { Request } from "../../agent/run";
import { plan, settings } from "../../store/stores";
import { CHOICES, needsAsking, toQuestionView } from "../approvals/approval-kinds";
import { pickAsset } from "../approvals/asset-picker";
import { ask } from "../approvals/question-queue";
import { ActivityLine } from "./activity-line";
import { takeJoinable } from "./message-queue";
import { toPlanView } from "./plan-view";
import type { ProblemCards } from "./problem-cards";
import { fromPlaytest } from "./problems";
import { createRequestLog } from "./request-log";
import { countTokens } from "./token-use";
import { addItem, addNotice, addProse, addRead, beginReply } from "./transcript";

export interface HostSetting {
	readonly request: () => Request;
	/** Lasts for the chat. */
	readonly trust: { code: boolean };
	/** Redraws the file tree's marks. `landed` when the journal may have changed. */
	readonly remark: (landed: boolean, writing?: string) => void;
	/** A question is about to wait for the developer. */
	readonly alert: () => void;
	readonly problems: ProblemCards;
}

const DECISIONS = {
	asset: { yes: "You picked a model.", no: "You picked no model." },
	code: { yes: "You ran this code.", no: "You declined to run this code." },
	delete: { yes: "You allowed the deletion.", no: "You declined the deletion." },
	playtest: { yes: "You allowed the playtest.", no: "You declined the playtest." },
	edit: { yes: "You applied the edit.", no: "You rejected the edit." },
};

let warnedOfLiveData = false;

function mustAsk(approval: Approval, step: Step, trust: HostSetting["trust"]): boolean {
	if (approval.kind === "playtest" && approval.liveData && !warnedOfLiveData) return true;
	if (step.approved === true || (approval.kind === "code" && trust.code)) return false;
	return needsAsking(approval, settings());
}

/** Feeds the stores from the loop's events, and puts its questions to the developer. */
export function createHost({ request, trust, remark, alert, problems }: HostSetting): Host {
	const showPlan = () => plan(toPlanView(request().steps.plan));
	const line = new ActivityLine(() => request().steps.stopped);
	const writeLog = createRequestLog();

	const emit = (event: AgentEvent): void => {
		writeLog(event);
		switch (event.kind) {
			case "thinking":
				beginReply();
				if (request().steps.plan.exists()) showPlan();
				line.showUntilSilent("Thinking...");
				break;
			case "writing":
				line.show(`Writing ${event.name?.gsub("^.*%.", "")[0] ?? "code"}...`);
				remark(false, event.name);
				break;
			case "running": {
				const { steps } = request().steps.plan;
				const position = `Working on step ${steps.indexOf(event.step) + 1} of ${steps.size()}`;
				line.show(isPlaytest(event.step.action) ? "Playtesting..." : position);
				showPlan();
				break;
			}
			case "waiting":
				line.countDown(event.message, event.seconds);
				break;
			case "replied":
				line.hold();
				if (event.reply.usage !== undefined) countTokens(event.reply.usage);
				break;
			case "checking":
				line.show("Checking the changes...");
				break;
			case "paused":
				line.show("Building is paused during your playtest.");
				break;
			case "tested":
				problems.show(fromPlaytest(event.report, "studwright"));
				break;
			case "tried":
				remark(true);
				showPlan();
				break;
			case "plan":
				showPlan();
				break;
			case "prose":
				addProse(event.text);
				line.showUntilSilent("Thinking...");
				break;
			case "code":
				addItem({ kind: "code", language: event.language, code: event.code });
				break;
			case "read":
				addRead(event.action, event.error);
				break;
			case "printed":
				addItem({ kind: "reads", summary: "The code printed", details: event.text.split("\n") });
				break;
			case "warning":
				addNotice("warning", event.text);
				break;
		}
	};

	const put = (question: Question): Answer => {
		const approval = question.kind === "approval" ? question.approval : undefined;
		if (question.kind === "approval" && !mustAsk(question.approval, question.step, trust)) return "yes";
		if (question.kind === "approval") question.step.state = "waiting";
		showPlan();
		remark(false);
		line.show("Waiting for you");
		alert();
		const choice =
			approval?.kind === "asset"
				? CHOICES[pickAsset(approval.offer) ? "yes" : "no"]
				: ask(toQuestionView(question), approval?.kind === "delete" ? approval.targets : undefined);
		if (choice === CHOICES.always) trust.code = true;
		if (choice === CHOICES.stop) request().stop();
		const answer = choice === CHOICES.yes || choice === CHOICES.always ? "yes" : "no";
		if (approval !== undefined && !request().steps.stopped) addNotice("info", DECISIONS[approval.kind][answer]);
		if (approval?.kind === "playtest" && answer === "yes") warnedOfLiveData ||= approval.liveData;
		if (question.kind === "approval") question.step.state = "active";
		line.show("Working...");
		return answer;
	};

	return { emit, ask: put, takeMessages: takeJoinable };
}
