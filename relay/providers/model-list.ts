import { codeOf } from "../user-error";
import { isObject, parseJson } from "../json";
import type { Upstream } from "./choice";
import { headersFor } from "./client";
import type { Failure } from "./failure";

export type Listing = { readonly kind: "listed"; readonly models: readonly string[] } | Failure;

const WAIT_MILLISECONDS = 5000;
const NOT_FOR_CHAT =
	/embed|whisper|rerank|moderation|guard|transcribe|realtime|dall-e|imagen?\b|\b(tts|audio|live|veo|lyria|sora|aqa|orpheus|davinci|babbage)\b/i;

/** The chat models that a provider lists. It never rejects. */
export async function listModels(upstream: Upstream): Promise<Listing> {
	// Anthropic lists only through its own API, which refuses a bearer key and gives 20 models unless asked for more.
	const isAnthropic = upstream.provider.id === "anthropic";
	const headers = isAnthropic
		? { "x-api-key": upstream.key ?? "", "anthropic-version": "2023-06-01" }
		: headersFor(upstream);
	try {
		const response = await fetch(`${upstream.baseUrl}/models${isAnthropic ? "?limit=1000" : ""}`, {
			headers,
			redirect: "manual",
			signal: AbortSignal.timeout(WAIT_MILLISECONDS),
		});
		const text = await response.text();
		const body = parseJson(text) ?? text;
		if (!response.ok) return { kind: "refused", status: response.status, body };
		// Ollama with no model sends null.
		if (!isObject(body) || (!Array.isArray(body.data) && body.data !== null)) return { kind: "not-a-stream", body };
		return { kind: "listed", models: chatModels(upstream, body.data ?? []) };
	} catch (error) {
		return { kind: "unreachable", code: deepestCode(error) };
	}
}

function chatModels({ provider }: Upstream, entries: readonly unknown[]): string[] {
	return entries
		.map((entry) => (isObject(entry) ? entry.id : undefined))
		.filter((id): id is string => typeof id === "string" && id !== "" && !NOT_FOR_CHAT.test(id))
		.map((id) => (provider.id === "gemini" ? id.replace(/^models\//, "") : id));
}

/** `fetch` hides the system's error code, such as ECONNREFUSED, in a chain of causes. */
export function deepestCode(error: unknown): string | undefined {
	if (!(error instanceof Error)) return undefined;
	return error.name === "TimeoutError" ? "ETIMEDOUT" : (deepestCode(error.cause) ?? codeOf(error));
}
