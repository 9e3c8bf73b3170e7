import { Byte } from "./syntax/bytes";
import { endOfLine, endOfNumber, endOfQuoted, endOfSymbol, longBracketCloser } from "./syntax/token-ends";

/**
 * Words that are keywords only in some places (`type`, `continue`, `const`, `export`) are names. An interpolated
 * string comes in pieces that include their braces: "`a{" starts it, "}b{" is a middle, "}c`" ends it.
 */
export type TokenKind =
	| "name"
	| "keyword"
	| "number"
	| "string"
	| "interpolationStart"
	| "interpolationMiddle"
	| "interpolationEnd"
	| "comment"
	| "attribute"
	| "symbol"
	| "unknown"
	| "eof";

/** A piece of source. Only white space lies between one token and the next. */
export interface Token {
	readonly kind: TokenKind;
	/** Exactly as written, with any quotes or dashes. */
	readonly text: string;
	/** The position of its first byte, from 1. */
	readonly start: number;
	/** The line on which it begins, from 1. */
	readonly line: number;
	/** A string or long comment that is never closed. */
	readonly unfinished: boolean;
}

const KEYWORDS = new Set(
	"and break do else elseif end false for function if in local nil not or repeat return then true until while".split(
		" ",
	),
);

/** Symbols that never begin a longer token. They are the most common, so they get a fast path. */
const LONE_SYMBOLS = new Set([..."(),;]#"].map((text) => text.byte()[0]));

function isWordByte(byte: number): boolean {
	if (byte >= Byte.LowerA) return byte <= Byte.LowerZ;
	if (byte >= Byte.UpperA) return byte <= Byte.UpperZ || byte === Byte.Underscore;
	return byte >= Byte.Zero && byte <= Byte.Nine;
}

/** Returns a function that returns one token after another, comments included, and then "eof" for ever. */
export function createLexer(source: string): () => Token {
	/** For each open brace, whether it belongs to an interpolated string. */
	const braces: boolean[] = [];
	let position = 1;
	let line = 1;

	function take(kind: TokenKind, last: number): Token {
		// With the call inside the literal, roblox-ts would grow the table field by field, which is much slower.
		const text = source.sub(position, last);
		const token = { kind, text, start: position, line, unfinished: false };
		position = last + 1;
		return token;
	}

	function takeLines(kind: TokenKind, last: number, closed: boolean): Token {
		const text = source.sub(position, last);
		const token = { kind, text, start: position, line, unfinished: !closed };
		position = last + 1;
		if (text.find("\n", 1, true)[0] !== undefined) line += text.gsub("\n", "")[1];
		return token;
	}

	function takeWord(): Token {
		const text = string.match(source, "^[%w_]+", position)[0] as string;
		const token: Token = {
			kind: KEYWORDS.has(text) ? "keyword" : "name",
			text,
			start: position,
			line,
			unfinished: false,
		};
		position += text.size();
		return token;
	}

	function takeLong(kind: TokenKind, bracket: number): Token | undefined {
		const closer = longBracketCloser(source, bracket);
		if (closer === undefined) return undefined;
		const last = source.find(closer, bracket + closer.size(), true)[1];
		return takeLines(kind, last ?? source.size(), last !== undefined);
	}

	function takeInterpolated(beforeBrace: TokenKind, otherwise: TokenKind): Token {
		const [last, closed] = endOfQuoted(source, position, Byte.Backtick, Byte.OpenBrace);
		const opensBrace = closed && string.byte(source, last)[0] === Byte.OpenBrace;
		if (opensBrace) braces.push(true);
		return takeLines(opensBrace ? beforeBrace : otherwise, last, closed);
	}

	function takeOther(byte: number): Token | undefined {
		const following = string.byte(source, position + 1)[0] ?? 0;
		switch (byte) {
			case Byte.Dot:
				return following >= Byte.Zero && following <= Byte.Nine
					? take("number", endOfNumber(source, position))
					: undefined;
			case Byte.Quote:
			case Byte.Apostrophe: {
				const [last, closed] = endOfQuoted(source, position, byte);
				return takeLines("string", last, closed);
			}
			case Byte.Minus:
				if (following !== Byte.Minus) return undefined;
				return takeLong("comment", position + 2) ?? take("comment", endOfLine(source, position));
			case Byte.OpenBracket:
				return takeLong("string", position);
			case Byte.OpenBrace:
				braces.push(false);
				return undefined;
			case Byte.CloseBrace:
				return braces.pop() === true ? takeInterpolated("interpolationMiddle", "interpolationEnd") : undefined;
			case Byte.Backtick:
				return takeInterpolated("interpolationStart", "string");
			case Byte.At:
				return following === Byte.OpenBracket ? undefined : take("attribute", source.find("^@[%w_]*", position)[1]!);
		}
		if (byte > Byte.Space && byte < Byte.FirstNonAscii) return undefined;
		return take("unknown", source.find("^.[\x80-\xbf]*", position)[1]!);
	}

	return () => {
		let byte: number | undefined = string.byte(source, position)[0];
		while (byte === Byte.Space || (byte !== undefined && byte >= Byte.Tab && byte <= Byte.Return)) {
			if (byte === Byte.Newline) line++;
			position++;
			byte = string.byte(source, position)[0];
		}
		if (byte === undefined) return take("eof", position - 1);
		if (LONE_SYMBOLS.has(byte)) return take("symbol", position);
		if (!isWordByte(byte)) return takeOther(byte) ?? take("symbol", endOfSymbol(source, position));
		return byte <= Byte.Nine ? take("number", endOfNumber(source, position)) : takeWord();
	};
}

/** All tokens of any text, comments included, without the final "eof". Only `pause` can throw. */
export function tokenize(source: string, pause?: () => void): Token[] {
	const nextToken = createLexer(source);
	const tokens: Token[] = [];
	for (let token = nextToken(); token.kind !== "eof"; token = nextToken()) {
		if (tokens.push(token) % 1000 === 0) pause?.();
	}
	return tokens;
}

/** Whether two sources differ in nothing but comments and white space. */
export function isSameCode(first: string, second: string): boolean {
	const [left, right] = [first, second].map((source) => tokenize(source).filter((token) => token.kind !== "comment"));
	return left.size() === right.size() && left.every((token, index) => token.text === right[index].text);
}
