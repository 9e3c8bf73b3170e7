import type { OpenAI } from "openai";
import { parseJson } from "../json";
import type { Upstream } from "./choice";
import { statusIn } from "./diagnosis";
import type { Failure } from "./failure";
import { loadLibraries } from "./load-libraries";
import { fetchFrom } from "./network";

/**
 * An OpenAI client for one request. The SDK drops the text of some error bodies and treats a plain JSON reply as an
 * empty stream, so such responses are passed to `onFailure` before it sees them.
 */
export async function createClient(
	upstream: Upstream,
	onFailure: (failure: Failure) => void,
	onHeaders: (headers: Pick<Headers, "get">) => void,
): Promise<OpenAI> {
	const { OpenAI } = await loadLibraries();
	return new OpenAI({
		baseURL: upstream.baseUrl,
		apiKey: "set-below",
		// The SDK's retries ignore an abort while they wait, and could repeat a turn.
		maxRetries: 0,
		logLevel: "off",
		fetch: async (url, init) => {
			// The client adds headers from OPENAI_* variables whatever the provider, so none of its own are kept.
			const request = {
				method: "POST",
				body: init?.body as string,
				signal: init?.signal,
				headers: headersFor(upstream),
			};
			const response = await fetchFrom(upstream, url as string, request);
			onHeaders(response.headers);
			if (response.ok && !/json|html/.test(response.headers.get("content-type") ?? "")) {
				// The same class as Node's own, which undici declares a second time.
				return response as unknown as Response;
			}
			const text = await response.text();
			const body = parseJson(text) ?? text;
			const retryAfterSeconds = secondsIn(response.headers.get("retry-after") ?? "");
			const status = response.ok ? statusIn(body) : response.status;
			onFailure(
				status === undefined ? { kind: "not-a-stream", body } : { kind: "refused", status, body, retryAfterSeconds },
			);
			throw new Error("The provider sent no stream.");
		},
	});
}

export function headersFor({ key, workspace }: Upstream): Record<string, string> {
	return {
		"content-type": "application/json",
		"user-agent": "studwright",
		...(key === undefined ? {} : { authorization: `Bearer ${key}` }),
		...(workspace === undefined ? {} : { "anthropic-workspace-id": workspace }),
	};
}

/** `Retry-After` holds seconds or a date. */
function secondsIn(header: string): number | undefined {
	const seconds = /^[\d.]+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
	return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}
