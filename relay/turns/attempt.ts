import { LIMITS } from "../../plugin-src/protocol/limits";
import type { TurnEvent } from "../../plugin-src/protocol/wire";
import type { Failure } from "../providers/failure";
import { streamReply, type StreamEnd, type StreamRequest } from "../providers/stream";
import { StreamRedactor } from "../redaction";
import { RepetitionDetector } from "../reply/repetition-detector";
import { ReplyScanner, type Scan } from "../reply/scanner";

export interface AttemptRequest extends Omit<StreamRequest, "onChunk"> {
	readonly fast: boolean;
	readonly opensInReasoning?: boolean;
	readonly secrets: readonly string[];
	readonly emit: (event: TurnEvent) => void;
}

export interface Attempt extends StreamEnd {
	readonly scan: Scan;
	/** Part of this reply has gone to the plugin, so a retry would send that part twice. */
	readonly released: boolean;
}

/** Limits on a reply, reasoning included. They apply even if a server ignores the output cap that it was sent. */
const MAX_CHARACTERS = 3 * LIMITS.replyCharacters;
const MAX_LOCAL_CHARACTERS = 150_000;
const MAX_FAST_CHARACTERS = 30_000;
/** Of a completion itself, without its reasoning. */
const MAX_COMPLETION_CHARACTERS = 6_000;
const MAX_REPETITION = 12_000;

/** Makes one model request, and streams its reply through the scanner. */
export async function attempt({ fast, opensInReasoning, secrets, emit, ...request }: AttemptRequest): Promise<Attempt> {
	let released = false;
	const scanner = new ReplyScanner((event) => {
		released ||= event.kind !== "text" || event.text.trim() !== "";
		emit(event);
	}, opensInReasoning);
	const redactor = new StreamRedactor(secrets);
	const repetition = new RepetitionDetector();
	const isLocal = request.upstream.provider.windowAdvice !== undefined;
	const maxCharacters = fast ? MAX_FAST_CHARACTERS : isLocal ? MAX_LOCAL_CHARACTERS : MAX_CHARACTERS;
	let characters = 0;

	const end = await streamReply({
		...request,
		onChunk({ content, reasoning }): Failure | undefined {
			scanner.push(redactor.push(content));
			// Code and data can repeat legitimately, so loops inside a block are checked only for local models, which have no
			// output cap to stop them.
			if (isLocal || !scanner.isInBlock) repetition.push(reasoning + content);
			// Even an empty frame counts, so that no stream is endless.
			characters += Math.max(1, content.length + reasoning.length);
			const isTooLong = characters > maxCharacters || (fast && scanner.length > MAX_COMPLETION_CHARACTERS);
			if (scanner.halted || isTooLong) return { kind: "finished", reason: "length" };
			return repetition.length > MAX_REPETITION ? { kind: "repeating" } : undefined;
		},
	});
	scanner.push(redactor.rest());
	const scan = scanner.end({ normally: end.failure === undefined && !request.signal.aborted });
	// If the scanner hit a limit, `scan.cut` already explains it.
	const failure = scanner.halted ? undefined : (end.failure ?? (scan.empty ? { kind: "empty" } : undefined));
	return { ...end, failure, scan, released };
}
