import { toLf, toValidUtf8 } from "../std/text";
import { Token, tokenize } from "./lexer";
import { endOfLine, longBracketCloser } from "./syntax/token-ends";

const MAX_WORDS = 16;
const MAX_COMMENT_BYTES = 200;
/** How many words of its own a placeholder may use to name the code, as in "rest of the *coin shop* logic". */
const MAX_TOPIC_WORDS = 2;

const wordSet = (words: string) => new Set(words.split(" "));

/** Words that refer to omitted code. The strong ones mark a placeholder with just a noun, as in "rest of the code". */
const STRONG_POINTERS = wordSet("rest remainder existing");
const POINTERS = wordSet("previous original remaining other else earlier old all");
const NOUNS = wordSet(
	"code script file module function functions method methods logic implementation lines handler handlers body everything",
);
const KEPT = wordSet("unchanged unmodified untouched omitted same");
const PLACES = wordSet("here before continues");
const STUBS = wordSet("todo implement your goes");
const FILLERS = wordSet(
	"the of a an and is are was it as this that to from in for with keep kept remain remains stay stays left leave go above below exactly add insert put paste write etc so on more",
);

interface Wording {
	readonly has: (words: ReadonlySet<string>) => boolean;
	readonly topicWords: number;
	readonly phrase: string;
	readonly hasEllipsis: boolean;
}

function readWording(comment: string): Wording | undefined {
	if (comment.size() > MAX_COMMENT_BYTES) return undefined;
	// Ignore quoted text, which is only being mentioned, and long rows of dots, which are separators.
	const [text] = comment.lower().gsub("…", "...")[0].gsub('".-"', "quotation")[0].gsub("%.%.%.%.%.+", " ");
	const words: string[] = [];
	for (const [word] of text.gmatch("[%w_\x80-\xff]+")) words.push(word as string);
	if (words.size() > MAX_WORDS) return undefined;
	const known = [STRONG_POINTERS, POINTERS, NOUNS, KEPT, PLACES, STUBS, FILLERS];
	return {
		has: (set) => words.some((word) => set.has(word)),
		topicWords: words.filter((word) => !known.some((set) => set.has(word))).size(),
		phrase: words.join(" "),
		hasEllipsis: text.find("...", 1, true)[0] !== undefined,
	};
}

/** Matches comments such as "rest of the code", "existing shop logic here" and "other functions unchanged". */
function pointsAtMissingCode({ has, topicWords, phrase, hasEllipsis }: Wording): boolean {
	if (phrase.find("for brevity", 1, true)[0] !== undefined && (has(KEPT) || has(NOUNS) || hasEllipsis)) return true;
	if (!has(NOUNS) || topicWords > MAX_TOPIC_WORDS) return false;
	const lastWord = phrase.match("%S*$")[0] as string;
	const isKept =
		KEPT.has(lastWord) || phrase.find(" as before$")[0] !== undefined || phrase.find(" as is$")[0] !== undefined;
	const isMarked = hasEllipsis || isKept || (topicWords === 0 && has(KEPT));
	if (has(STRONG_POINTERS)) return isMarked || topicWords === 0 || lastWord === "here";
	return has(POINTERS) && (isMarked || (topicWords === 0 && lastWord === "here"));
}

/** Matches "...", "(unchanged)" and "same as before". These count only on a line of their own. */
function isBareGap({ has, topicWords, phrase, hasEllipsis }: Wording): boolean {
	if (phrase === "") return hasEllipsis;
	if (hasEllipsis && topicWords <= MAX_TOPIC_WORDS && (has(STRONG_POINTERS) || has(KEPT))) return true;
	return topicWords === 0 && has(KEPT) && phrase !== "same as above" && phrase !== "same as below";
}

/** Matches "your code here" and "TODO: implement". These count only in a script that has no code. */
function isStub({ has, topicWords, phrase }: Wording): boolean {
	return topicWords === 0 && (has(STUBS) || (has(NOUNS) && phrase.find(" here$")[0] !== undefined));
}

/** Whether the comment is alone on its line, and is not a middle line of a longer comment. */
function standsAlone(tokens: ReadonlyArray<Token>, index: number): boolean {
	const { line } = tokens[index];
	const above: Token | undefined = tokens[index - 1];
	const below: Token | undefined = tokens[index + 1];
	if (above?.line === line) return false;
	return !(
		above?.kind === "comment" &&
		above.line === line - 1 &&
		below?.kind === "comment" &&
		below.line === line + 1
	);
}

function isPlaceholder(comment: string, isAlone: boolean, scriptHasCode: boolean): boolean {
	const wording = readWording(comment);
	if (wording === undefined) return false;
	return pointsAtMissingCode(wording) || (isAlone && isBareGap(wording)) || (!scriptHasCode && isStub(wording));
}

function withoutSpace(text: string): string {
	return text.gsub("%s", "")[0];
}

/** Whether a text that starts with two dashes starts with a placeholder, read as a line comment or as a long one. */
function startsWithPlaceholder(text: string): boolean {
	if (isPlaceholder(text.sub(1, endOfLine(text, 1)), true, false)) return true;
	const closer = longBracketCloser(text, 3);
	return closer !== undefined && isPlaceholder(text.sub(1, text.find(closer, 3, true)[1]), true, false);
}

/** A quick text search that avoids lexing most scripts. It has false positives, but no false negatives. */
function mayHavePlaceholder(source: string, pause?: () => void): boolean {
	// Any two dashes may begin a comment, since earlier ones on the line may be inside a string.
	for (let [at] = source.find("--", 1, true); at !== undefined; [at] = source.find("--", at + 1, true)) {
		// The same words follow every pair in a row of dashes, so only the last pair is tried.
		if (source.sub(at + 2, at + 2) === "-") continue;
		pause?.();
		if (startsWithPlaceholder(source.sub(at, at + MAX_COMMENT_BYTES))) return true;
	}
	return false;
}

/** The first comment that stands in for left-out code, not counting those that `before` already had. */
export function findPlaceholder(
	source: string,
	before = "",
	pause?: () => void,
): { line: number; text: string } | undefined {
	if (!mayHavePlaceholder(toLf(source), pause)) return undefined;
	const inherited = new Map<string, number>();
	for (const { kind, text } of tokenize(before, pause)) {
		if (kind === "comment") inherited.set(withoutSpace(text), (inherited.get(withoutSpace(text)) ?? 0) + 1);
	}
	const tokens = tokenize(toLf(source), pause);
	const hasCode = tokens.some((token) => token.kind !== "comment");
	const found = tokens.find((token, index) => {
		if (token.kind !== "comment") return false;
		pause?.();
		const key = withoutSpace(token.text);
		const copies = inherited.get(key) ?? 0;
		if (copies > 0) inherited.set(key, copies - 1);
		return copies === 0 && isPlaceholder(token.text, standsAlone(tokens, index), hasCode);
	});
	return found && { line: found.line, text: toValidUtf8(found.text) };
}
