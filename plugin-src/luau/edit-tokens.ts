import { lineEnd, lineStart, type Range } from "./edit-lines";
import { tokenize, type TokenKind } from "./lexer";

export interface PlacedToken extends Range {
	readonly kind: TokenKind;
}

/** Gives the token that holds a byte, or nothing for white space. */
export type TokenFinder = (position: number) => PlacedToken | undefined;

/** The long strings and comments that run over more than one line, in order. Only lines that open one are lexed. */
export function findLongTokens(text: string): PlacedToken[] {
	const found: PlacedToken[] = [];
	if (text.find("[[", 1, true)[0] === undefined && text.find("[=", 1, true)[0] === undefined) return found;
	let from = 1;
	for (;;) {
		const [bracket] = text.find("%[=*%[", from);
		if (bracket === undefined) return found;
		const first = math.max(from, lineStart(text, bracket));
		const last = lineEnd(text, bracket);
		from = last + 1;
		const token = tokenize(text.sub(first, last)).pop();
		const level = token?.unfinished === true ? token.text.match("^%-?%-?%[(=*)%[")[0] : undefined;
		if (token === undefined || level === undefined) continue;
		const closedAt = text.find(`]${level}]`, from, true)[1] ?? text.size();
		found.push({ kind: token.kind, first: first + token.start - 1, last: closedAt });
		from = closedAt + 1;
	}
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
			const from = math.max(lineStart(text, position), (previous?.last ?? 0) + 1);
			lexed = { first: from, last: lineEnd(text, position) };
			tokens = tokenize(text.sub(from, lexed.last)).map((token) => {
				const first = from + token.start - 1;
				return { kind: token.kind, first, last: first + token.text.size() - 1 };
			});
		}
		return rangeAt(tokens, position);
	};
}
