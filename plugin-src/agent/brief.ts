import { truncate } from "../luau/text";
import type { AnyScript } from "../studio/script-text";
import type { Pacer } from "../studio/walk";
import { buildContext, type Focus } from "./context/context";
import type { Attachment } from "./conversation";
import { asData } from "./data-block";
import { SYSTEM_PROMPT } from "./prompt";

/** A first request stays under this, however large the model's window: it is paid for on every turn. */
const FIRST_REQUEST_BYTES = 31_000;
const LEAST_CONTEXT_BYTES = 1500;

const ASK_MODE_NOTE = "(Ask mode: read and answer, but change nothing.)";

/** Errors for the model to work from. The text comes from the place, so it is sent as data. */
export interface Evidence {
	readonly text: string;
	/** Shown to the model with it. */
	readonly scripts: readonly AnyScript[];
}

/** What a request is to do. */
export interface Brief {
	readonly text: string;
	readonly mode: "build" | "plan" | "ask";
	/** For each step. */
	readonly tries: number;
	/** Without one, the relay chooses. */
	readonly model?: string;
	/** Without one, what is selected and open when the request starts. */
	readonly focus?: Focus;
	readonly evidence?: Evidence;
	/** A playtest that the developer asked for: before the model is asked anything, or once its work has passed. */
	readonly playtest?: "first" | "last";
}

/** The developer's words, and the context that goes with them. Yields. */
export function openingMessage(
	{ text, mode, focus, evidence }: Brief,
	windowBytes: number,
	pace: Pacer,
): [string, Attachment] {
	const words = mode === "ask" ? `${text}\n\n${ASK_MODE_NOTE}` : text;
	// Some of a small window is left for the turns that follow.
	const room = math.max(
		math.min(FIRST_REQUEST_BYTES, windowBytes * 0.85) - SYSTEM_PROMPT.size() - words.size(),
		LEAST_CONTEXT_BYTES,
	);
	const problems = evidence === undefined ? "" : `${asData(truncate(evidence.text, math.floor(room / 3)))}\n`;
	const context = buildContext(text, room - problems.size(), pace, focus, evidence?.scripts);
	return [words, { ...context, text: problems + context.text }];
}
