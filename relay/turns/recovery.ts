import { MARGIN_TOKENS, MIN_OUTPUT_TOKENS } from "../providers/budget";
import { diagnose, type Diagnosis } from "../providers/diagnosis";
import type { Failure } from "../providers/failure";
import { refusedField, type ChatRequest } from "../providers/request";
import type { Route } from "../providers/routes";

/** What to do about a failed request. */
export type RecoveryAction =
	/** Retry at once. With `isAltered`, the provider never ran the request, and the next lacks the field that it refused. */
	| { readonly kind: "retry"; readonly isAltered?: boolean }
	| { readonly kind: "wait"; readonly cause: keyof typeof BACK_OFF; readonly seconds: number; readonly message: string }
	/** Only the plugin can shorten the messages. */
	| { readonly kind: "trim"; readonly promptTokens: number }
	| { readonly kind: "give-up" };

/** Seconds to wait before each retry, if the provider does not say how long. */
const BACK_OFF = { busy: [2, 5, 15], throttled: [5, 20, 40, 60], unreachable: [1, 3] } as const;
/** A per-minute limit has reset by then. If the provider asks for a longer wait, the turn fails instead. */
const MAX_RETRY_WAIT_SECONDS = 65;
const TRIMMED_SHARE = 0.6;
/** Of a limit on the input tokens of a minute. */
const INPUT_LIMIT_SHARE = 0.9;
const GIVE_UP = { kind: "give-up" } as const;

/** Decides what to do after each failure of one turn. It counts the retries for each cause, so that the turn ends. */
export class Recovery {
	/** A lower cap for the rest of this turn. */
	outputTokens = Infinity;
	private readonly tries = new Map<string, number>();

	constructor(private readonly promptTokens: number) {}

	/** The turn has gone to another model in place of `skipped`. The waits that it has had still count. */
	startWithAnotherModel(skipped: RecoveryAction): void {
		this.outputTokens = Infinity;
		for (const cause of this.tries.keys()) if (!(cause in BACK_OFF)) this.tries.delete(cause);
		if (skipped.kind === "wait") this.tries.set(skipped.cause, this.tries.get(skipped.cause)! - 1);
	}

	nextAction(failure: Failure, route: Route, request: ChatRequest): RecoveryAction {
		const { name } = route.providerState.upstream;
		switch (failure.kind) {
			case "refused":
				return this.forRefusal(diagnose(failure), failure.body, route, request);
			case "unreachable":
				return failure.blockedBy === undefined ? this.wait("unreachable", `${name} could not be reached.`) : GIVE_UP;
			case "dropped":
				return this.wait("busy", `${name} closed the connection.`);
			case "finished":
				if (/function_call|tool_call/i.test(failure.reason)) return this.retryWithReminder(route);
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

	private forRefusal(diagnosis: Diagnosis, body: unknown, route: Route, request: ChatRequest): RecoveryAction {
		const { name } = route.providerState.upstream;
		switch (diagnosis.kind) {
			case "busy":
				return this.wait("busy", `${name} is busy.`, diagnosis.waitSeconds);
			case "throttled":
				return this.wait("throttled", `${name} is limiting your requests.`, diagnosis.waitSeconds);
			case "over-minute-limit":
				return this.fitMinuteLimit(diagnosis, route, request);
			case "over-input-limit":
				return this.trim(route, INPUT_LIMIT_SHARE * (diagnosis.fits ?? TRIMMED_SHARE));
			case "over-output-limit":
				return this.fitOutputLimit(diagnosis.limit, route);
			case "overflow":
				return this.trim(route, TRIMMED_SHARE * (diagnosis.fits ?? 1));
			case "credit":
				return this.lowerCap((diagnosis.affordableTokens ?? 0) - MARGIN_TOKENS);
			case "rejected-output":
				return this.retryWithReminder(route);
			case "bad-request":
				return this.dropField(route, refusedField(request, body));
			// Neither waiting nor another request to this model can mend the rest.
			default:
				return GIVE_UP;
		}
	}

	private wait(cause: keyof typeof BACK_OFF, message: string, askedSeconds?: number): RecoveryAction {
		const usual = BACK_OFF[cause][this.count(cause)];
		if (usual === undefined || (askedSeconds ?? 0) > MAX_RETRY_WAIT_SECONDS) return GIVE_UP;
		return { kind: "wait", cause, seconds: askedSeconds ?? usual, message };
	}

	private fitMinuteLimit(
		{ limit, requested }: { limit?: number; requested?: number },
		route: Route,
		request: ChatRequest,
	): RecoveryAction {
		if (limit === undefined || requested === undefined) return this.trim(route, TRIMMED_SHARE);
		const { budget } = route.providerState;
		budget.learn(route.model, { tokensPerMinute: limit });
		const counted = Math.max(1, requested - (request.max_completion_tokens ?? request.max_tokens ?? 0));
		const nextAction = this.lowerCap(limit - counted - MARGIN_TOKENS);
		if (nextAction.kind === "retry") return nextAction;
		return this.trim(route, Math.min(budget.promptTokens(route.model) / counted, TRIMMED_SHARE));
	}

	/** This limit is on the reply alone, so a shorter prompt would not help. */
	private fitOutputLimit(limit: number | undefined, { providerState, model }: Route): RecoveryAction {
		if (limit === undefined) return GIVE_UP;
		providerState.budget.learn(model, { outputTokens: limit });
		return this.retry("output limit", 1);
	}

	private lowerCap(tokens: number): RecoveryAction {
		if (tokens < MIN_OUTPUT_TOKENS) return GIVE_UP;
		this.outputTokens = tokens;
		return this.retry("cap", 1);
	}

	private trim({ providerState: { budget }, model }: Route, share: number): RecoveryAction {
		budget.lower(model, this.promptTokens * share);
		return { kind: "trim", promptTokens: budget.promptTokens(model) };
	}

	private retryWithReminder({ providerState, model }: Route): RecoveryAction {
		providerState.budget.learn(model, { needsReminder: true });
		return this.retry("rejected-output", 2);
	}

	private dropField({ providerState: { budget }, model }: Route, field: string | undefined): RecoveryAction {
		if (field === undefined) return GIVE_UP;
		budget.learn(model, { refusedFields: [...(budget.limits(model).refusedFields ?? []), field] });
		return this.count(field) === 0 ? { kind: "retry", isAltered: true } : GIVE_UP;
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
