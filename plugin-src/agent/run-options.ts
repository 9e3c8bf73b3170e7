import type { WriteGuard } from "../actions/runner";
import type { Pacer } from "../std/pacer";
import { truncate } from "../std/text";
import type { AnyScript } from "../studio/place/script-text";
import { buildContext, type Focus } from "./context/context";
import { OutlineCache } from "./context/outline-tree";
import { subjectBytes, type Subject } from "./context/subject";
import type { Attachment } from "./conversation";
import { asData } from "./data-block";
import type { JsonAnswer } from "./json-extractor";
import { SYSTEM_PROMPT } from "./prompt";
import type { FinishedStep } from "./step";

/** A first request stays under this, however large the model's window: it is paid for on every turn. */
const FIRST_REQUEST_BYTES = 31_000;
/** What a subject may add to that, so as to be shown whole. */
const MAX_SUBJECT_BYTES = 100_000;
const MIN_CONTEXT_BYTES = 1500;

const ASK_MODE_NOTE = "(Ask mode: read and answer, but change nothing.)";

/** Errors for the model to work from. The text comes from the place, so it is sent as data. */
export interface Evidence {
	readonly text: string;
	/** Shown to the model with it. */
	readonly scripts: readonly AnyScript[];
}

/** What a request is to do. */
export interface RunOptions {
	readonly text: string;
	readonly mode: "build" | "plan" | "ask";
	/** How often each step may be tried. */
	readonly tries: number;
	/** Without one, what is selected and open when the request starts. */
	readonly focus?: Focus;
	readonly evidence?: Evidence;
	/** A playtest that the developer asked for: before the model is asked anything, or once its work has passed. */
	readonly playtest?: "first" | "last" | "never";
	/** A command's instructions to the model. They are not marked as data, so they must hold nothing from the place. */
	readonly instructions?: string;
	readonly subject?: Subject;
	/** In any mode, writes are refused and code in the reply is not offered for building. */
	readonly answersOnly?: boolean;
	/** They are not run again if the model sends them. */
	readonly finished?: readonly FinishedStep[];
	readonly guard?: WriteGuard;
	/** Gets the JSON in a reply that is no plan and no step, which is then not shown, and says when it has its answer. */
	readonly jsonAnswer?: JsonAnswer;
}

/** Whether the request's writes are refused. */
export function isReadOnly({ mode, answersOnly }: RunOptions): boolean {
	return mode === "ask" || answersOnly === true;
}

/** The developer's words, and the context that goes with them. Yields. */
export function openingMessage(
	{ text, mode, focus, evidence, instructions, subject }: RunOptions,
	windowBytes: number,
	pace: Pacer,
	cache = new OutlineCache(),
): [string, Attachment] {
	const note =
		instructions === undefined
			? mode === "ask"
				? ASK_MODE_NOTE
				: undefined
			: `For this request only: ${instructions}`;
	const words = note === undefined ? text : `${text}\n\n${note}`;
	const maxBytes =
		FIRST_REQUEST_BYTES + (subject === undefined ? 0 : math.min(subjectBytes(subject), MAX_SUBJECT_BYTES));
	// Some of a small window is left for the turns that follow.
	const room = math.max(
		math.min(maxBytes, windowBytes * 0.85) - SYSTEM_PROMPT.size() - words.size(),
		MIN_CONTEXT_BYTES,
	);
	const problems = evidence === undefined ? "" : `${asData(truncate(evidence.text, math.floor(room / 3)))}\n`;
	const context = buildContext(text, room - problems.size(), pace, cache, focus, evidence?.scripts, subject);
	return [words, { ...context, text: problems + context.text }];
}
