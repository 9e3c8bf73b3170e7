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
		content: textIn(delta.content, "text"),
		reasoning: textAt(delta.reasoning) || textAt(delta.reasoning_content) || textIn(delta.content, "thinking"),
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

/** Content is a string, or a list of parts such as `{"type": "text", "text": "…"}`. This joins the parts of one type. */
function textIn(content: unknown, type: "text" | "thinking"): string {
	const texts = [content].flat().map((part) => {
		if (!isObject(part)) return type === "text" ? textAt(part) : "";
		return (part.type ?? "text") === type ? textIn(part[type], "text") : "";
	});
	return texts.join("");
}

function usageAt(value: unknown): Usage | undefined {
	const usage = objectAt(value);
	const { prompt_tokens: input, completion_tokens: output, total_tokens: total } = usage;
	if (!isCount(input) || !isCount(output)) return undefined;
	const cached = [
		objectAt(usage.prompt_tokens_details).cached_tokens,
		usage.prompt_cache_hit_tokens,
		usage.cache_read_input_tokens,
		usage.cached_tokens,
	].find(isCount);
	return {
		input,
		// Gemini counts its reasoning only in the total.
		output: isCount(total) ? Math.max(output, total - input) : output,
		...(cached !== undefined && { cached: Math.max(0, Math.min(cached, input)) }),
	};
}

function isCount(value: unknown): value is number {
	return Number.isSafeInteger(value);
}
