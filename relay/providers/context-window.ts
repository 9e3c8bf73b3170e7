import { isObject, type JsonObject } from "../json";
import type { Upstream } from "./choice";
import { headersFor } from "./client";
import { startDeadline } from "./deadline";
import { nativeUrl } from "./model-list";
import { fetchFrom } from "./network";

/** The context window that a local server gives a model, if the server's own API reports it. It never rejects. */
export async function fetchContextWindow(
	upstream: Upstream,
	model: string,
	signal: AbortSignal,
): Promise<number | undefined> {
	// Loading a model can take minutes.
	const deadline = startDeadline(signal, upstream.stallSeconds);
	const requestJson = async (path: string, body?: object): Promise<JsonObject> => {
		const response = await fetchFrom(upstream, nativeUrl(upstream, path), {
			...(body && { method: "POST", body: JSON.stringify(body) }),
			headers: headersFor(upstream),
			signal: deadline.signal,
		});
		const answer: unknown = await response.json();
		return isObject(answer) ? answer : {};
	};
	try {
		const tokens = await queryServer(upstream.provider.id, model, requestJson);
		return typeof tokens === "number" && tokens > 0 ? tokens : undefined;
	} catch {
		return undefined;
	} finally {
		deadline.end();
	}
}

async function queryServer(
	server: string,
	model: string,
	requestJson: (path: string, body?: object) => Promise<JsonObject>,
): Promise<unknown> {
	const entry = (list: unknown, key: string) =>
		(Array.isArray(list) ? list : [])
			.filter(isObject)
			.find((item) => item[key] === model || item[key] === `${model}:latest`);

	if (server === "llamacpp") {
		const settings = (await requestJson("/props")).default_generation_settings;
		return isObject(settings) ? settings.n_ctx : undefined;
	}
	if (server === "lmstudio") return entry((await requestJson("/api/v0/models")).data, "id")?.loaded_context_length;
	if (server !== "ollama") return undefined;

	const running = async () => entry((await requestJson("/api/ps")).models, "name");
	const loaded = await running();
	if (loaded !== undefined) return loaded.context_length;
	// Ollama sets the window when it loads the model. A request with no prompt makes it load the model.
	await requestJson("/api/generate", { model, stream: false });
	return (await running())?.context_length;
}
