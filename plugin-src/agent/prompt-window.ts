import type { ModelLink } from "../connection/relay-link";
import type { Turn } from "../connection/turn";
import type { TurnEnd } from "../protocol/wire";
import { createPacer } from "../std/pacer";
import type { Conversation } from "./conversation";
import type { Host } from "./events";
import { ReplyReader } from "./reply-reader";
import { openingMessage, type RunOptions } from "./run-options";
import type { StepRunner } from "./step-outcome";

/** On the low side for code, so that a request fits. */
const BYTES_PER_TOKEN = 3.2;
const FALLBACK_PROMPT_TOKENS = 8000;

/** A request's exchanges with the model: fitting each to the window, and noting what its reply brought. */
export class Turns {
	/** A reply held code that did nothing. */
	public hasExamples = false;
	/** Replies in a row that brought no step and no read. */
	public idle = 0;
	/** A reply was cut off and none has finished it, so the plan may have steps that we never saw. */
	public isCutShort = false;
	private owesSteps = false;
	/** Without one, the relay chooses. */
	private model?: string;
	private turn?: Turn;
	/** Set when the provider has refused a turn as too long. */
	private mostPromptTokens = math.huge;

	public constructor(
		private readonly brief: RunOptions,
		private readonly steps: StepRunner,
		private readonly conversation: Conversation,
		private readonly link: () => ModelLink,
		private readonly host: Host,
	) {}

	/** For the turns from here on. What another model refused as too long says nothing of this one. */
	public useModel(model: string | undefined): void {
		if (model !== this.model) this.mostPromptTokens = math.huge;
		this.model = model;
	}

	public windowBytes(): number {
		const { state } = this.link();
		const promptTokens = state.kind === "ready" ? state.promptTokens : FALLBACK_PROMPT_TOKENS;
		return math.min(promptTokens, this.mostPromptTokens) * BYTES_PER_TOKEN;
	}

	/** Writes the request's first message. Yields. */
	public open(): void {
		const pace = createPacer(() => this.steps.stopped);
		this.conversation.open(...openingMessage(this.brief, this.windowBytes(), pace));
		pace();
	}

	/** A context is built to its size, so one that has not been answered yet is built again, smaller. */
	public trimTo(promptTokens: number): void {
		this.mostPromptTokens = promptTokens;
		this.idle = 0;
		if (this.conversation.withdrawOpening()) this.open();
	}

	public cancel(): void {
		this.turn?.cancel();
	}

	/** Asks the model, and acts on its reply as it arrives. Yields. */
	public take(structured: boolean): TurnEnd {
		const { brief, steps, conversation, host } = this;
		host.emit({ kind: "thinking" });
		this.turn = this.link().startTurn({
			messages: conversation.nextTurn(this.windowBytes()),
			structured,
			model: this.model,
		});
		const reader = new ReplyReader(steps, conversation, host, brief.takeJson);
		const reply = reader.read(this.turn);
		this.hasExamples ||= reader.hasExamples;
		conversation.addReply(reply.reply === "" ? reader.rewrite() : reply.reply);
		host.emit({ kind: "replied", reply });
		for (const step of steps.plan.inState("active")) step.state = "pending";
		this.takeStock(reply, reader);
		return reply;
	}

	private takeStock(reply: TurnEnd, reader: ReplyReader): void {
		const { feedback, plan } = this.steps;
		this.idle = feedback.hasSteps || feedback.hasReads ? 0 : this.idle + 1;
		const isWhole = reply.outcome === "complete";
		// Words alone do not make up for the steps that a plan never got to name.
		this.owesSteps = (!isWhole && reader.planMayGoOn) || (this.owesSteps && !feedback.hasSteps);
		this.isCutShort = this.owesSteps || (!isWhole && (this.isCutShort || reply.outcome === "cut" || feedback.hasSteps));
		if (reply.outcome === "cut") {
			feedback.cut = reply.message ?? "";
			const { turn } = this.conversation;
			const kept = plan.steps.filter((step) => step.turn === turn && step.action !== undefined).size();
			this.host.emit({
				kind: "warning",
				text: `The reply was cut off. ${kept} complete ${kept === 1 ? "step was" : "steps were"} kept. ${feedback.cut}`,
			});
		} else if (reply.outcome !== "complete") {
			// What arrived must be accounted for if the request is continued.
			if (feedback.hasSteps || !reader.received.isEmpty()) feedback.cut = "";
		} else if (this.idle > 0 && reader.hasExamples && !plan.inState("fixing").isEmpty()) {
			feedback.brokeFormat = true;
			feedback.faults.push("Code that follows no step's JSON does nothing.");
		} else if (!feedback.hasReads && plan.exists() && (plan.steps.isEmpty() || !plan.missing().isEmpty())) {
			feedback.brokeFormat = true;
		}
	}
}
