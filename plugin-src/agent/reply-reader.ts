import { isRead } from "../actions/declarations";
import type { Turn } from "../connection/turn";
import type { Action } from "../protocol/actions";
import type { Json } from "../protocol/declaration";
import type { TurnEnd, TurnEvent } from "../protocol/wire";
import { sortedKeys } from "../studio/values/json-shapes";
import { printJson } from "../studio/values/print-json";
import type { Conversation } from "./conversation";
import type { Host } from "./events";
import { JsonExtractor, type JsonTaker } from "./json-extractor";
import type { StepRunner } from "./step-outcome";

type EventOf<Kind> = Extract<TurnEvent, { kind: Kind }>;

/** For a step that the plan did not announce. */
function titleOf(action: Action): string {
	const { name, path } = action as { name?: string; path?: string };
	const [verb] = action.type.gsub("_", " ")[0].gsub("^%l", (letter) => letter.upper());
	return name !== undefined || path !== undefined ? `${verb} ${name ?? path}` : verb;
}

/** What a copy of this step in the place's text would have to hold. Code may be in a fence rather than a field. */
function fragmentsOf(action: Action): string[] {
	const fields = action as Record<string, unknown>;
	return sortedKeys(fields).mapFiltered((name) => {
		const value = fields[name];
		if (!typeIs(value, "string")) return undefined;
		return name === "source" || name === "code" ? value : `"${name}":"${value}"`;
	});
}

/** Acts on the events of one reply as they arrive. */
export class ReplyReader {
	/** The reply held code that did nothing. */
	public hasExamples = false;
	/** Its plan was in one piece, which names each step only as it comes. */
	public planMayGoOn = false;
	/** The plan and steps that were acted on. */
	public readonly received: object[] = [];
	/** The reply's plan is a copy of one in the place's own text, so its steps are examples too. */
	private quoting = false;
	private readonly sieve?: JsonExtractor;

	public constructor(
		private readonly steps: StepRunner,
		private readonly conversation: Conversation,
		private readonly host: Host,
		takeJson?: JsonTaker,
	) {
		this.sieve = takeJson && new JsonExtractor(takeJson, (text) => host.emit({ kind: "prose", text }));
	}

	/** Yields until the reply has ended. */
	public read(turn: Turn): TurnEnd {
		for (;;) {
			const event = turn.take();
			if (event.kind !== "text") this.sieve?.flush();
			if (event.kind === "end") return event;
			this.handle(event);
		}
	}

	/** What was acted on, written out again for a reply whose own text is lost. */
	public rewrite(): string {
		return this.received.map((json) => `\`\`\`json\n${printJson(json as Json)}\n\`\`\``).join("\n");
	}

	private handle(event: Exclude<TurnEvent, TurnEnd>): void {
		const { host, steps } = this;
		switch (event.kind) {
			case "text":
				return this.sieve === undefined
					? host.emit({ kind: "prose", text: event.text })
					: this.sieve.addProse(event.text);
			case "notice":
				return host.emit({ kind: "warning", text: event.message });
			case "waiting":
				return host.emit(event);
			case "example":
				return this.showExample(event.language, event.code);
			case "writing":
				this.onWriting(event);
				break;
			case "plan":
				this.quoting ||= event.goal !== undefined && this.conversation.quotes([`"goal":"${event.goal}"`]);
				if (this.quoting) break;
				this.planMayGoOn = event.mayGoOn === true;
				steps.plan.extend(event.goal, event.steps, this.conversation.turn);
				this.received.push({ goal: event.goal, steps: event.steps });
				break;
			case "step":
				this.onStep(event);
				break;
			case "invalid":
				this.onInvalid(event);
				break;
		}
		if (steps.plan.exists()) host.emit({ kind: "plan", plan: steps.plan });
	}

	private isBuilding(): boolean {
		return this.steps.plan.exists() && !this.quoting;
	}

	private showExample(language: string, code: string): void {
		if (this.sieve?.addBlock(language, code) === true) return;
		this.hasExamples = true;
		this.host.emit({ kind: "code", language, code });
	}

	private onWriting({ id, name }: EventOf<"writing">): void {
		const step = this.isBuilding() ? this.steps.plan.awaiting(id, this.conversation.turn) : undefined;
		if (step?.state === "pending" && step.queued !== true) step.state = "active";
		this.host.emit({ kind: "writing", name });
	}

	private onStep({ id, title, action }: EventOf<"step">): void {
		const { plan } = this.steps;
		if (isRead(action)) {
			this.received.push({ id, action });
			return this.steps.read(id, action);
		}
		if (!this.isBuilding() || this.conversation.quotes(fragmentsOf(action))) {
			const { source, code } = action as { source?: string; code?: string };
			const luau = source ?? code;
			return this.showExample(luau === undefined ? "json" : "luau", luau ?? printJson(action as Json));
		}
		this.received.push({ id, action });
		const step = plan.place({ id, title, action, turn: this.conversation.turn }, titleOf(action));
		if (step !== undefined) this.steps.accept(step, action);
	}

	private onInvalid({ id, error: fault }: EventOf<"invalid">): void {
		const { plan, feedback } = this.steps;
		if (this.quoting) return;
		feedback.brokeFormat = true;
		if (id === undefined || !plan.exists()) feedback.faults.push(fault);
		else this.steps.reject(plan.stepFor(id, this.conversation.turn), fault);
	}
}
