import type { OpenAI } from "openai";
import { LIMITS } from "../../plugin-src/protocol/limits";
import type { Usage } from "../../plugin-src/protocol/wire";
import type { Upstream } from "./choice";
import { readChunk } from "./chunk";
import { createClient } from "./client";
import type { Failure } from "./failure";
import { deepestCode } from "./model-list";
import { chatRequest, type Prompt } from "./request";

export interface StreamRequest {
	readonly upstream: Upstream;
	readonly model: string;
	readonly prompt: Prompt;
	readonly signal: AbortSignal;
	/** Gets each piece of the reply, but no reasoning that the provider sends apart. */
	readonly onContent: (text: string) => void;
}

export interface StreamEnd {
	/** Absent only when the model itself ended the reply. It means nothing once the signal has aborted. */
	readonly failure?: Failure;
	readonly usage?: Usage;
}

const NORMAL_ENDINGS = ["stop", "end_turn", "eos", "eos_token"];

/** Ends a model that reasons for ever. */
const MOST_CHARACTERS_WITH_REASONING = 3 * LIMITS.replyCharacters;

/** Makes one model request. Whatever the provider does, it resolves. */
export async function streamReply(request: StreamRequest): Promise<StreamEnd> {
	const stall = new AbortController();
	const signal = AbortSignal.any([request.signal, stall.signal]);
	let failure: Failure | undefined;
	let finishReason: string | undefined;
	let usage: Usage | undefined;
	let characters = 0;

	const onFailure = (seen: Failure) => {
		// A connection that breaks or idles after the finish reason has cost only the usage figures.
		const harmless = finishReason !== undefined && (seen.kind === "dropped" || seen.kind === "stalled");
		if (!harmless) failure ??= seen;
	};
	const client = await createClient(request.upstream, onFailure);
	// The client's own timeout stops counting once the headers have arrived.
	const stallTimer = setTimeout(() => {
		onFailure({ kind: "stalled" });
		stall.abort();
	}, request.upstream.stallSeconds * 1000);

	try {
		for await (const data of frames(client, { ...request, signal }, onFailure)) {
			if (signal.aborted) break;
			stallTimer.refresh();
			const chunk = readChunk(data);
			if (chunk.content !== "") request.onContent(chunk.content);
			usage = chunk.usage ?? usage;
			finishReason = chunk.finishReason ?? finishReason;
			characters += chunk.content.length + chunk.reasoningLength;
			if (characters > MOST_CHARACTERS_WITH_REASONING) onFailure({ kind: "finished", reason: "length" });
			if (chunk.error !== undefined) onFailure({ kind: "refused", body: { error: chunk.error } });
			if (failure !== undefined) break;
		}
	} finally {
		clearTimeout(stallTimer);
	}
	return { failure: failure ?? failureFromEnding(finishReason), usage };
}

async function* frames(client: OpenAI, request: StreamRequest, onFailure: (failure: Failure) => void) {
	const { upstream, model, prompt, signal } = request;
	let opened = false;
	try {
		const stream = await client.chat.completions.create(chatRequest(upstream.provider, model, prompt), { signal });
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
	if (!opened) return { kind: "unreachable", code: deepestCode(error) };
	if (error instanceof SyntaxError) return { kind: "garbled" };
	const reported = error instanceof Error && "error" in error ? error.error : undefined;
	return reported === undefined ? { kind: "dropped" } : { kind: "refused", body: { error: reported } };
}
