import { isObject } from "../json";
import { redact } from "../redaction";
import type { Upstream } from "./choice";

/** What went wrong with a model request. */
export type Failure =
	/** An error from the provider. One inside a stream has no status. */
	| { readonly kind: "refused"; readonly status?: number; readonly body: unknown }
	| { readonly kind: "unreachable"; readonly code?: string }
	| { readonly kind: "not-a-stream"; readonly body: unknown }
	| { readonly kind: "finished"; readonly reason: string }
	| { readonly kind: "stalled" }
	| { readonly kind: "dropped" }
	| { readonly kind: "garbled" };

const LONGEST_QUOTE = 300;
const SHORTEST_QUOTED_SECRET = 4;
const OVERFLOW =
	/prompt is too long|context[ _](window|length|size)|input token count|reduce the length|exceed_context_size/i;

/** One sentence with the cause and the next step. */
export function explainFailure(failure: Failure, upstream: Upstream, secrets: readonly string[]): string {
	const { name } = upstream;
	// Secrets go first: shortening could leave a part of one that is no longer recognised.
	const quote = (text: string) => {
		const line = redact(text, secrets, SHORTEST_QUOTED_SECRET).replace(/\s+/g, " ").trim().replace(/\.$/, "");
		if (line === "") return "";
		return ` ("${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}")`;
	};

	switch (failure.kind) {
		case "refused": {
			const [cause, advice] = diagnose(failure.status, failure.body, upstream);
			return `${name} ${cause}${quote(messageIn(failure.body))}: ${advice}.`;
		}
		case "unreachable": {
			const advice =
				upstream.provider.keyName === undefined
					? "check that it is running, and that STUDWRIGHT_BASE_URL is right"
					: "check your internet connection and try again";
			return `${name} could not be reached${failure.code === undefined ? "" : ` (${failure.code})`}: ${advice}.`;
		}
		case "not-a-stream":
			return `${name} did not answer with a stream${quote(messageIn(failure.body))}: check STUDWRIGHT_BASE_URL, which usually ends in /v1.`;
		case "finished":
			if (failure.reason === "length") return "The model reached its output limit: ask for less at a time.";
			return `${name} stopped the reply early${quote(failure.reason)}: try again, in other words if it happens twice.`;
		case "stalled":
			return `${name} sent nothing for ${upstream.stallSeconds} seconds: try again, or raise STUDWRIGHT_STALL_SECONDS for a slow model.`;
		case "dropped":
			return `${name} closed the connection before the reply was finished: try again.`;
		case "garbled":
			return `${name} sent a stream that cannot be read: try again, and check that it is OpenAI-compatible.`;
	}
}

function diagnose(httpStatus: number | undefined, body: unknown, upstream: Upstream): [cause: string, advice: string] {
	const error = errorIn(body);
	const status = httpStatus ?? (isObject(error) && typeof error.code === "number" ? error.code : 0);
	const text = JSON.stringify(error ?? "");
	const restart = "and restart the relay";

	// Gemini answers a bad key with 400.
	if (status === 401 || (status === 400 && /api[ _]key/i.test(text))) {
		const cause = upstream.key === undefined ? "wants a key" : "refused the key";
		return [cause, `put a valid one in ${upstream.keyName} ${restart}`];
	}
	if (status === 402 || /insufficient_quota|credit balance/i.test(text)) {
		return ["says that the account is out of credit", "add credit, or use another provider's key"];
	}
	if (status === 413 && /rate_limit|per minute/i.test(text)) {
		return ["allows fewer tokens a minute than this request needs", `lower STUDWRIGHT_PROMPT_TOKENS ${restart}`];
	}
	if (status === 429) {
		return /PerDay|per[ -]day|limit: 0\b/i.test(text)
			? ["has no quota left today for this model", `set another STUDWRIGHT_MODEL ${restart}, or wait until tomorrow`]
			: ["is limiting your requests", "wait a minute and try again"];
	}
	if (status === 413 || OVERFLOW.test(text)) {
		return ["found the request too long for the model", "start a new chat, or lower STUDWRIGHT_PROMPT_TOKENS"];
	}
	if (/tool_use_failed/.test(text)) return ["rejected what the model wrote", "try again"];
	if (status === 403) return ["denied access", `check that ${upstream.keyName} may use this model from your region`];
	if (/model_not_found/.test(text) || (status === 404 && /model/i.test(text))) {
		return ["does not offer this model", `set STUDWRIGHT_MODEL to one that it has ${restart}`];
	}
	if (status === 404 || (status >= 300 && status < 400)) {
		return [`has no chat service at this address (HTTP ${status})`, `correct STUDWRIGHT_BASE_URL ${restart}`];
	}
	if (status >= 400 && status < 500) return ["refused the request", "try again, or set another STUDWRIGHT_MODEL"];
	return ["had a fault of its own", "try again in a moment"];
}

/** Gemini wraps its error in an array, and LM Studio's is a plain string. */
function errorIn(body: unknown): unknown {
	const first: unknown = Array.isArray(body) ? body[0] : body;
	return isObject(first) ? (first.error ?? first) : first;
}

function messageIn(body: unknown): string {
	const error = errorIn(body);
	const message = isObject(error) ? (error.message ?? error.detail) : error;
	const isWebPage = typeof message === "string" && message.trimStart().startsWith("<");
	return typeof message === "string" && !isWebPage ? message : "";
}
