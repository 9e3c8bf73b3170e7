import { isObject } from "../json";
import type { Failure } from "./failure";

/** Why a provider refused a request, whichever provider's wording it used. */
export type Diagnosis =
	| { readonly kind: "credit"; readonly affordableTokens?: number }
	/** This one request is over the limit, so waiting never helps. */
	| { readonly kind: "over-minute-limit"; readonly limit?: number; readonly requested?: number }
	| { readonly kind: "throttled" | "busy"; readonly waitSeconds?: number }
	/** `fits` is the share of the prompt that the window holds, where the server says. */
	| { readonly kind: "overflow"; readonly fits?: number }
	/** `rejected-output`: the model wrote a tool call or broken JSON, and the provider rejected it. */
	| { readonly kind: "key" | "daily-quota" | "rejected-output" | "denied" | "model-gone" | "address" | "bad-request" };

type Refused = Extract<Failure, { kind: "refused" }>;

const OVERFLOW =
	/prompt is too long|context[ _](window|length|size)|input token count|reduce the length|exceed_context_size/i;
const MODEL_GONE = /model_not_found|model_decommissioned|not a valid model|no endpoints found/i;
const DAILY = /PerDay|per[ -]day|limit: 0\b/i;
const SECONDS_IN = { h: 3600, m: 60, s: 1, ms: 0.001 } as const;

export function diagnose(failure: Refused): Diagnosis {
	const status = failure.status ?? statusIn(failure.body) ?? 0;
	const text = errorText(failure.body);
	const numberAfter = (words: string) => Number(new RegExp(`${words}\\W{1,3}(\\d+)`).exec(text)?.[1]) || undefined;
	const waitSeconds = askedWaitSeconds(failure);

	if (/tool_use_failed|json_validate_failed|error parsing tool call/.test(text)) return { kind: "rejected-output" };
	// Gemini answers a bad key with 400.
	if (status === 401 || (status === 400 && /api[ _]key/i.test(text))) return { kind: "key" };
	if (status === 402 || /insufficient_quota|credit balance/i.test(text)) {
		return { kind: "credit", affordableTokens: numberAfter("can only afford") };
	}
	if (status === 429 || /rate_limit|per minute/i.test(text)) {
		if (DAILY.test(text) || (waitSeconds ?? 0) > SECONDS_IN.h) return { kind: "daily-quota" };
		const [limit, requested] = [numberAfter("Limit"), numberAfter("Requested")];
		const isOver = status === 413 || (requested ?? 0) > (limit ?? Infinity);
		return isOver ? { kind: "over-minute-limit", limit, requested } : { kind: "throttled", waitSeconds };
	}
	if (status === 413 || OVERFLOW.test(text)) {
		const fits = (numberAfter("n_ctx") ?? NaN) / (numberAfter("n_prompt_tokens") ?? NaN);
		return { kind: "overflow", fits: fits < 1 ? fits : undefined };
	}
	if (MODEL_GONE.test(text) || (status === 404 && /model/i.test(text))) return { kind: "model-gone" };
	if (status === 403) return { kind: "denied" };
	if (status === 404 || status === 405 || (status >= 300 && status < 400)) return { kind: "address" };
	return status >= 400 && status < 500 && status !== 408 ? { kind: "bad-request" } : { kind: "busy", waitSeconds };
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

/** The provider's error message, or "" if there is none or it is HTML. */
export function messageIn(body: unknown): string {
	const error = errorIn(body);
	const message = isObject(error) ? (error.message ?? error.detail) : error;
	const isWebPage = typeof message === "string" && message.trimStart().startsWith("<");
	return typeof message === "string" && !isWebPage ? message : "";
}
