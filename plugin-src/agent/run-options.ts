import type { WriteGuard } from "../actions/runner";
import { sizeOfCode } from "../analysis/search/code-index";
import type { FailedScenario } from "../protocol/scenario";
import type { Pacer } from "../std/pacer";
import { truncate } from "../std/text";
import { isInPlace } from "../studio/place/services";
import type { Recent } from "./context/code-choice";
import { buildContext, buildFocusContext } from "./context/context";
import { NO_FOCUS, withoutDeleted, type Focus } from "./context/focus";
import { PlaceCache } from "./context/place-cache";
import { subjectBytes, type Subject } from "./context/subject";
import type { Attachment } from "./conversation";
import { asData } from "./data-block";
import { toEvidence, type Evidence } from "./evidence";
import { takeBatch, type FindingBatch } from "./finding-batch";
import { guidesFor, type Guide } from "./guides";
import type { JsonAnswer } from "./json-extractor";
import { ADDED, PICTURE_LOST, PICTURE_SHOWN } from "./message-notes";
import { MAX_PROMPT_BYTES, SYSTEM_PROMPT, systemPrompt } from "./prompt";
import type { AttachedPicture } from "./request-pictures";
import type { FinishedStep } from "./step";

/** A first request stays under these, however large the model's window: it is paid for on every turn. */
const USUAL_REQUEST_BYTES = 31_000;
const LARGE_REQUEST_BYTES = 64_000;
/** With more code than this, a place is large. */
const LARGE_CODE_BYTES = 40_000;
/** What a subject may add to that, so as to be shown whole. */
const MAX_SUBJECT_BYTES = 100_000;
/** What a first request leaves free: the smaller of these shares of the window, and of what the prompt leaves of it. */
const LATER_SHARE = { ofWindow: 0.15, ofRest: 0.3 };
const MIN_CONTEXT_BYTES = 1500;
/** Of the window, and at most, for what goes with a message that joins a request. */
const ADDED_SHARE = 0.2;
const MAX_ADDED_BYTES = 12_000;

const QUESTION_WORDS = ["how", "what", "why", "where", "which", "explain", "show"];

export const ASK_MODE_NOTE = "(Ask mode: read and answer, but change nothing.)";
export const COMMAND_NOTE = "For this request only:";

/** The developer's words, and what they attached. */
export interface Words {
	readonly text: string;
	readonly focus?: Focus;
	readonly evidence?: Evidence;
	readonly image?: AttachedPicture;
}

/** What a request is to do. */
export interface RunOptions extends Words {
	readonly mode: "build" | "plan" | "ask";
	/** How often each step may be tried. */
	readonly tries: number;
	/** The request is to mend its evidence, so findings among that count against it for as long as they are there. */
	readonly isFix?: boolean;
	/** A playtest that the developer asked for: before the model is asked anything, or once its work has passed. */
	readonly playtest?: "first" | "last" | "never";
	/** A command's instructions to the model. They are not marked as data, so they must hold nothing from the place. */
	readonly instructions?: string;
	readonly subject?: Subject;
	readonly recent?: Recent;
	/** In any mode, writes are refused and code in the reply is not offered for building. */
	readonly answersOnly?: boolean;
	/** The conversation already ends with this request, unanswered, as in a reopened chat. It gets a new context. */
	readonly isResent?: boolean;
	/** They are not run again if the model sends them. */
	readonly finished?: readonly FinishedStep[];
	/** Those of an earlier run of the same request. They are played at its end, unless the model sends them again. */
	readonly scenarios?: readonly FailedScenario[];
	readonly guard?: WriteGuard;
	/** Gets the JSON in a reply that is no plan and no step, which is then not shown, and says when it has its answer. */
	readonly jsonAnswer?: JsonAnswer;
}

/** Whether the request's writes are refused. */
export function isReadOnly({ mode, answersOnly }: RunOptions): boolean {
	return mode === "ask" || answersOnly === true;
}

/** False if the request only reads, or plainly asks for an explanation. An action in the answer is then an example. */
export function mayWantChange(options: RunOptions): boolean {
	const [firstWord] = options.text.lower().match("%a+");
	return !isReadOnly(options) && !QUESTION_WORDS.includes(firstWord as string);
}

/** The scenarios that came with a request. One that takes the name of any of them has to ask as much. */
export function givenScenarios({ scenarios = [], evidence }: RunOptions): FailedScenario[] {
	return [...scenarios, ...(evidence?.scenarios ?? [])];
}

function describeEvidence(
	{ evidence, isFix }: Pick<RunOptions, "evidence" | "isFix">,
	room: number,
	pace: Pacer,
): [text: string, atFault: readonly Instance[], batch?: FindingBatch] {
	if (evidence === undefined) return ["", []];
	const maxBytes = math.floor(room / 3);
	const batch = evidence.findings && takeBatch(evidence.findings, evidence.rest ?? [], maxBytes, pace);
	const { text, scripts } = batch === undefined ? evidence : toEvidence(batch.sent);
	const unsent = batch?.unsent.size() ?? 0;
	const more =
		unsent === 0
			? ""
			: `And ${unsent} more, ${isFix === true ? "which are left for later requests" : "which check_scripts lists"}.\n`;
	return [
		`The latest errors and findings:\n${asData(truncate(text, maxBytes))}\n${more}`,
		scripts.filter(isInPlace),
		batch,
	];
}

function withPictureNote({ text, image }: Words): string {
	return image === undefined ? text : `${text}\n\n${image.picture === undefined ? PICTURE_LOST : PICTURE_SHOWN}`;
}

/** The developer's words, with what their mode or command adds. */
export function openingWords(options: RunOptions): string {
	const { mode, instructions } = options;
	const text = withPictureNote(options);
	const note =
		instructions === undefined ? (mode === "ask" ? ASK_MODE_NOTE : undefined) : `${COMMAND_NOTE} ${instructions}`;
	return note === undefined ? text : `${text}\n\n${note}`;
}

/** What a request opens with. */
export interface Opening {
	readonly words: string;
	readonly context: Attachment;
	/** The fixed prompt and `guides`. */
	readonly system: string;
	readonly guides: readonly Guide[];
	/** What the later stages of a long job should have, the most needed first. */
	readonly laterGuides: readonly Guide[];
	/** Set if its evidence is findings of the checks. */
	readonly batch?: FindingBatch;
}

/** `earlierGuides` are those that the chat has had so far. Yields. */
export function openingMessage(
	options: RunOptions,
	windowBytes: number,
	pace: Pacer,
	cache = new PlaceCache(),
	earlierGuides: readonly Guide[] = [],
): Opening {
	const { text, focus = NO_FOCUS, evidence, subject, recent } = options;
	const words = openingWords(options);
	const sources = cache.code.update(pace);
	const codeBytes = sizeOfCode(sources);
	const builds = !isReadOnly(options) && options.instructions === undefined;
	const codeHas = (wanted: string) =>
		sources.some((source) => {
			pace();
			return source.text.find(wanted, 1, true)[0] !== undefined;
		});
	const called = guidesFor({ request: text, codeBytes, windowBytes, builds, codeHas });
	const promptBytes = codeBytes === 0 ? MAX_PROMPT_BYTES.emptyPlace : MAX_PROMPT_BYTES.usual;
	const { text: system, guides } = systemPrompt([...called.now, ...earlierGuides], promptBytes, windowBytes);
	const laterGuides = [...called.later, ...called.now, ...guides];
	const maxBytes =
		(codeBytes > LARGE_CODE_BYTES ? LARGE_REQUEST_BYTES : USUAL_REQUEST_BYTES) +
		(subject === undefined ? 0 : math.min(subjectBytes(subject), MAX_SUBJECT_BYTES));
	const forLaterTurns = math.min(
		windowBytes * LATER_SHARE.ofWindow,
		(windowBytes - system.size()) * LATER_SHARE.ofRest,
	);
	const room = math.max(
		math.min(maxBytes, windowBytes - forLaterTurns) - system.size() - words.size(),
		MIN_CONTEXT_BYTES,
	);
	const [problems, atFault, batch] = describeEvidence(options, room, pace);
	const topic = { text, focus: withoutDeleted(focus), errors: evidence?.text, atFault, subject, recent };
	const context = buildContext(topic, room - problems.size(), pace, cache, sources);
	return { words, context: { ...context, text: problems + context.text }, system, guides, laterGuides, batch };
}

/** The same for a message that joins a running request. Yields. */
export function addedMessage(
	{ text, focus = NO_FOCUS, evidence, image }: Words,
	windowBytes: number,
	pace: Pacer,
	cache: PlaceCache,
): [string, Attachment | undefined] {
	const room = math.clamp((windowBytes - SYSTEM_PROMPT.size()) * ADDED_SHARE, MIN_CONTEXT_BYTES, MAX_ADDED_BYTES);
	const [problems, atFault] = describeEvidence({ evidence }, room, pace);
	const topic = { text, focus: withoutDeleted(focus), errors: evidence?.text, atFault };
	const context = buildFocusContext(topic, room - problems.size(), pace, cache);
	const data = problems + context.text;
	return [ADDED + withPictureNote({ text, image }), data === "" ? undefined : { ...context, text: data }];
}
