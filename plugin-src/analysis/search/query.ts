// Turns a request into the terms to look for, each with its weight.
import type { Pacer } from "../../std/pacer";
import { fold } from "../../std/search-text";
import { GLOSSARY } from "./glossary";
import { stem, termsOf, WORD } from "./terms";
import type { Vocabulary } from "./vocabulary";

export type Query = ReadonlyMap<string, number>;

const STOP_WORDS = new Set(
	(
		"a an the and or of to in on at for with from by is are was were be been being it its this that these those as if " +
		"then when while not no do does did don doesn i we you my our your me can could should would will please now so " +
		"but also just only some any into about there their they them how why what which who where has have had"
	).split(" "),
);

/** These say what to do, and little of where. */
const TASK_TERMS = new Set(
	(
		"fix fixed add make made change update use remove improve improvement bug issue work error minor small better " +
		"new support properly correctly longer instead allow more code script game lua luau patch"
	)
		.split(" ")
		.map(stem),
);

const WEIGHT = { code: 1.5, part: 0.7, task: 0.3, near: 0.5, synonym: 0.25, translation: 0.8, background: 0.3 };
/** Of a longer request, its start and its end are read. What lies between is mostly something pasted. */
const END_BYTES = 1500;
const MAX_TERMS = 150;
/** A line of Studio's Output begins with its time. */
const LOG_LINE = "%d%d:%d%d:%d%d[^\n]*";
/** A glossary entry matches as the start of a word from this many bytes on. */
const MIN_START_BYTES = 4;

interface Concept {
	readonly english: readonly string[];
	readonly foreign: readonly string[];
}

const CONCEPTS: readonly Concept[] = GLOSSARY.split("\n")
	.filter((line) => line !== "")
	.map((line) => line.split(" | "))
	.map(([english, foreign]) => ({ english: english.split(" ").map(stem), foreign: fold(foreign).split(" ") }));

/** Whether folded text holds the glossary's entry. Scripts without spaces have no start of a word to look for. */
function holdsEntry(spaced: string, entry: string): boolean {
	const isUnspaced = entry.byte()[0] >= 0xe1;
	const wanted = isUnspaced ? entry : ` ${entry}${entry.size() < MIN_START_BYTES ? " " : ""}`;
	return spaced.find(wanted, 1, true)[0] !== undefined;
}

/** Yields. */
function weigh(request: string, vocabulary: Vocabulary, pace: Pacer): Map<string, number> {
	const weights = new Map<string, number>();
	const add = (term: string, weight: number) => weights.set(term, math.max(weights.get(term) ?? 0, weight));
	const unknown: string[] = [];
	let previous = "";
	const read = request.size() > 2 * END_BYTES ? `${request.sub(1, END_BYTES)} ${request.sub(-END_BYTES)}` : request;
	for (const [mark, word] of read.gmatch(`([:;!\`".]?)(${WORD})`) as IterableFunction<LuaTuple<[string, string]>>) {
		pace();
		const small = word.lower();
		// "leader stat" finds `leaderstats`.
		if (previous !== "") add(stem(previous + small), 1);
		previous = small;
		if ((STOP_WORDS.has(small) && mark === "") || tonumber(word) !== undefined) continue;
		const isCode = mark !== "" || (word.find(".[%u_]")[0] !== undefined && word.find("%l")[0] !== undefined);
		const terms = termsOf(word);
		terms.forEach((term, index) => {
			const weight = isCode ? WEIGHT.code : TASK_TERMS.has(term) ? WEIGHT.task : 1;
			add(term, index < terms.size() - 1 ? weight * WEIGHT.part : weight);
			if (weight >= 1 && !vocabulary.has(term)) for (const near of vocabulary.near(term, pace)) add(near, WEIGHT.near);
		});
		if (word.find("[\x80-\xff]")[0] !== undefined || !terms.every((term) => vocabulary.has(term))) unknown.push(word);
	}

	// Only a word that the code does not have is taken for a foreign one.
	const foreignWords = ` ${fold(unknown.join(" ")).gsub("\xc2[\xa1\xbf]", " ")[0]} `;
	const said = table.clone(weights);
	for (const { english, foreign } of CONCEPTS) {
		pace();
		const isTranslated = foreign.some((entry) => holdsEntry(foreignWords, entry));
		if (!isTranslated && !english.some((term) => said.has(term))) continue;
		// A word for which the code has another is as good as foreign.
		const isUnknown = isTranslated || english.some((term) => said.has(term) && !vocabulary.has(term));
		for (const term of english) add(term, isUnknown ? WEIGHT.translation : WEIGHT.synonym);
	}
	return weights;
}

/** `earlier` is the chat's last request, which a follow-up such as "now make it cheaper" leans on. Yields. */
export function toQuery(request: string, earlier: string, vocabulary: Vocabulary, pace: Pacer): Query {
	const weights = weigh(request.gsub(LOG_LINE, "")[0], vocabulary, pace);
	const background = [earlier];
	for (const [line] of request.gmatch(LOG_LINE)) background.push(line as string);
	for (const [term, weight] of weigh(background.join("\n"), vocabulary, pace))
		weights.set(term, math.max(weights.get(term) ?? 0, weight * WEIGHT.background));
	const known = [...weights].filter(([term]) => vocabulary.has(term));
	known.sort((a, b) => (a[1] === b[1] ? a[0] < b[0] : a[1] > b[1]));
	return new Map(known.filter((_, index) => index < MAX_TERMS));
}

/** Whether the request's own words say anything of where to look. "thanks" and "a little more" do not. */
export function isSpecific(query: Query): boolean {
	return [...query].some(([, weight]) => weight >= WEIGHT.near);
}
