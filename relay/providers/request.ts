import type { ChatCompletionCreateParamsStreaming } from "openai/resources/chat/completions";
import type { Message } from "../../plugin-src/protocol/wire";
import { PLAN_SCHEMA } from "../reply/plan-schema";
import type { Provider } from "./table";

export interface Prompt {
	readonly messages: readonly Message[];
	readonly structured?: boolean;
	readonly outputTokens?: number;
}

/** Holds no sampling field and no `stop`: current models refuse them. */
export function chatRequest(provider: Provider, model: string, prompt: Prompt): ChatCompletionCreateParamsStreaming {
	return {
		model,
		messages: alternating(prompt.messages),
		stream: true,
		stream_options: { include_usage: true },
		...(provider.capField && prompt.outputTokens !== undefined ? { [provider.capField]: prompt.outputTokens } : {}),
		// Strict mode would forbid the free-form property maps.
		...(prompt.structured === true && provider.takesSchema
			? { response_format: { type: "json_schema", json_schema: { name: "plan", schema: PLAN_SCHEMA } } }
			: {}),
	};
}

/** Providers refuse an empty message, and many local chat templates refuse two in a row from one role. */
function alternating(messages: readonly Message[]): Message[] {
	const result: Message[] = [];
	for (const { role, content } of messages) {
		if (content.trim() === "") continue;
		const earlier = result.at(-1)?.role === role ? result.pop() : undefined;
		result.push({ role, content: earlier === undefined ? content : `${earlier.content}\n\n${content}` });
	}
	return result;
}
