import { MARGIN_TOKENS, MIN_OUTPUT_TOKENS } from "../providers/budget";
import { diagnose, type Diagnosis } from "../providers/diagnosis";
import type { Failure } from "../providers/failure";
import type { ProviderState } from "../providers/model-service";
import { refusedField, type ChatRequest } from "../providers/request";

/** What to do about a failed request. */
export type RecoveryAction =
	/** Retry at once. The relay has learned something from the failure, so the next request will differ. */
	| { readonly kind: "retry"; readonly notice?: string }
	| { readonly kind: "wait"; readonly seconds: number; readonly message: string }
	/** Only the plugin can shorten the messages. */
	| { readonly kind: "trim"; readonly promptTokens: number }
	| { readonly kind: "give-up" };

/** Seconds to wait before each retry, if the provider does not say how long. */
const BACK_OFF = { busy: [2, 5, 15], throttled: [5, 20, 40, 60], unreachable: [1, 3] } as const;
/** A per-minute limit has reset by then. If the provider asks for a longer wait, the turn fails instead. */
const MAX_RETRY_WAIT_SECONDS = 65;
const TRIMMED_SHARE = 0.6;
const GIVE_UP = { kind: "give-up" } as const;

/** Decides what to do after each failure of one turn. It counts the retries for each cause, so that the turn ends. */
export class Recovery {
	/** A lower cap for the rest of this turn. */
	outputTokens = Infinity;
	private readonly tries = new Map<string, number>();

	constructor(
		private readonly providerState: ProviderState,
		private readonly turn: { readonly promptTokens: number; readonly mayChangeModel: boolean },
	) {}

	nextAction(failure: Failure, request: ChatRequest): RecoveryAction {
		const { name } = this.providerState.upstream;
		switch (failure.kind) {
			case "refused":
				return this.forRefusal(diagnose(failure), failure.body, request);
			case "unreachable":
				return this.wait("unreachable", `${name} could not be reached.`);
			case "dropped":
				return this.wait("busy", `${name} closed the connection.`);
			case "finished":
				if (/function_call|tool_call/i.test(failure.reason)) return this.retryWithReminder(request.model);
				return /error/i.test(failure.reason) ? this.wait("busy", `${name} is busy.`) : GIVE_UP;
			case "empty":
				return this.retry("empty", 1);
			case "not-a-stream":
			case "stalled":
			case "garbled":
			case "repeating":
				return GIVE_UP;
		}
	}

	private forRefusal(diagnosis: Diagnosis, body: unknown, request: ChatRequest): RecoveryAction {
		const { name } = this.providerState.upstream;
		const { model } = request;
		switch (diagnosis.kind) {
			case "busy":
				return this.wait("busy", `${name} is busy.`, diagnosis.waitSeconds);
			case "throttled":
				return this.wait("throttled", `${name} is limiting your requests.`, diagnosis.waitSeconds);
			case "model-gone":
				return this.changeModel(model, `${name} does not offer ${model}`);
			case "daily-quota":
				return this.changeModel(model, `${name} has no quota left today for ${model}`);
			case "over-minute-limit":
				return this.fitMinuteLimit(diagnosis, request);
			case "overflow":
				return this.trim(model, TRIMMED_SHARE * (diagnosis.fits ?? 1));
			case "credit":
				return this.lowerCap((diagnosis.affordableTokens ?? 0) - MARGIN_TOKENS);
			case "rejected-output":
				return this.retryWithReminder(model);
			case "bad-request":
				return this.dropField(model, refusedField(request, body));
			case "key":
			case "denied":
			case "address":
				return GIVE_UP;
		}
	}

	private wait(cause: keyof typeof BACK_OFF, message: string, askedSeconds?: number): RecoveryAction {
		const usual = BACK_OFF[cause][this.count(cause)];
		if (usual === undefined || (askedSeconds ?? 0) > MAX_RETRY_WAIT_SECONDS) return GIVE_UP;
		return { kind: "wait", seconds: askedSeconds ?? usual, message };
	}

	private changeModel(model: string, cause: string): RecoveryAction {
		if (!this.turn.mayChangeModel) return GIVE_UP;
		const { catalogue } = this.providerState;
		catalogue.markUnavailable(model);
		const next = catalogue.bestModel;
		if (next === undefined || this.count("model") >= 4) return GIVE_UP;
		return { kind: "retry", notice: `${cause}, so ${next} takes over.` };
	}

	private fitMinuteLimit(
		{ limit, requested }: { limit?: number; requested?: number },
		request: ChatRequest,
	): RecoveryAction {
		if (limit === undefined || requested === undefined) return this.trim(request.model, TRIMMED_SHARE);
		const { budget } = this.providerState;
		budget.learn(request.model, { tokensPerMinute: limit });
		const counted = Math.max(1, requested - (request.max_completion_tokens ?? request.max_tokens ?? 0));
		const nextAction = this.lowerCap(limit - counted - MARGIN_TOKENS);
		if (nextAction.kind === "retry") return nextAction;
		return this.trim(request.model, Math.min(budget.promptTokens(request.model) / counted, TRIMMED_SHARE));
	}

	private lowerCap(tokens: number): RecoveryAction {
		if (tokens < MIN_OUTPUT_TOKENS) return GIVE_UP;
		this.outputTokens = tokens;
		return this.retry("cap", 1);
	}

	private trim(model: string, share: number): RecoveryAction {
		const { budget } = this.providerState;
		budget.lower(model, this.turn.promptTokens * share);
		return { kind: "trim", promptTokens: budget.promptTokens(model) };
	}

	private retryWithReminder(model: string): RecoveryAction {
		this.providerState.budget.learn(model, { needsReminder: true });
		return this.retry("rejected-output", 2);
	}

	private dropField(model: string, field: string | undefined): RecoveryAction {
		if (field === undefined) return GIVE_UP;
		const { budget } = this.providerState;
		budget.learn(model, { refusedFields: [...(budget.limits(model).refusedFields ?? []), field] });
		return this.retry(field, 1);
	}

	private retry(cause: string, maxTries: number): RecoveryAction {
		return this.count(cause) < maxTries ? { kind: "retry" } : GIVE_UP;
	}

	/** How often this cause has come up before. */
	private count(cause: string): number {
		const before = this.tries.get(cause) ?? 0;
		this.tries.set(cause, before + 1);
		return before;
	}
}
