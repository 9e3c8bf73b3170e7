import type { Approval } from "../actions/handler";
import { isPlaytest } from "../actions/playtest";
import type { AgentEvent, Answer, Host, Question } from "../agent/events";
import type { Step } from "../agent/plan";
import type { Request } from "../agent/request";
import { ask } from "./asker";
import { toPlanView } from "./plan-view";
import type { ProblemCards } from "./problem-cards";
import { fromPlaytest } from "./problems";
import { CHOICES, needsAsking, toQuestionView } from "./questions";
import { activity, askBefore, plan } from "./stores";
import { addItem, addNotice, addProse, addRead, beginReply } from "./transcript";

export interface HostSetting {
	readonly request: () => Request;
	/** Lasts for the chat. */
	readonly trust: { code: boolean };
	/** Redraws the file tree's marks. `landed` when the journal may have changed. */
	readonly remark: (landed: boolean, writing?: string) => void;
	readonly reveal: () => void;
	readonly problems: ProblemCards;
}

const DECISIONS = {
	code: { yes: "You ran this code.", no: "You declined to run this code." },
	delete: { yes: "You allowed the deletion.", no: "You declined the deletion." },
	playtest: { yes: "You allowed the playtest.", no: "You declined the playtest." },
	edit: { yes: "You applied the edit.", no: "You rejected the edit." },
};

let warnedOfLiveData = false;

function mustAsk(approval: Approval, step: Step, trust: HostSetting["trust"]): boolean {
	if (approval.kind === "playtest" && approval.liveData && !warnedOfLiveData) return true;
	if (step.approved === true || (approval.kind === "code" && trust.code)) return false;
	return needsAsking(approval, askBefore());
}

/** Feeds the stores from the loop's events, and puts its questions to the developer. */
export function createHost({ request, trust, remark, reveal, problems }: HostSetting): Host {
	const showPlan = () => plan(toPlanView(request().steps.plan));
	const setActivity = (text: string) => activity(request().steps.stopped ? "Stopping after this step..." : text);

	const emit = (event: AgentEvent): void => {
		switch (event.kind) {
			case "thinking":
				beginReply();
				if (request().steps.plan.exists()) showPlan();
				setActivity("Thinking...");
				break;
			case "writing":
				setActivity(`Writing ${event.name?.gsub("^.*%.", "")[0] ?? "code"}...`);
				remark(false, event.name);
				break;
			case "running": {
				const { steps } = request().steps.plan;
				const position = `Working on step ${steps.indexOf(event.step) + 1} of ${steps.size()}`;
				setActivity(isPlaytest(event.step.action) ? "Playtesting..." : position);
				showPlan();
				break;
			}
			case "checking":
				setActivity("Checking the changes...");
				break;
			case "paused":
				setActivity("Building is paused during your playtest.");
				break;
			case "tested":
				problems.show(fromPlaytest(event.report, "studwright"));
				break;
			case "tried":
				showPlan();
				remark(true);
				break;
			case "plan":
				showPlan();
				break;
			case "prose":
				addProse(event.text);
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
		setActivity("Waiting for you");
		reveal();
		const choice = ask(toQuestionView(question));
		if (choice === CHOICES.always) trust.code = true;
		if (choice === CHOICES.stop) request().stop();
		const answer = choice === CHOICES.yes || choice === CHOICES.always ? "yes" : "no";
		if (approval !== undefined && !request().steps.stopped) addNotice("info", DECISIONS[approval.kind][answer]);
		if (approval?.kind === "playtest" && answer === "yes") warnedOfLiveData ||= approval.liveData;
		if (question.kind === "approval") question.step.state = "active";
		setActivity("Working...");
		return answer;
	};

	return { emit, ask: put };
}
