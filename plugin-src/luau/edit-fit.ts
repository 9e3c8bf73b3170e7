import { trim } from "../std/trim";
import type { EditBlock } from "./edit-blocks";
import { lineEnd, linesAround, type Range } from "./edit-lines";
import { continuesValue, endsValue, wordSet } from "./edit-statements";
import type { TokenFinder } from "./edit-tokens";
import { tokenize } from "./lexer";

/** A script with LF line endings, prepared for searching. */
export interface Haystack {
	readonly text: string;
	readonly tokenAt: TokenFinder;
}

const TEXT_KINDS = wordSet("string comment interpolationStart interpolationMiddle interpolationEnd");
const ASSIGNERS = wordSet("= += -= *= /= //= %= ^= ..= return");
/** An assignment, a call, a field, or a line that only code would begin or end so. */
const SIGNS_OF_CODE = [
	"[%w_%]]%s*[-+*/.~<>]*=",
	"[%w_]%(",
	"[%w_][.:][%a_][%w_]",
	"^local%s",
	"^return%f[%W]",
	"%sthen$",
	"%sdo$",
	"^end%p*$",
	"^else$",
	"^break$",
	"^continue$",
];

/** Whether a cut just before this byte would split a token or, in a string or a comment, a word or a number. */
function cutsToken({ text, tokenAt }: Haystack, position: number): boolean {
	if (position === 1) return false;
	if (text.find("^[%w_\x80-\xff][%w_\x80-\xff]", position - 1)[0] !== undefined) return true;
	const token = tokenAt(position);
	if (token === undefined || token.first === position) return false;
	if (!TEXT_KINDS.has(token.kind)) return true;
	return text.find("^%d%.%d", position - 1)[0] !== undefined || text.find("^%d%.%d", position - 2)[0] !== undefined;
}

/** Whether the code that follows a match on its line would be misread, or lost, after the replacement. */
function strandsRest({ text, tokenAt }: Haystack, { last }: Range, { search, replacement }: EditBlock): boolean {
	const [position] = text.find("%S", last + 1);
	if (position === undefined || position > lineEnd(text, last)) return false;
	const token = tokenAt(position);
	if (token === undefined || token.first < position || token.kind === "comment") return false;
	if (tokenize(replacement[replacement.size() - 1] ?? "").pop()?.kind === "comment") return true;

	const searched = tokenize(search[search.size() - 1]);
	if (searched.isEmpty() || !endsValue(searched[searched.size() - 1])) return false;
	const following = text.sub(token.first, token.last);
	const takesList = searched[0].text === "local" || searched[0].text === "return";
	const setsValue = searched.some((part) => ASSIGNERS.has(part.text));
	if (following === ",") return takesList && setsValue;
	if (!continuesValue({ kind: token.kind, text: following })) return false;
	return setsValue || replacement.size() > search.size();
}

/** Whether a match that covers only part of its lines is a whole piece of code, and not the start of a longer one. */
export function isWholePiece(haystack: Haystack, match: Range, block: EditBlock): boolean {
	if (cutsToken(haystack, match.first) || cutsToken(haystack, match.last + 1)) return false;
	return !strandsRest(haystack, match, block);
}

/** What a match begins in: running code, the words of a comment, or code that has been commented out. */
export function settingOf({ text, tokenAt }: Haystack, match: Range): "code" | "words" | "commented-out" {
	const position = text.find("%S", match.first)[0] ?? match.first;
	const token = tokenAt(position);
	if (token?.kind !== "comment" || token.first === position) return "code";
	const lines = linesAround(text.sub(token.first, token.last), {
		first: position - token.first + 1,
		last: math.min(match.last, token.last) - token.first + 1,
	});
	const isCode = lines.split("\n").some((line) => {
		const content = trim(line.gsub("^%s*%-%-+%[?=*%[?", "")[0]);
		return SIGNS_OF_CODE.some((sign) => content.find(sign)[0] !== undefined);
	});
	return isCode ? "commented-out" : "words";
}
