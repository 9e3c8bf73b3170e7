import type { TurnEnd, Usage } from "../../plugin-src/protocol/wire";
import { fetchContextWindow } from "../providers/context-window";
import type { Route } from "../providers/routes";
import type { Turn } from "./turn";

/** Enough for the fixed prompt, a place's outline, a few scripts and a reply. */
const RECOMMENDED_WINDOW_TOKENS = 16_000;
/** No server has a smaller window, so a lower input count does not mean that the prompt was truncated. */
const MIN_WINDOW_TOKENS = 1_024;
/** The plugin fills a budget by an estimate of its own, and may pass it by a little. */
const BUDGET_SLACK = 1.2;
const ANY_SERVER_ADVICE = "give the model a larger context window (OLLAMA_CONTEXT_LENGTH for Ollama)";

/**
 * Learns a local model's context window, and returns a failed `TurnEnd` if the prompt is too long for it. Ollama would
 * silently drop the start of such a prompt.
 */
export async function checkContextWindow(
	turn: Turn,
	{ providerState, model }: Route,
	promptTokens: number,
): Promise<TurnEnd | undefined> {
	const { upstream, budget } = providerState;
	const advice = upstream.provider.windowAdvice;
	if (advice === undefined) return undefined;
	const windowTokens = await fetchContextWindow(upstream, model, turn.signal);
	if (windowTokens === undefined) return undefined;

	const cause = `${upstream.name} gives ${model} a window of only ${windowTokens} tokens`;
	const sizedFor = budget.promptTokens(model);
	if (windowTokens !== budget.limits(model).windowTokens) {
		budget.learn(model, { windowTokens, promptTokens: undefined });
		if (windowTokens < RECOMMENDED_WINDOW_TOKENS) {
			turn.emit({ kind: "notice", message: `${cause}, so it sees little of the place: ${advice}.` });
		}
	}
	// A prompt that was sized before the window was known may fit it, and yet leave no room for the reply.
	const allowed = budget.promptTokens(model);
	if (promptTokens <= (allowed < sizedFor ? allowed : windowTokens)) return undefined;
	const message = `${cause}, too few for this request: ${advice}.`;
	return { kind: "end", outcome: "failed", message, reply: "", promptTokens: allowed };
}

/** A prompt that was sized for the chosen provider may be far too long for a fallback. The plugin then makes it shorter. */
export function checkFallbackBudget(
	turn: Turn,
	{ providerState, model }: Route,
	promptTokens: number,
): TurnEnd | undefined {
	const allowed = providerState.budget.promptTokens(model);
	if (providerState === turn.providers[0] || promptTokens <= allowed * BUDGET_SLACK) return undefined;
	const message = `${providerState.upstream.name} would take over, but this request is too long for ${model}: start a new chat, or send less.`;
	return { kind: "end", outcome: "failed", message, reply: "", promptTokens: allowed };
}

/** Where the window could not be learned, the usage figures are the only sign that the prompt was cut. */
export function warnOfCutPrompt(
	{ emit }: Turn,
	{ providerState }: Route,
	promptTokens: number,
	usage: Usage | undefined,
): void {
	const { name, provider } = providerState.upstream;
	if (provider.keyName !== undefined || usage === undefined) return;
	if (usage.input < MIN_WINDOW_TOKENS || usage.input >= promptTokens / 2) return;
	const advice = provider.windowAdvice ?? ANY_SERVER_ADVICE;
	emit({
		kind: "notice",
		message: `${name} read only ${usage.input} of about ${promptTokens} tokens, so the model missed most of the request: ${advice}.`,
	});
}
