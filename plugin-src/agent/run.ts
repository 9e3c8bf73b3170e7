import { isPlaytest } from "../actions/play/playtest";
import { describeFindings } from "../checks/describe-findings";
import type { ModelLink } from "../connection/relay-link";
import { createPacer } from "../std/pacer";
import { attempt } from "../std/result";
import { Verifier } from "./budget";
import type { Conversation } from "./conversation";
import type { Ending, Host } from "./events";
import { Feedback } from "./feedback";
import { Plan } from "./plan";
import { SYSTEM_PROMPT } from "./prompt";
import { Turns } from "./prompt-window";
import type { RunOptions } from "./run-options";
import { StepRunner } from "./step-outcome";

const MAX_TURNS = 25;
const MAX_TRIMS = 2;
/** How many replies beyond a step's tries may go by with nothing to show for them. */
const SPARE_REPLIES = 2;
const ADVICE = "A stronger model, or a smaller request, may do better.";

/** One thing that the developer asked for: the loop of model turns and steps. It can be taken up again. */
export class Request {
	public readonly steps: StepRunner;
	public readonly verifier: Verifier;
	public readonly turns: Turns;
	private needsPlanApproval: boolean;
	private opened = false;
	/** Replies in a row that settled no step and read nothing new. */
	private fruitless = 0;

	public constructor(
		public readonly brief: RunOptions,
		private readonly conversation: Conversation,
		link: () => ModelLink,
		private readonly host: Host,
	) {
		this.steps = new StepRunner(new Plan(brief.tries), conversation, host, brief.guard);
		this.turns = new Turns(brief, this.steps, conversation, link, host);
		this.verifier = new Verifier(this.steps.journal);
		this.steps.readOnly = brief.mode === "ask" || brief.answersOnly === true;
		this.needsPlanApproval = brief.mode === "plan" && !this.steps.readOnly;
		if (brief.playtest === "first") this.steps.plan.addPlaytest(conversation.turn);
	}

	/** Yields until the request ends. Calling it again continues from there. */
	public run(): Ending {
		const { steps } = this;
		steps.stopped = false;
		steps.blocked = undefined;
		steps.paused = this.needsPlanApproval;
		steps.plan.reopen();
		this.turns.idle = this.fruitless = 0;
		this.verifier.giveFreshRounds();
		const looped = attempt(() => {
			const ending = this.opened ? this.resume() : this.begin();
			// What is left after a step has failed for good is reported, though not repaired.
			// So are the errors behind a repair round that was interrupted, where every step counts as done.
			const looksWhole = ending.kind === "interrupted" && !this.turns.isCutShort && steps.plan.isDone();
			if ((ending.kind === "finished" || looksWhole) && this.verifier.findings === undefined) this.check();
			return ending;
		});
		this.turns.cancel();
		if (this.turns.isCutShort && steps.plan.isDone()) {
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
		this.turns.cancel();
	}

	/** The developer has answered a question with words, so the steps that were written before those do not run. */
	public redirect(): void {
		this.steps.paused = true;
	}

	private begin(): Ending {
		const { steps, brief } = this;
		if (brief.playtest === "first") {
			steps.paused = false;
			steps.advance();
			steps.paused = this.needsPlanApproval;
			if (steps.blocked !== undefined) return { kind: "interrupted", message: steps.blocked };
			if (steps.stopped || !this.isWorthAsking()) return { kind: "finished" };
		}
		this.host.emit({ kind: "thinking" });
		this.turns.open();
		this.opened = true;
		return this.loop(brief.playtest === "first" && this.followUp());
	}

	private resume(): Ending {
		if (this.conversation.isUnanswered() && !this.steps.feedback.hasSteps) return this.loop(false);
		const ending = this.steps.plan.exists() ? (this.finishSteps() ?? this.verify()) : undefined;
		return ending ?? this.loop(this.followUp());
	}

	private loop(structuredFirst: boolean): Ending {
		let structured = structuredFirst;
		let trims = 0;
		for (let turns = 0; turns < MAX_TURNS; turns++) {
			if (this.steps.stopped) return { kind: "stopped" };
			const progress = this.steps.progress();
			const reply = this.turns.take(structured);
			if (reply.outcome === "cancelled") return { kind: "stopped" };
			if (reply.promptTokens !== undefined && trims++ < MAX_TRIMS) {
				this.turns.trimTo(reply.promptTokens);
				continue;
			}
			if (reply.outcome === "failed")
				return { kind: "interrupted", message: reply.message ?? "The model sent nothing." };
			const ending = this.finishSteps() ?? this.giveUp() ?? this.verify();
			if (ending !== undefined) return ending;
			this.fruitless = this.steps.progress() > progress ? 0 : this.fruitless + 1;
			if (this.fruitless >= this.brief.tries + SPARE_REPLIES) {
				return { kind: "interrupted", message: `The last ${this.fruitless} replies got no further. ${ADVICE}` };
			}
			structured = this.followUp();
		}
		return { kind: "interrupted", message: `Paused after ${MAX_TURNS} turns.` };
	}

	/** With the reply at an end, runs the steps that were held. Gives an ending if the request cannot go on. */
	private finishSteps(): Ending | undefined {
		const { steps, host } = this;
		const { plan } = steps;
		if (this.needsPlanApproval && !plan.held().isEmpty() && !steps.stopped) {
			const answer = host.ask({ kind: "plan", plan });
			if (steps.stopped) return { kind: "stopped" };
			if (answer === "no") {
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
			this.fruitless = 0;
			if (answer === "yes") plan.retry(stuck);
			else stuck.state = "skipped";
		}
	}

	private check(): void {
		if (this.steps.journal.groups().isEmpty()) return;
		this.host.emit({ kind: "checking" });
		this.verifier.check(createPacer(() => this.steps.stopped));
	}

	/** Once nothing else is left to ask for: the checks, then any playtest. Gives no ending if the model is needed. */
	private verify(): Ending | undefined {
		const { steps, verifier } = this;
		if (this.isWorthAsking()) return undefined;
		this.check();
		if (verifier.takeRound()) {
			steps.feedback.findings = describeFindings(verifier.findings!);
			steps.feedback.addScripts(verifier.errors().map((finding) => finding.target));
			return undefined;
		}
		const isReady = verifier.findings !== undefined && verifier.errors().isEmpty();
		if (this.brief.playtest !== "last" || !isReady || steps.plan.steps.some((step) => isPlaytest(step.action)))
			return { kind: "finished" };
		steps.plan.addPlaytest(this.conversation.turn);
		return this.finishSteps() ?? (this.isWorthAsking() ? undefined : { kind: "finished" });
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
		if (this.turns.idle === 0 || this.isRedirected()) return undefined;
		const declinedRepair = !plan.inState("fixing").isEmpty() && feedback.cut === undefined && feedback.faults.isEmpty();
		if (declinedRepair) {
			if (plan.held().isEmpty()) return { kind: "finished" };
			// The developer chooses what becomes of the steps behind it.
			for (const step of plan.inState("fixing")) if (step.queued !== true) step.state = "failed";
			this.turns.idle = 0;
			return this.finishSteps();
		}
		if (this.turns.idle === 1 || !this.isWorthAsking()) return undefined;
		const cause = feedback.cut !== undefined ? "was cut off again" : "did not hold the steps in a form that can be run";
		return {
			kind: "interrupted",
			message: `The reply ${cause}. ${ADVICE}`,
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
		const [text, data] = feedback.compose(steps.plan, (this.turns.windowBytes() - SYSTEM_PROMPT.size()) * 0.7);
		const told = this.host.takeMessages().map((message) => `The developer adds: ${message}`);
		conversation.followUp([...told, text].join("\n\n"), data);
		steps.feedback = new Feedback();
		this.verifier.findings = undefined;
		steps.paused = this.needsPlanApproval;
		return feedback.brokeFormat && !steps.readOnly;
	}
}
