// What stands for the turns that no longer fit in the model's window. The developer's words are copied and never pass
// through a model, so they survive whatever it writes. All the rest may echo the place's text, so it is sent as data.

import { startsWith } from "../std/text";
import { trim } from "../std/trim";
import { asData } from "./data-block";
import { NEWS_HEADING, typedWords, withoutTrailers, type SavedMessage } from "./message-notes";
import { bytesOf, shortenAll } from "./shorten";
import { STAGE_RULES } from "./stage";

/** These two bound a saved chat. A request shows as much of them as its window allows. */
const MAX_WISHES_BYTES = 40_000;
const MAX_EXCERPTS_BYTES = 100_000;
/** Of a summary's room, for the developer's words when not everything fits. */
const WISHES_SHARE = 0.7;

const WISHES_HEADING = "Earlier in this chat the developer wrote this. Do not redo it, but keep to its wishes:";
const NOTES_HEADING = "Notes on the earlier turns:";
/** For the headings and the data block's tags. */
const FRAME_BYTES = WISHES_HEADING.size() + NOTES_HEADING.size() + 32;

/** A message with one of these is likely to be meant for later requests too. */
const RULE_WORDS = ["always", "never", "don't", "do not", "must", "only", "remember", "from now", "prefer", "every"];

export interface Summary {
	/** How many requests have been folded into it. */
	readonly requests: number;
	/** The developer's messages, oldest first. */
	readonly wishes: readonly string[];
	/** What the model wrote about the decisions and the open work. */
	readonly notes: string;
	/** The turns that `notes` does not cover yet, without their code. They stay until the model has summarised them. */
	readonly excerpts: readonly string[];
	/** The size of `excerpts` when the model last failed to summarise them. */
	readonly failedAt?: number;
}

export const NO_SUMMARY: Summary = { requests: 0, wishes: [], notes: "", excerpts: [] };

/** Holds no code and no JSON, so no step can be carried along in it. */
export function proseOf(reply: string): string {
	const pieces = reply.split("```").filter((_, index) => index % 2 === 0);
	const prose = pieces.map((piece) => trim(piece.sub(1, (piece.find('{%s*"')[0] ?? 0) - 1)));
	return prose.filter((piece) => piece !== "").join("\n");
}

function excerptOf({ role, text }: SavedMessage): string {
	if (role === "user") {
		const isNews = startsWith(text, NEWS_HEADING);
		const said = (isNews ? text.gsub("</?data%-%x+>", "")[0] : withoutTrailers(text)).split(STAGE_RULES).join("");
		return `Studwright said: ${proseOf(said.gsub("%b{}", "")[0])}`;
	}
	const titles: string[] = [];
	for (const [title] of text.gmatch('"title"%s*:%s*"([^"\n]*)"')) titles.push(title as string);
	return `You wrote: ${proseOf(text)}${titles.isEmpty() ? "" : ` (Steps: ${titles.join("; ")})`}`;
}

/** Where not all fit, rules come first, and then the messages nearest to the chat's start or its end. */
function fitWishes(wishes: readonly string[], maxBytes: number): readonly string[] {
	return shortenAll(wishes, maxBytes, (wish, index) => {
		const lower = wish.lower();
		const isRule = RULE_WORDS.some((word) => lower.find(word, 1, true)[0] !== undefined);
		return (isRule ? wishes.size() : 0) - math.min(index, wishes.size() - 1 - index);
	});
}

export function withWish(summary: Summary, wish: string): Summary {
	return { ...summary, wishes: fitWishes([...summary.wishes, wish], MAX_WISHES_BYTES) };
}

/**
 * Adds turns to a summary, with no model. `earlier` are whole requests. `own` are turns of the request after those,
 * whose opening stays in the conversation.
 */
export function fold(summary: Summary, earlier: readonly SavedMessage[], own: readonly SavedMessage[] = []): Summary {
	const [wishes, excerpts] = [[...summary.wishes], [...summary.excerpts]];
	const add = (message: SavedMessage, request: number) => {
		const words = typedWords(message);
		if (words === undefined) excerpts.push(`(${request}) ${excerptOf(message)}`);
		else wishes.push(`${message.opens === true ? "Request" : "Added to request"} ${request}: ${words}`);
	};
	let { requests } = summary;
	for (const message of earlier) add(message, message.opens === true ? ++requests : requests);
	for (const message of own) add(message, requests + 1);
	return {
		...summary,
		requests,
		wishes: fitWishes(wishes, MAX_WISHES_BYTES),
		excerpts: shortenAll(excerpts, MAX_EXCERPTS_BYTES),
	};
}

/** The parts of a summary that fit in `maxBytes`, less `shortfall`, which is not taken from the developer's words. */
export function fitSummary({ wishes, notes, excerpts }: Summary, maxBytes: number, shortfall = 0) {
	const room = maxBytes - FRAME_BYTES;
	const shownWishes = fitWishes(wishes, math.max(room * WISHES_SHARE, room - notes.size() - bytesOf(excerpts)));
	const left = room - shortfall - bytesOf(shownWishes);
	const [shownNotes = ""] = shortenAll([notes], math.max(left / 2, left - bytesOf(excerpts)));
	return { wishes: shownWishes, notes: shownNotes, excerpts: shortenAll(excerpts, left - shownNotes.size()) };
}

/** The summary as the model gets it. */
export function printSummary(summary: Summary, maxBytes: number, shortfall = 0): string {
	const { wishes, notes, excerpts } = fitSummary(summary, maxBytes, shortfall);
	const rest = [notes, ...excerpts].filter((text) => text !== "");
	return [
		...(wishes.isEmpty() ? [] : [`${WISHES_HEADING}\n${wishes.join("\n")}`]),
		...(rest.isEmpty() ? [] : [`${NOTES_HEADING}\n${asData(rest.join("\n"))}`]),
	].join("\n\n");
}
