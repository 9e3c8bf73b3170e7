import { lineEnd, lineStart, type Range } from "./edit-lines";
import { tokenize, type TokenKind } from "./lexer";

export interface PlacedToken extends Range {
	readonly kind: TokenKind;
}

/** Gives the token that holds a byte, or nothing for white space. */
export type TokenFinder = (position: number) => PlacedToken | undefined;

/** The first `[[`, `[=[` and so on from a byte on. A plain search is many times faster than one for a pattern. */
function findLongBracket(text: string, from: number): number | undefined {
	let [at] = text.find("[", from, true);
	while (at !== undefined && text.find("^=*%[", at + 1)[0] === undefined) [at] = text.find("[", at + 1, true);
	return at;
}

/** The token that holds a bracket, given that byte `first` is on its line and outside any token. */
function tokenWith(text: string, first: number, bracket: number): PlacedToken | undefined {
	const lead = text.sub(first, bracket - 1);
	const hasDashes = lead.sub(-2) === "--";
	const isPlain = (hasDashes ? lead.sub(1, -3) : lead).find("[^%w_%s=(,.:]")[0] === undefined;
	if (isPlain)
		return { kind: hasDashes ? "comment" : "string", first: hasDashes ? bracket - 2 : bracket, last: bracket };
	return rangeAt(lexLine(text, first), bracket);
}

function lexLine(text: string, from: number): PlacedToken[] {
	return tokenize(text.sub(from, lineEnd(text, from))).map((token) => {
		const first = from + token.start - 1;
		return { kind: token.kind, first, last: first + token.text.size() - 1 };
	});
}

/** The long strings and long comments, in order. */
export function findLongTokens(text: string): PlacedToken[] {
	const found: PlacedToken[] = [];
	let from = 1;
	for (let bracket = findLongBracket(text, 1); bracket !== undefined; bracket = findLongBracket(text, from)) {
		const token = tokenWith(text, lineStart(text, bracket, from), bracket);
		if (token !== undefined && token.first === (token.kind === "comment" ? bracket - 2 : bracket)) {
			const closer = `]${text.match("^=*", bracket + 1)[0]}]`;
			const last = text.find(closer, bracket + closer.size(), true)[1] ?? text.size();
			found.push({ kind: token.kind, first: token.first, last });
			from = last + 1;
		} else {
			from = (token?.last ?? bracket) + 1;
		}
	}
	return found;
}

/** How many of the ranges, which are in order, begin at or before a byte. */
function countUpTo(ranges: readonly Range[], position: number): number {
	let [low, high] = [0, ranges.size()];
	while (low < high) {
		const middle = math.floor((low + high) / 2);
		if (ranges[middle].first <= position) low = middle + 1;
		else high = middle;
	}
	return low;
}

/** The range that holds a byte, among ranges that are in order. */
export function rangeAt<T extends Range>(ranges: readonly T[], position: number): T | undefined {
	const range: T | undefined = ranges[countUpTo(ranges, position) - 1];
	return range !== undefined && position <= range.last ? range : undefined;
}

/** Lexes only the lines that are asked about, since lexing all of a large script costs more than the edit. */
export function createTokenFinder(text: string): TokenFinder {
	const long = findLongTokens(text);
	let lexed: Range = { first: 1, last: 0 };
	let tokens: PlacedToken[] = [];
	return (position) => {
		const previous: PlacedToken | undefined = long[countUpTo(long, position) - 1];
		if (previous !== undefined && position <= previous.last) return previous;
		if (position < lexed.first || position > lexed.last) {
			lexed = { first: lineStart(text, position, (previous?.last ?? 0) + 1), last: lineEnd(text, position) };
			tokens = lexLine(text, lexed.first);
		}
		return rangeAt(tokens, position);
	};
}
