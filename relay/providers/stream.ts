import type { OpenAI } from "openai";
import type { Usage } from "../../plugin-src/protocol/wire";
import type { Upstream } from "./choice";
import { readChunk, type Chunk } from "./chunk";
import { createClient } from "./client";
import { startDeadline } from "./deadline";
import type { Failure } from "./failure";
import { unreachable } from "./network";
import type { ChatRequest } from "./request";

export interface StreamRequest {
	readonly upstream: Upstream;
	readonly body: ChatRequest;
	readonly signal: AbortSignal;
	/** Called for each chunk. Returning a failure ends the request. */
	readonly onChunk: (chunk: Chunk) => Failure | undefined;
}

export interface StreamEnd {
	/** Absent only when the model itself ended the reply. It means nothing once the signal has aborted. */
	readonly failure?: Failure;
	readonly usage?: Usage;
	/** The account's rate limit from the response headers, for a provider that counts the output cap against it. */
	readonly tokensPerMinute?: number;
}

const NORMAL_ENDINGS = ["stop", "end_turn", "eos", "eos_token"];

/** Makes one model request. Whatever the provider does, it resolves. */
export async function streamReply(request: StreamRequest): Promise<StreamEnd> {
	let failure: Failure | undefined;
	let finishReason: string | undefined;
	let usage: Usage | undefined;
	let tokensPerMinute: number | undefined;

	const onFailure = (seen: Failure) => {
		// After the finish reason only the usage figures remain, so a dropped or stalled connection is not a failure.
		const harmless = finishReason !== undefined && (seen.kind === "dropped" || seen.kind === "stalled");
		if (!harmless) failure ??= seen;
	};
	const client = await createClient(request.upstream, onFailure, (headers) => {
		if (request.upstream.provider.tokensPerMinute === undefined) return;
		const limit = Number(headers.get("x-ratelimit-limit-tokens"));
		if (Number.isSafeInteger(limit) && limit > 0) tokensPerMinute = limit;
	});
	// The client's own timeout stops counting once the headers have arrived.
	const stall = startDeadline(request.signal, request.upstream.stallSeconds, () => onFailure({ kind: "stalled" }));
	const { signal } = stall;

	try {
		for await (const data of frames(client, { ...request, signal }, onFailure)) {
			if (signal.aborted) break;
			stall.refresh();
			const chunk = readChunk(data);
			failure = request.onChunk(chunk);
			usage = chunk.usage ?? usage;
			finishReason = chunk.finishReason ?? finishReason;
			if (chunk.error !== undefined) onFailure({ kind: "refused", body: { error: chunk.error } });
			if (failure !== undefined) break;
		}
	} finally {
		stall.end();
	}
	return { failure: failure ?? failureFromEnding(finishReason), usage, tokensPerMinute };
}

async function* frames(client: OpenAI, { body, signal }: StreamRequest, onFailure: (failure: Failure) => void) {
	let opened = false;
	try {
		const stream = await client.chat.completions.create(body, { signal });
		opened = true;
		yield* stream;
	} catch (error) {
		onFailure(failureFrom(error, opened));
	}
}

/** The client ends its loop without an error when a stream just stops. */
function failureFromEnding(reason: string | undefined): Failure | undefined {
	if (reason === undefined) return { kind: "dropped" };
	return NORMAL_ENDINGS.includes(reason.toLowerCase()) ? undefined : { kind: "finished", reason };
}

function failureFrom(error: unknown, opened: boolean): Failure {
	if (!opened) return unreachable(error);
	if (error instanceof SyntaxError) return { kind: "garbled" };
	const reported = error instanceof Error && "error" in error ? error.error : undefined;
	return reported === undefined ? { kind: "dropped" } : { kind: "refused", body: { error: reported } };
}
