import type { Usage } from "../../plugin-src/protocol/wire";
import { isObject, type JsonObject } from "../json";

/** The fields of one streamed chunk, which providers put in different places. */
export interface Chunk {
	readonly content: string;
	readonly reasoning: string;
	readonly finishReason?: string;
	readonly usage?: Usage;
	readonly error?: unknown;
}

export function readChunk(data: unknown): Chunk {
	const frame = objectAt(Array.isArray(data) ? data[0] : data);
	const choice = objectAt(Array.isArray(frame.choices) ? frame.choices[0] : undefined);
	const delta = objectAt(choice.delta);
	const groq = objectAt(frame.x_groq);
	// OpenRouter can say "stop" for an upstream that failed.
	const nativeReason = textAt(choice.native_finish_reason);
	return {
		content: textAt(delta.content),
		reasoning: textAt(delta.reasoning) || textAt(delta.reasoning_content),
		finishReason: /error/i.test(nativeReason) ? nativeReason : textAt(choice.finish_reason) || undefined,
		usage: usageAt(frame.usage ?? groq.usage ?? choice.usage),
		error: frame.error ?? choice.error ?? groq.error ?? undefined,
	};
}

function objectAt(value: unknown): JsonObject {
	return isObject(value) ? value : {};
}

function textAt(value: unknown): string {
	return typeof value === "string" ? value : "";
}

function usageAt(value: unknown): Usage | undefined {
	const { prompt_tokens: input, completion_tokens: output } = objectAt(value);
	return isCount(input) && isCount(output) ? { input, output } : undefined;
}

function isCount(value: unknown): value is number {
	return Number.isSafeInteger(value);
}
