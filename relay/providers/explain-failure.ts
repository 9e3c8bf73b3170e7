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

const NETWORK_ADVICE = "check whether a proxy, a filter or a sign-in page on your network is in the way";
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
		case "unreachable":
			return `${name} could not be reached${failure.code === undefined ? "" : ` (${failure.code})`}: ${adviceToReach(failure, upstream)}.`;
		case "not-a-stream":
			return `${name} did not answer as a chat service${quote(messageIn(failure.body), secrets)}: ${isRedirected(upstream) ? "check STUDWRIGHT_BASE_URL, which usually ends in /v1" : NETWORK_ADVICE}.`;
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

function isRedirected({ provider, baseUrl }: Upstream): boolean {
	return baseUrl !== provider.baseUrl;
}

function adviceToReach({ code, blockedBy }: Extract<Failure, { kind: "unreachable" }>, upstream: Upstream): string {
	const { provider, baseUrl, network, userFile } = upstream;
	if (blockedBy === "certificate") {
		if (/EXPIRED|NOT_YET_VALID/.test(code ?? ""))
			return "its certificate is not valid today, so check this computer's clock";
		return `its certificate is not trusted. If your school, company or antivirus inspects connections, put NODE_EXTRA_CA_CERTS=the path of its certificate file in ${userFile}`;
	}
	if (blockedBy === "proxy") {
		if (code === "HTTP 407") return "your proxy wants a login, so set HTTPS_PROXY to http://name:password@host:port";
		return `your proxy refused, so ask whoever runs it to allow ${new URL(baseUrl).host}`;
	}
	if (provider.keyName === undefined) return `check that it is running at ${baseUrl}`;
	if (network.httpsProxy !== undefined)
		return `check your connection, and the proxy at ${new URL(network.httpsProxy).host}`;
	return `check your internet connection and try again. Behind a proxy, put HTTPS_PROXY=its address in ${userFile}`;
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
	upstream: Upstream,
	{ model, choices, isFastModel = false }: ModelContext,
): [cause: string, advice: string] {
	const { key, keyName, provider, userFile } = upstream;
	switch (diagnosis.kind) {
		case "key":
			return [key === undefined ? "wants a key" : "refused the key", `put a valid one in ${keyName}`];
		case "leaked-key":
			return ["has blocked the key because it was found in public", `make a new one, and put it in ${keyName}`];
		case "workspace":
			return [
				"needs to know the key's workspace",
				`put ANTHROPIC_WORKSPACE_ID=its id, from the Console's Settings, in ${userFile}`,
			];
		case "spending-cap":
			return [
				"says that the account's spending cap is reached",
				"raise it in your account, or use another provider's key",
			];
		case "data-policy":
			return [
				`has no provider of ${model} that your privacy settings allow`,
				"change them in your account, or choose another model",
			];
		case "region":
			return ["is not available in your region", "use another provider's key, or a local model"];
		case "filtered":
			return [`was not reached: something on the way refused the request (HTTP ${status})`, NETWORK_ADVICE];
		case "over-output-limit":
			return [`lets ${model} write too few tokens a minute`, "choose another model"];
		case "credit":
			return ["says that the account is out of credit", "add credit, or use another provider's key"];
		case "over-input-limit":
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
			return ["denied access", `check that ${keyName} may use ${model}`];
		case "model-gone": {
			const where = isFastModel ? "for completions in STUDWRIGHT_FAST_MODEL" : "in the widget or in STUDWRIGHT_MODEL";
			return [`does not offer ${model}`, `choose ${oneOf(choices)} ${where}`];
		}
		case "address":
			return [
				`has no chat service at this address (HTTP ${status ?? 404})`,
				isRedirected(upstream) ? "correct STUDWRIGHT_BASE_URL" : NETWORK_ADVICE,
			];
		case "bad-request":
			return ["refused the request", "try again, or choose another model"];
		case "busy":
			return [diagnosis.isOverloaded ? `is too busy for ${model}` : "had a fault of its own", "try again in a moment"];
	}
}

function oneOf(choices: readonly string[]): string {
	if (choices.length === 0) return "a model that it has";
	const more = choices.length > MAX_CHOICES_SHOWN ? ` and ${choices.length - MAX_CHOICES_SHOWN} more` : "";
	return `one of its models (${choices.slice(0, MAX_CHOICES_SHOWN).join(", ")}${more})`;
}
