import { isObject, parseJson } from "../json";
import type { Failure } from "./failure";

/** Why a provider refused a request, whichever provider's wording it used. */
export type Diagnosis =
	| { readonly kind: "credit"; readonly affordableTokens?: number }
	/** This one request is over the limit, so waiting never helps. */
	| { readonly kind: "over-minute-limit"; readonly limit?: number; readonly requested?: number }
	/** The same, for a limit on replies alone. */
	| { readonly kind: "over-output-limit"; readonly limit?: number }
	| { readonly kind: "throttled"; readonly waitSeconds?: number }
	/** `isOverloaded`: this model has too many users, where the provider's others may not. */
	| { readonly kind: "busy"; readonly waitSeconds?: number; readonly isOverloaded: boolean }
	/** `fits` is the share of the prompt that the window, or a limit on prompts alone, holds, where the server says. */
	| { readonly kind: "overflow" | "over-input-limit"; readonly fits?: number }
	/** `filtered`: a web page came in place of an error, so something on the way has refused the request. */
	| { readonly kind: "key" | "leaked-key" | "workspace" | "denied" | "region" | "filtered" | "data-policy" }
	/** `rejected-output`: the model wrote a tool call or broken JSON, and the provider rejected it. */
	| { readonly kind: "daily-quota" | "spending-cap" | "rejected-output" | "model-gone" | "address" | "bad-request" };

type Refused = Extract<Failure, { kind: "refused" }>;

const OVERFLOW =
	/prompt is too long|context[ _](window|length|size)|input token count|reduce the length|exceed_context_size/i;
const MODEL_GONE = /model_not_found|model_decommissioned|not a valid model|no endpoints found/i;
const DAILY = /PerDay|per[ -]day|limit: 0\b/i;
const NO_CREDIT = /insufficient_quota|credit balance|prepay(ment)? credits|credits are depleted/i;
const SPENDING_CAP = /spend(ing)?[ _](cap|limit)|specified API usage limits|billing_hard_limit|key limit exceeded/i;
const OVERLOADED = /overloaded|high demand|over capacity/i;
const SECONDS_IN = { h: 3600, m: 60, s: 1, ms: 0.001 } as const;

export function diagnose(failure: Refused): Diagnosis {
	const status = failure.status ?? statusIn(failure.body) ?? 0;
	const text = errorText(failure.body);
	const numberAfter = (words: string) => Number(new RegExp(`${words}\\W{1,3}(\\d+)`).exec(text)?.[1]) || undefined;
	const waitSeconds = askedWaitSeconds(failure);

	if (/tool_use_failed|json_validate_failed|error parsing tool call/.test(text)) return { kind: "rejected-output" };
	if (/anthropic-workspace-id/i.test(text)) return { kind: "workspace" };
	if (/reported as leaked/i.test(text)) return { kind: "leaked-key" };
	if (/data policy/i.test(text)) return { kind: "data-policy" };
	if (SPENDING_CAP.test(text)) return { kind: "spending-cap" };
	if (/location is not supported/i.test(text) || (status === 403 && /country|region/i.test(messageIn(failure.body))))
		return { kind: "region" };
	// Gemini answers a bad key with 400.
	if (status === 401 || (status === 400 && /api[ _]key/i.test(text))) return { kind: "key" };
	if (status === 402 || NO_CREDIT.test(text)) {
		return { kind: "credit", affordableTokens: numberAfter("can only afford") };
	}
	if (status === 429 || /rate_limit|per minute/i.test(text)) {
		if (DAILY.test(text) || (waitSeconds ?? 0) > SECONDS_IN.h) return { kind: "daily-quota" };
		const [limit, requested] = [numberAfter("Limit"), numberAfter("Requested")];
		const isOver = status === 413 || (requested ?? 0) > (limit ?? Infinity);
		if (!isOver) return { kind: "throttled", waitSeconds };
		if (/output tokens per minute/i.test(text)) return { kind: "over-output-limit", limit };
		if (/input tokens per minute/i.test(text))
			return { kind: "over-input-limit", fits: limit && requested && limit / requested };
		return { kind: "over-minute-limit", limit, requested };
	}
	if (status === 413 || OVERFLOW.test(text)) {
		const fits = (numberAfter("n_ctx") ?? NaN) / (numberAfter("n_prompt_tokens") ?? NaN);
		return { kind: "overflow", fits: fits < 1 ? fits : undefined };
	}
	if (MODEL_GONE.test(text) || (status === 404 && /model/i.test(text))) return { kind: "model-gone" };
	if (status === 407 || (status === 403 && isWebPage(failure.body))) return { kind: "filtered" };
	if (status === 403) return { kind: "denied" };
	if (status === 404 || status === 405 || (status >= 300 && status < 400)) return { kind: "address" };
	if (status >= 400 && status < 500 && status !== 408) return { kind: "bad-request" };
	return { kind: "busy", waitSeconds, isOverloaded: status === 503 || status === 529 || OVERLOADED.test(text) };
}

/** How long the provider asked us to wait, in its `Retry-After` header or in its error's words. */
export function askedWaitSeconds(failure: Failure): number | undefined {
	if (failure.kind !== "refused") return undefined;
	return failure.retryAfterSeconds ?? waitIn(errorText(failure.body));
}

export function isModelGone(failure: Failure): boolean {
	return failure.kind === "refused" && diagnose(failure).kind === "model-gone";
}

/** The HTTP status inside an error body. OpenRouter sends such errors with a response status of 200. */
export function statusIn(body: unknown): number | undefined {
	const error = errorIn(body);
	return isObject(error) && typeof error.code === "number" && error.code >= 400 ? error.code : undefined;
}

/** The error without the model's own output, which could contain any of the words that are looked for. */
function errorText(body: unknown): string {
	const error = errorIn(body);
	return JSON.stringify(isObject(error) ? { ...error, failed_generation: undefined } : (error ?? ""));
}

/** Reads "retry in 37.5s", "try again in 1m3s" and Gemini's `retryDelay`. */
function waitIn(text: string): number | undefined {
	const duration = /(?:(?:retry|try again) in |retryDelay\W+)((?:[\d.]{1,20}(?:ms|h|m|s))+)/i.exec(text)?.[1];
	const seconds = [...(duration ?? "").matchAll(/([\d.]+)(ms|h|m|s)/g)].reduce(
		(sum, [, amount, unit]) => sum + Number(amount) * SECONDS_IN[unit as keyof typeof SECONDS_IN],
		0,
	);
	return seconds || undefined;
}

/** Gemini wraps its error in an array, and LM Studio's is a plain string. */
export function errorIn(body: unknown): unknown {
	const first: unknown = Array.isArray(body) ? body[0] : body;
	return isObject(first) ? (first.error ?? first) : first;
}

function isWebPage(text: unknown): boolean {
	return typeof text === "string" && text.trimStart().startsWith("<");
}

/** The provider's error message, or "" if there is none or it is HTML. */
export function messageIn(body: unknown): string {
	const error = errorIn(body);
	const message = isObject(error) ? (error.message ?? error.detail) : error;
	// OpenRouter says only "Provider returned error", and passes on that provider's own in `metadata.raw`.
	const raw = isObject(error) && isObject(error.metadata) ? error.metadata.raw : undefined;
	const inner = raw === undefined ? "" : messageIn(typeof raw === "string" ? (parseJson(raw) ?? raw) : raw);
	return [typeof message === "string" && !isWebPage(message) ? message : "", inner].filter(Boolean).join(": ");
}
