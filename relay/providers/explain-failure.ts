import { redact } from "../redaction";
import type { Upstream } from "./choice";
import { diagnose, messageIn, type Diagnosis } from "./diagnosis";
import type { Failure } from "./failure";

/** The model that was asked for, and the others that the provider has. */
export interface ModelContext {
	readonly model: string;
	readonly choices: readonly string[];
	/** It serves completions alone, so choosing another for the chat would change nothing. */
	readonly isFastModel?: boolean;
}

const MAX_QUOTE_LENGTH = 300;
const MIN_QUOTED_SECRET_LENGTH = 4;
const MAX_CHOICES_SHOWN = 8;

/** One sentence with the cause and the next step. */
export function explainFailure(
	failure: Failure,
	upstream: Upstream,
	secrets: readonly string[],
	context: ModelContext = { model: "this model", choices: [] },
): string {
	const { name } = upstream;
	switch (failure.kind) {
		case "refused": {
			const [cause, advice] = describe(diagnose(failure), failure.status, upstream, context);
			return `${name} ${cause}${quote(messageIn(failure.body), secrets)}: ${advice}.`;
		}
		case "unreachable": {
			const advice =
				upstream.provider.keyName === undefined
					? `check that it is running at ${upstream.baseUrl}`
					: "check your internet connection and try again";
			return `${name} could not be reached${failure.code === undefined ? "" : ` (${failure.code})`}: ${advice}.`;
		}
		case "not-a-stream":
			return `${name} did not answer as a chat service${quote(messageIn(failure.body), secrets)}: check STUDWRIGHT_BASE_URL, which usually ends in /v1.`;
		case "finished":
			if (failure.reason === "length") return "The model reached its output limit: ask for less at a time.";
			return `${name} stopped the reply early${quote(failure.reason, secrets)}: try again, in other words if it happens twice.`;
		case "stalled":
			return `${name} sent nothing for ${upstream.stallSeconds} seconds: try again, or raise STUDWRIGHT_STALL_SECONDS for a slow model.`;
		case "dropped":
			return `${name} closed the connection before the reply was finished: try again.`;
		case "garbled":
			return `${name} sent a stream that cannot be read: try again, and check that it is OpenAI-compatible.`;
		case "repeating":
			return "The model kept repeating itself: try again in other words, or choose a stronger model.";
		case "empty":
			return `${name} sent an empty reply: try again, or choose another model.`;
	}
}

/** Redacts before it truncates, because truncating could leave a part of a secret that no longer matches. */
function quote(text: string, secrets: readonly string[]): string {
	const line = redact(text, secrets, MIN_QUOTED_SECRET_LENGTH).replace(/\s+/g, " ").trim().replace(/\.$/, "");
	if (line === "") return "";
	return ` ("${line.length > MAX_QUOTE_LENGTH ? `${line.slice(0, MAX_QUOTE_LENGTH)}…` : line}")`;
}

function describe(
	diagnosis: Diagnosis,
	status: number | undefined,
	{ key, keyName, provider }: Upstream,
	{ model, choices, isFastModel = false }: ModelContext,
): [cause: string, advice: string] {
	switch (diagnosis.kind) {
		case "key":
			return [key === undefined ? "wants a key" : "refused the key", `put a valid one in ${keyName}`];
		case "credit":
			return ["says that the account is out of credit", "add credit, or use another provider's key"];
		case "over-minute-limit":
			return ["allows fewer tokens a minute than this request needs", "start a new chat, or send less"];
		case "daily-quota":
			return [`has no quota left today for ${model}`, "choose another model or provider, or wait until tomorrow"];
		case "throttled": {
			const minutes = Math.ceil((diagnosis.waitSeconds ?? 0) / 60);
			return ["is limiting your requests", `wait ${minutes > 1 ? `${minutes} minutes` : "a minute"} and try again`];
		}
		case "overflow":
			return ["found the request too long for the model", provider.windowAdvice ?? "start a new chat, or send less"];
		case "rejected-output":
			return ["rejected what the model wrote", "try again in other words, or choose another model"];
		case "denied":
			return ["denied access", `check that ${keyName} may use ${model} from your region`];
		case "model-gone": {
			const where = isFastModel ? "for completions in STUDWRIGHT_FAST_MODEL" : "in the widget or in STUDWRIGHT_MODEL";
			return [`does not offer ${model}`, `choose ${oneOf(choices)} ${where}`];
		}
		case "address":
			return [`has no chat service at this address (HTTP ${status ?? 404})`, "correct STUDWRIGHT_BASE_URL"];
		case "bad-request":
			return ["refused the request", "try again, or choose another model"];
		case "busy":
			return ["had a fault of its own", "try again in a moment"];
	}
}

function oneOf(choices: readonly string[]): string {
	if (choices.length === 0) return "a model that it has";
	const more = choices.length > MAX_CHOICES_SHOWN ? ` and ${choices.length - MAX_CHOICES_SHOWN} more` : "";
	return `one of its models (${choices.slice(0, MAX_CHOICES_SHOWN).join(", ")}${more})`;
}
