import type { RelayLink } from "../connection/relay-link";
import type { Turn } from "../connection/turn";
import type { TurnEnd } from "../protocol/wire";
import { attempt } from "../studio/result";
import { createPacer } from "../studio/walk";
import { buildContext } from "./context/context";
import type { Conversation } from "./conversation";
import type { Ending, Host } from "./events";
import { Feedback } from "./feedback";
import { SYSTEM_PROMPT } from "./prompt";
import { ReplyReader } from "./reply-reader";
import { StepRunner } from "./step-runner";

const MOST_TURNS = 25;
/** A first request stays under this, however large the model's window: it is paid for on every turn. */
const FIRST_REQUEST_BYTES = 31_000;
/** On the low side for code, so that a request fits. */
const BYTES_PER_TOKEN = 3.2;
const LEAST_CONTEXT_BYTES = 1500;
const FALLBACK_PROMPT_TOKENS = 8000;

const ASK_MODE_NOTE = "(Ask mode: read and answer, but change nothing.)";

export type RequestMode = "build" | "plan" | "ask";

/** One thing that the developer asked for: the loop of model turns and steps. It can be taken up again. */
export class Request {
	public readonly steps: StepRunner;
	/** A reply held code that did nothing. */
	public hasExamples = false;
	private needsPlanApproval: boolean;
	private opened = false;
	private turn?: Turn;
	private messages: string[] = [];
	/** Replies in a row that brought no step and no read. */
	private idleTurns = 0;
	/** No reply has come to its end since one was cut off, so the plan may have steps that we never saw. */
	private isCutShort = false;

	public constructor(
		public readonly text: string,
		mode: RequestMode,
		private readonly conversation: Conversation,
		private readonly link: RelayLink,
		private readonly host: Host,
	) {
		this.steps = new StepRunner(conversation, host);
		this.steps.readOnly = mode === "ask";
		this.needsPlanApproval = mode === "plan";
	}

	/** Yields until the request ends. Calling it again continues from there. */
	public run(): Ending {
		const { steps } = this;
		steps.stopped = false;
		steps.blocked = undefined;
		steps.paused = this.needsPlanApproval;
		steps.plan.reopen();
		this.idleTurns = 0;
		const looped = attempt(() => (this.opened ? this.resume() : this.begin()));
		this.turn?.cancel();
		if (this.isCutShort && steps.plan.exists() && steps.plan.steps.every((step) => step.state === "done")) {
			steps.plan.addUnknownRest();
		}
		steps.plan.close();
		for (const report of steps.feedback.reports) this.conversation.mention(report);
		steps.feedback.reports.clear();
		if (steps.stopped) return { kind: "stopped" };
		return looped.ok ? looped.value : { kind: "interrupted", message: `Studwright hit an error: ${looped.error}` };
	}

	/** A step that is being applied is finished first. */
	public stop(): void {
		this.steps.stopped = true;
		this.turn?.cancel();
	}

	/** Words for the model's next turn. With `redirect`, the steps that it has written since do not run. */
	public tell(text: string, redirect: boolean): void {
		this.messages.push(text);
		if (redirect) this.steps.paused = true;
	}

	/** Words that came too late for this request. */
	public takeUntold(): string[] {
		const untold = this.messages;
		this.messages = [];
		return untold;
	}

	private windowBytes(): number {
		const { state } = this.link;
		return (state.kind === "ready" ? state.promptTokens : FALLBACK_PROMPT_TOKENS) * BYTES_PER_TOKEN;
	}

	private begin(): Ending {
		this.host.emit({ kind: "thinking" });
		const text = this.steps.readOnly ? `${this.text}\n\n${ASK_MODE_NOTE}` : this.text;
		// Some of a small window is left for the turns that follow.
		const room = math.min(FIRST_REQUEST_BYTES, this.windowBytes() * 0.85) - SYSTEM_PROMPT.size() - text.size();
		const pace = createPacer(() => this.steps.stopped);
		this.conversation.open(text, buildContext(this.text, math.max(room, LEAST_CONTEXT_BYTES), pace));
		this.opened = true;
		return this.loop(false);
	}

	private resume(): Ending {
		if (this.conversation.isUnanswered() && !this.steps.feedback.hasSteps) return this.loop(false);
		return (
			this.finishSteps() ??
			(this.isWorthAsking() || !this.steps.plan.exists() ? this.loop(this.followUp()) : { kind: "finished" })
		);
	}

	private loop(structuredFirst: boolean): Ending {
		let structured = structuredFirst;
		for (let turns = 0; turns < MOST_TURNS; turns++) {
			if (this.steps.stopped) return { kind: "stopped" };
			const reply = this.takeTurn(structured);
			if (reply.outcome === "cancelled") return { kind: "stopped" };
			if (reply.outcome === "failed")
				return { kind: "interrupted", message: reply.message ?? "The model sent nothing." };
			const ending = this.finishSteps() ?? this.giveUp();
			if (ending !== undefined) return ending;
			if (!this.isWorthAsking()) return { kind: "finished" };
			structured = this.followUp();
		}
		return { kind: "interrupted", message: `Paused after ${MOST_TURNS} turns.` };
	}

	private takeTurn(structured: boolean): TurnEnd {
		const { steps, conversation, host } = this;
		host.emit({ kind: "thinking" });
		this.turn = this.link.startTurn(conversation.nextTurn(this.windowBytes()), structured);
		const reader = new ReplyReader(steps, conversation, host);
		const reply = reader.read(this.turn);
		this.hasExamples ||= reader.hasExamples;
		conversation.addReply(reply.reply);
		for (const step of steps.plan.inState("active")) step.state = "pending";

		const { feedback, plan } = steps;
		this.idleTurns = feedback.hasSteps || feedback.hasReads ? 0 : this.idleTurns + 1;
		this.isCutShort = reply.outcome !== "complete" && (this.isCutShort || reply.outcome === "cut" || feedback.hasSteps);
		if (reply.outcome === "cut") {
			feedback.cut = reply.message ?? "";
			const kept = plan.steps.filter((step) => step.turn === conversation.turn && step.action !== undefined).size();
			host.emit({
				kind: "warning",
				text: `The reply was cut off. ${kept} complete ${kept === 1 ? "step was" : "steps were"} kept. ${feedback.cut}`,
			});
		} else if (reply.outcome !== "complete") {
			// Its text is lost, but steps that ran must be accounted for if the request is continued.
			if (feedback.hasSteps) feedback.cut = "";
		} else if (!feedback.hasReads && plan.exists() && (plan.steps.isEmpty() || !plan.missing().isEmpty())) {
			feedback.brokeFormat = true;
		}
		return reply;
	}

	/** With the reply at an end, runs the steps that were held. Gives an ending if the request cannot go on. */
	private finishSteps(): Ending | undefined {
		const { steps, host } = this;
		const { plan } = steps;
		if (this.needsPlanApproval && !plan.held().isEmpty() && !steps.stopped) {
			if (host.ask({ kind: "plan", plan }) === "no") {
				this.conversation.mention("The developer did not accept the plan, and none of its steps ran.");
				return { kind: "plan-declined" };
			}
			this.needsPlanApproval = steps.paused = false;
		}
		steps.retryUnreplaced();
		for (;;) {
			steps.advance();
			if (steps.stopped) return { kind: "stopped" };
			if (steps.blocked !== undefined) return { kind: "interrupted", message: steps.blocked };
			if (this.isRedirected()) return this.dropHeldSteps();
			const stuck = plan.inState("failed")[0];
			if (stuck === undefined) return undefined;
			if (plan.held().isEmpty()) return { kind: "finished" };
			const answer = host.ask({ kind: "stuck", step: stuck });
			if (steps.stopped) return { kind: "stopped" };
			if (answer === "yes") plan.retry(stuck);
			else stuck.state = "skipped";
		}
	}

	private isRedirected(): boolean {
		return this.steps.paused && !this.needsPlanApproval;
	}

	private dropHeldSteps(): undefined {
		for (const step of this.steps.plan.held()) {
			step.queued = false;
			step.state = "skipped";
			this.steps.feedback.reports.push(`Step ${step.id} did not run. Send it again if it is still wanted.`);
		}
		return undefined;
	}

	/** A reply that brings nothing is asked about once. A model that has nothing for a failed step has given it up. */
	private giveUp(): Ending | undefined {
		const { feedback, plan } = this.steps;
		if (this.idleTurns === 0 || this.isRedirected()) return undefined;
		const declinedRepair = !plan.inState("fixing").isEmpty() && feedback.cut === undefined && feedback.faults.isEmpty();
		if (declinedRepair) return { kind: "finished" };
		if (this.idleTurns === 1 || !this.isWorthAsking()) return undefined;
		const cause = feedback.cut !== undefined ? "was cut off again" : "did not hold the steps in a form that can be run";
		return {
			kind: "interrupted",
			message: `The reply ${cause}. A stronger model, or a smaller request, may do better.`,
		};
	}

	private isWorthAsking(): boolean {
		const { feedback, plan, readOnly } = this.steps;
		if (feedback.hasReads || feedback.cut !== undefined || this.isRedirected()) return true;
		if (readOnly) return !plan.exists() && !feedback.faults.isEmpty();
		return feedback.brokeFormat || !plan.inState("fixing").isEmpty() || !plan.missing().isEmpty();
	}

	/** Writes the next message. Gives whether its reply should be held to the JSON Schema. */
	private followUp(): boolean {
		const { steps, conversation } = this;
		const { feedback } = steps;
		const [text, data] = feedback.compose(steps.plan, (this.windowBytes() - SYSTEM_PROMPT.size()) * 0.7);
		const told = this.takeUntold().map((message) => `The developer adds: ${message}`);
		conversation.followUp([...told, text].join("\n\n"), data);
		steps.feedback = new Feedback();
		steps.paused = this.needsPlanApproval;
		return feedback.brokeFormat && !steps.readOnly;
	}
}
