import { setTimeout as sleep } from "node:timers/promises";
import type { TurnEnd } from "../../plugin-src/protocol/wire";
import { askedWaitSeconds, isModelGone } from "../providers/diagnosis";
import { explainFailure } from "../providers/explain-failure";
import type { Failure } from "../providers/failure";
import { chatRequest, estimateTokens, requestTokens, type ChatRequest } from "../providers/request";
import { attempt, type Attempt } from "./attempt";
import { checkContextWindow, warnOfCutPrompt } from "./context-window-check";
import { fallBackFromFastModel, fastModelOf } from "./fast-model";
import { Recovery } from "./recovery";
import type { Turn } from "./turn";

const FAST_OUTPUT_TOKENS = 1_024;
const REMINDER =
	"Note: you have nothing to call here, and a native call is rejected. Write the whole reply as ordinary message text, in the format described above.";
const CANCELLED = { kind: "end", outcome: "cancelled", reply: "" } as const;

/**
 * Gets one reply from the model. It retries where that can help, but never after part of the reply has gone to the
 * plugin. It emits every event except the final `end`, which it returns.
 */
export async function runTurn(turn: Turn): Promise<TurnEnd> {
	const { providerState, request, secrets, signal, emit } = turn;
	const { upstream, catalogue, budget } = providerState;
	const fast = request.fast === true;
	const named = request.model ?? upstream.namedModel;
	const promptTokens = estimateTokens(request.messages);
	const recovery = new Recovery(providerState, { promptTokens, mayChangeModel: named === undefined && !fast });
	if (named === undefined && catalogue.lacksDefault) await catalogue.refresh();

	while (!signal.aborted) {
		const chatModel = named ?? catalogue.defaultModel;
		const fastModel = fast ? fastModelOf(providerState) : undefined;
		const model = fastModel ?? chatModel;
		const tooLong = fast ? undefined : await checkContextWindow(turn, model, promptTokens);
		if (tooLong !== undefined) return tooLong;

		const body = bodyFor(turn, model, recovery.outputTokens);
		const result = await attempt({ upstream, body, fast, secrets, signal, emit });
		if (signal.aborted) return { ...CANCELLED, reply: result.scan.reply, usage: result.usage };
		catalogue.recordResult(result.failure);
		if (result.tokensPerMinute !== undefined) budget.learn(model, { tokensPerMinute: result.tokensPerMinute });
		if (!fast) warnOfCutPrompt(turn, promptTokens, result.usage);

		if (fastModel !== undefined && !result.released && fallBackFromFastModel(turn, model, chatModel, result.failure))
			continue;
		const nextAction = result.failure && recovery.nextAction(result.failure, body);
		if (nextAction === undefined || nextAction.kind === "give-up" || result.released || fast)
			return endOf(turn, model, result);
		if (nextAction.kind === "trim")
			return { ...(await endOf(turn, model, result)), promptTokens: nextAction.promptTokens };
		if (nextAction.kind === "wait") await wait(turn, nextAction);
		else if (nextAction.notice !== undefined) emit({ kind: "notice", message: nextAction.notice });
	}
	return CANCELLED;
}

function bodyFor(
	{ providerState: { upstream, budget }, request }: Turn,
	model: string,
	maxOutputTokens: number,
): ChatRequest {
	const { refusedFields, needsReminder } = budget.limits(model);
	const reminder = needsReminder === true ? [{ role: "user", content: REMINDER } as const] : [];
	const prompt = { messages: [...request.messages, ...reminder], structured: request.structured, refusedFields };
	const uncapped = chatRequest(upstream.provider, model, prompt);
	const usual = request.fast === true ? FAST_OUTPUT_TOKENS : budget.outputTokens(model, requestTokens(uncapped));
	const cap = Math.min(usual ?? Infinity, maxOutputTokens);
	return cap === Infinity ? uncapped : chatRequest(upstream.provider, model, { ...prompt, outputTokens: cap });
}

async function wait(turn: Turn, { seconds, message }: { seconds: number; message: string }): Promise<void> {
	turn.emit({ kind: "waiting", seconds: Math.max(1, Math.ceil(seconds)), message });
	// It rejects only on a cancel, which the loop sees next.
	await sleep(seconds * 1000 * turn.waitScale, undefined, { signal: turn.signal }).catch(() => {});
}

async function endOf(turn: Turn, model: string, { scan, failure, usage }: Attempt): Promise<TurnEnd> {
	const end = {
		kind: "end",
		reply: scan.reply,
		usage,
		retryAfterSeconds: failure && askedWaitSeconds(failure),
	} as const;
	const message = failure === undefined ? scan.cut : await explain(turn, model, failure);
	if (message === undefined) return { ...end, outcome: "complete" };
	if (!scan.empty) return { ...end, outcome: "cut", message };
	return { ...end, outcome: "failed", message: failure?.kind === "empty" ? (scan.cut ?? message) : message };
}

async function explain({ providerState, secrets, request }: Turn, model: string, failure: Failure): Promise<string> {
	const { upstream, catalogue } = providerState;
	if (isModelGone(failure) && request.fast !== true) await catalogue.refresh();
	const choices = catalogue.models.filter((choice) => choice !== model && !catalogue.isUnavailable(choice));
	const isFastModel = request.fast === true && model === fastModelOf(providerState);
	return explainFailure(failure, upstream, secrets, { model, choices, isFastModel });
}
