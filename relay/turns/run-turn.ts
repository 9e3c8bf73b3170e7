import type { TurnEnd, TurnEvent } from "../../plugin-src/protocol/wire";
import type { Upstream } from "../providers/choice";
import { explainFailure } from "../providers/failure";
import type { Prompt } from "../providers/request";
import { streamReply } from "../providers/stream";
import { StreamRedactor } from "../redaction";
import { ReplyScanner } from "../reply/scanner";

export interface Turn {
	readonly upstream: Upstream;
	readonly model: string;
	readonly prompt: Prompt;
	readonly secrets: readonly string[];
	readonly signal: AbortSignal;
	readonly emit: (event: TurnEvent) => void;
}

/** Streams one reply through the scanner. It emits every event but the last, which it returns. */
export async function runTurn({ upstream, model, prompt, secrets, signal, emit }: Turn): Promise<TurnEnd> {
	const scanner = new ReplyScanner(emit);
	const redactor = new StreamRedactor(secrets);
	const hangUp = new AbortController();

	const { failure, usage } = await streamReply({
		upstream,
		model,
		prompt,
		signal: AbortSignal.any([signal, hangUp.signal]),
		onContent(text) {
			scanner.push(redactor.push(text));
			if (scanner.halted) hangUp.abort();
		},
	});
	scanner.push(redactor.rest());
	const scan = scanner.end({ normally: failure === undefined && !signal.aborted });

	const end = { kind: "end", reply: scan.reply, usage } as const;
	if (signal.aborted) return { ...end, outcome: "cancelled" };
	const message = failure === undefined || scanner.halted ? scan.cut : explainFailure(failure, upstream, secrets);
	if (scan.empty) {
		const empty = `${upstream.name} sent an empty reply: try again, or set another STUDWRIGHT_MODEL.`;
		return { ...end, outcome: "failed", message: message ?? empty };
	}
	return message === undefined ? { ...end, outcome: "complete" } : { ...end, outcome: "cut", message };
}
