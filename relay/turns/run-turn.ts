import { setTimeout as sleep } from "node:timers/promises";
import type { StartTurnRequest, TurnEnd, TurnEvent } from "../../plugin-src/protocol/wire";
import { diagnose } from "../providers/diagnosis";
import { explainFailure, type Failure } from "../providers/failure";
import type { Source } from "../providers/model-service";
import { chatRequest, estimateTokens, type ChatRequest } from "../providers/request";
import { attempt, type Attempt } from "./attempt";
import { Recovery } from "./recovery";
import { checkWindow, warnOfCutPrompt } from "./window-check";

export interface Turn {
	readonly source: Source;
	readonly request: StartTurnRequest;
	readonly secrets: readonly string[];
	readonly signal: AbortSignal;
	readonly emit: (event: TurnEvent) => void;
	readonly waitScale: number;
}

const FAST_OUTPUT_TOKENS = 1_024;
const REMINDER =
	"Note: you have nothing to call here, and a native call is rejected. Write the whole reply as ordinary message text, in the format described above.";
const CANCELLED = { kind: "end", outcome: "cancelled", reply: "" } as const;

/**
 * Gets one reply, trying again where that can help, but never once any of it has gone to the plugin. It emits every
 * event but the last, which it returns.
 */
export async function runTurn(turn: Turn): Promise<TurnEnd> {
	const { source, request, secrets, signal, emit } = turn;
	const { upstream, catalogue, budget } = source;
	const fast = request.fast === true;
	const named = (fast ? upstream.provider.fastModel : undefined) ?? request.model ?? upstream.namedModel;
	const promptTokens = estimateTokens(request.messages);
	const recovery = new Recovery(source, { promptTokens, mayChangeModel: named === undefined && !fast });
	if (named === undefined && catalogue.lacksDefault) await catalogue.refresh();

	while (!signal.aborted) {
		const model = named ?? catalogue.defaultModel;
		if (!fast) budget.follow(model);
		const tooLong = fast ? undefined : await checkWindow(turn, model, promptTokens);
		if (tooLong !== undefined) return tooLong;

		const body = bodyFor(turn, model, promptTokens, recovery.outputTokens);
		const result = await attempt({ upstream, body, fast, secrets, signal, emit });
		if (signal.aborted) return { ...CANCELLED, reply: result.scan.reply, usage: result.usage };
		catalogue.heard(result.failure);
		if (result.tokensPerMinute !== undefined) budget.learn(model, { tokensPerMinute: result.tokensPerMinute });
		if (!fast) warnOfCutPrompt(turn, promptTokens, result.usage);

		const remedy = result.failure && recovery.remedy(result.failure, body);
		if (remedy === undefined || remedy.kind === "give-up" || result.released || fast) return endOf(turn, model, result);
		if (remedy.kind === "trim") return { ...(await endOf(turn, model, result)), promptTokens: remedy.promptTokens };
		if (remedy.kind === "wait") await wait(turn, remedy);
		else if (remedy.notice !== undefined) emit({ kind: "notice", message: remedy.notice });
	}
	return CANCELLED;
}

function bodyFor({ source, request }: Turn, model: string, promptTokens: number, mostOutput: number): ChatRequest {
	const { refusedFields, needsReminder } = source.budget.limits(model);
	const usual = request.fast === true ? FAST_OUTPUT_TOKENS : source.budget.outputTokens(model, promptTokens);
	const cap = Math.min(usual ?? Infinity, mostOutput);
	return chatRequest(source.upstream.provider, model, {
		...request,
		messages: needsReminder === true ? [...request.messages, { role: "user", content: REMINDER }] : request.messages,
		outputTokens: cap === Infinity ? undefined : cap,
		refusedFields,
	});
}

async function wait(turn: Turn, { seconds, message }: { seconds: number; message: string }): Promise<void> {
	turn.emit({ kind: "waiting", seconds: Math.max(1, Math.ceil(seconds)), message });
	// It rejects only on a cancel, which the loop sees next.
	await sleep(seconds * 1000 * turn.waitScale, undefined, { signal: turn.signal }).catch(() => {});
}

async function endOf(turn: Turn, model: string, { scan, failure, usage }: Attempt): Promise<TurnEnd> {
	const end = { kind: "end", reply: scan.reply, usage } as const;
	const message = failure === undefined ? scan.cut : await explain(turn, model, failure);
	if (message === undefined) return { ...end, outcome: "complete" };
	if (!scan.empty) return { ...end, outcome: "cut", message };
	return { ...end, outcome: "failed", message: failure?.kind === "empty" ? (scan.cut ?? message) : message };
}

async function explain({ source, secrets, request }: Turn, model: string, failure: Failure): Promise<string> {
	const { upstream, catalogue } = source;
	const isGone = failure.kind === "refused" && diagnose(failure).kind === "model-gone";
	if (isGone && request.fast !== true) await catalogue.refresh();
	const choices = catalogue.models.filter((choice) => choice !== model && !catalogue.isSetAside(choice));
	return explainFailure(failure, upstream, secrets, { model, choices });
}
