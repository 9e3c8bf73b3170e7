import { isObject } from "../json";
import type { Upstream } from "./choice";
import { headersFor } from "./client";
import type { Failure } from "./failure";
import { getJson } from "./get-json";

export type Listing = { readonly kind: "listed"; readonly models: readonly string[] } | Failure;

const NOT_FOR_CHAT =
	/embed|whisper|rerank|moderation|guard|transcribe|realtime|dall-e|imagen?\b|\b(tts|audio|live|veo|lyria|sora|aqa|orpheus|davinci|babbage)\b/i;

/** The chat models that a provider lists. It never rejects. */
export async function listModels(upstream: Upstream): Promise<Listing> {
	// Anthropic lists only through its own API, which refuses a bearer key and gives 20 models unless asked for more.
	const isAnthropic = upstream.provider.id === "anthropic";
	const headers = isAnthropic
		? {
				...headersFor({ ...upstream, key: undefined }),
				"x-api-key": upstream.key ?? "",
				"anthropic-version": "2023-06-01",
			}
		: undefined;
	const answer = await getJson(upstream, `${upstream.baseUrl}/models${isAnthropic ? "?limit=1000" : ""}`, headers);
	if (answer.kind !== "answered") return answer;
	const { body } = answer;
	// Ollama with no model sends null.
	if (!isObject(body) || (!Array.isArray(body.data) && body.data !== null)) return { kind: "not-a-stream", body };
	const models = chatModels(upstream, body.data ?? []);
	return { kind: "listed", models: upstream.provider.id === "lmstudio" ? await loadedFirst(upstream, models) : models };
}

/** The address of a path in a local server's own API, beside its OpenAI-compatible one. */
export function nativeUrl({ baseUrl }: Upstream, path: string): string {
	return baseUrl.replace(/\/v1$/, "") + path;
}

/** LM Studio lists every model on the disk. The one that the user has loaded is the one that they mean. */
async function loadedFirst(upstream: Upstream, models: readonly string[]): Promise<string[]> {
	const answer = await getJson(upstream, nativeUrl(upstream, "/api/v0/models"));
	const data: unknown = answer.kind === "answered" && isObject(answer.body) ? answer.body.data : undefined;
	const entries = (Array.isArray(data) ? data : []).filter(isObject);
	const entryOf = (model: string) => entries.find(({ id }) => id === model);
	const rank = (model: string) => (entryOf(model)?.state === "loaded" ? 0 : 1);
	return models
		.filter((model) => entryOf(model)?.type !== "embeddings")
		.sort((first, second) => rank(first) - rank(second));
}

function chatModels({ provider }: Upstream, entries: readonly unknown[]): string[] {
	return entries
		.map((entry) => (isObject(entry) ? entry.id : undefined))
		.filter((id): id is string => typeof id === "string" && id !== "" && !NOT_FOR_CHAT.test(id))
		.map((id) => (provider.id === "gemini" ? id.replace(/^models\//, "") : id));
}
