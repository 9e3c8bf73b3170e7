import { isObject } from "../json";
import type { Upstream } from "./choice";
import { headersFor } from "./client";

const WAIT_MILLISECONDS = 5000;

/** The first chat model that a server lists. A listing that fails gives nothing, and must not keep a chat from trying. */
export async function firstListedModel(upstream: Upstream): Promise<string | undefined> {
	try {
		const response = await fetch(`${upstream.baseUrl}/models`, {
			headers: headersFor(upstream),
			redirect: "manual",
			signal: AbortSignal.timeout(WAIT_MILLISECONDS),
		});
		const body: unknown = await response.json();
		const models: unknown[] = isObject(body) && Array.isArray(body.data) ? body.data : [];
		return models
			.map((model) => (isObject(model) ? model.id : undefined))
			.find((id): id is string => typeof id === "string" && !/embed|whisper|rerank/i.test(id));
	} catch {
		return undefined;
	}
}
