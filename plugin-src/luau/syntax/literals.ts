import type { Token } from "../lexer";
import type { Cursor } from "./cursor";
import { longBracketCloser } from "./token-ends";

const MAX_CODE_POINT = 0x10ffff;
const ESCAPED_LETTERS = "abfnrtv";
const ESCAPED_BYTES = "\x07\b\f\n\r\t\v";

/** Consumes a number token and returns its value. */
export function takeNumber(cursor: Cursor): number {
	const [text] = cursor.token.text.gsub("_", "");
	let value: number | undefined;
	if (text.find("^0[bB][01]+$")[0] !== undefined) value = tonumber(text.sub(3), 2);
	else if (text.find("^0[xX]")[0] === undefined || text.find("^%x+$", 3)[0] !== undefined) value = tonumber(text);
	if (value === undefined) return cursor.fail("Malformed number");
	cursor.advance();
	return value;
}

/** Decodes the escape that begins at `first`, just after a backslash. Returns its value and its length in bytes. */
function decodeEscape(text: string, first: number): [value: string, length: number] | undefined {
	const matchHere = (pattern: string) => text.match(pattern, first)[0] as string | undefined;
	const letter = text.sub(first, first);
	if (letter === "z") return ["", matchHere("^z%s*")!.size()];
	if (letter === "\r") return ["\n", matchHere("^\r\n?")!.size()];
	if (letter === "x") {
		const digits = matchHere("^x(%x%x)");
		return digits === undefined ? undefined : [string.char(tonumber(digits, 16)!), 3];
	}
	if (letter === "u") {
		const digits = matchHere("^u{(%x+)}");
		if (digits === undefined || tonumber(digits, 16)! > MAX_CODE_POINT) return undefined;
		return [utf8.char(tonumber(digits, 16)!), digits.size() + 3];
	}
	const digits = matchHere("^%d%d?%d?");
	if (digits !== undefined)
		return tonumber(digits)! > 255 ? undefined : [string.char(tonumber(digits)!), digits.size()];
	const [index] = ESCAPED_LETTERS.find(letter, 1, true);
	return [index === undefined ? letter : ESCAPED_BYTES.sub(index, index), 1];
}

function decodeQuoted(cursor: Cursor, token: Token): string {
	const text = token.text.sub(2, -2);
	let backslash = text.find("\\", 1, true)[0];
	if (backslash === undefined) return text;
	const pieces: string[] = [];
	let position = 1;
	while (backslash !== undefined) {
		const escape = decodeEscape(text, backslash + 1);
		if (escape === undefined) return cursor.fail("String literal contains malformed escape sequence", token.line);
		pieces.push(text.sub(position, backslash - 1), escape[0]);
		position = backslash + 1 + escape[1];
		backslash = text.find("\\", position, true)[0];
	}
	pieces.push(text.sub(position));
	return pieces.join("");
}

/** Consumes a string, or a piece of an interpolated one, and returns its decoded text. */
export function takeString(cursor: Cursor): string {
	const token = cursor.advance();
	const bracketSize = longBracketCloser(token.text, 1)?.size();
	if (bracketSize === undefined) return decodeQuoted(cursor, token);
	const [text] = token.text.sub(bracketSize + 1, -bracketSize - 1).gsub("\r\n", "\n");
	return text.sub(1, 1) === "\n" ? text.sub(2) : text;
}

/** Whether the token is a string without backticks, the only sort that can be a type or a call's bare argument. */
export function isPlainString(token: Token): boolean {
	return token.kind === "string" && token.text.sub(1, 1) !== "`";
}
