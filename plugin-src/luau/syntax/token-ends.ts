// Each function takes the position of a token's first byte and finds its last. Positions count from 1.

import { Byte } from "./bytes";

/** The last byte before the line break, or of the source. */
export function endOfLine(source: string, first: number): number {
	return source.find("^[^\r\n]*", first)[1]!;
}

/** Includes any letters that follow the digits, as Luau does, so that `1x` is one malformed number. */
export function endOfNumber(source: string, first: number): number {
	const digits = source.find("^[%d._]+", first)[1]!;
	const exponent = source.find("^[eE][+-]?", digits + 1)[1] ?? digits;
	return source.find("^[%w_]*", exponent + 1)[1]!;
}

/** The bracket that would close a long string opening here, such as `]==]`. */
export function longBracketCloser(source: string, first: number): string | undefined {
	const [level] = source.match("^%[(=*)%[", first);
	return level === undefined ? undefined : `]${level}]`;
}

function endOfEscape(source: string, backslash: number): number {
	return (
		source.find("^z%s*", backslash + 1)[1] ??
		source.find("^\r\n", backslash + 1)[1] ??
		source.find("^u{", backslash + 1)[1] ??
		backslash + 1
	);
}

/** The last byte of a quoted string or of a piece of an interpolated one, and whether that byte closes it. */
export function endOfQuoted(source: string, first: number, closer: Byte, otherCloser = closer) {
	let position = first + 1;
	while (position <= source.size()) {
		const [byte] = string.byte(source, position);
		if (byte === closer || byte === otherCloser) return $tuple(position, true);
		if (byte === Byte.Newline || byte === Byte.Return) return $tuple(position - 1, false);
		position = (byte === Byte.Backslash ? endOfEscape(source, position) : position) + 1;
	}
	return $tuple(source.size(), false);
}

const LONGER_SYMBOLS = new Set("== ~= <= >= += -= *= /= %= ^= // //= .. ..= ... -> :: @[".split(" "));

/** Every three-byte symbol begins with a two-byte one. */
export function endOfSymbol(source: string, first: number): number {
	if (first === source.size() || !LONGER_SYMBOLS.has(source.sub(first, first + 1))) return first;
	return first + 2 <= source.size() && LONGER_SYMBOLS.has(source.sub(first, first + 2)) ? first + 2 : first + 1;
}
