import { tokenize, type Token } from "../luau/lexer";
import type { Pacer } from "../std/pacer";

/** Code after this many columns of padding, or this many empty lines, is treated as hidden. */
const OFF_SCREEN_COLUMNS = 120;
const OFF_SCREEN_LINES = 60;
const MIN_ASSET_ID = 10_000;
/** The most tokens that are examined in one expression. */
const EXPRESSION_TOKENS = 60;

const SUSPICIOUS_NAMES = new Map([
	["getfenv", "uses getfenv"],
	["setfenv", "uses setfenv"],
	["loadstring", "uses loadstring"],
	["LoadAsset", "loads another asset"],
	["LoadAssetAsync", "loads another asset"],
]);
const REQUIRES_ID = "requires an asset by id";
const HIDES_REQUIRE = "disguises require";
const OFF_SCREEN = "has code pushed off screen";

/** Functions and libraries that can produce an asset id which does not appear in the source. */
const NUMBER_SOURCES = new Set(["tonumber", "GetAttribute", "math", "bit32"]);

/** The tokens from `first` up to the enclosing closing bracket, or with `endsWithLine` up to the end of the line. */
function expressionAt(code: readonly Token[], first: number, endsWithLine: boolean): Token[] {
	const tokens: Token[] = [];
	let depth = 0;
	for (const index of $range(first, math.min(first + EXPRESSION_TOKENS, code.size() - 1))) {
		const token = code[index];
		if (depth === 0 && endsWithLine && (token.line > code[first].line || token.kind === "keyword")) break;
		if (["(", "{", "["].includes(token.text)) depth++;
		if ([")", "}", "]"].includes(token.text) && --depth < 0) break;
		tokens.push(token);
	}
	return tokens;
}

function mayBeAssetId(expression: readonly Token[], numberNames: ReadonlySet<string>): boolean {
	const head = expression.find((token) => token.kind !== "symbol");
	if (head === undefined) return false;
	if (head.kind === "number" || numberNames.has(head.text)) return true;
	if (expression[expression.size() - 1].text === "Value") return true;
	return expression.some(({ kind, text }) =>
		kind === "number" ? (tonumber(text.gsub("_", "")[0]) ?? math.huge) >= MIN_ASSET_ID : NUMBER_SOURCES.has(text),
	);
}

function findRequires(code: readonly Token[], signs: Set<string>, pace: Pacer): void {
	const numberNames = new Set<string>();
	code.forEach(({ kind, text }, index) => {
		pace();
		if (kind !== "name") return;
		const following = code[index + 1] as Token | undefined;
		if (following?.text === "=") {
			if (mayBeAssetId(expressionAt(code, index + 2, true), numberNames)) numberNames.add(text);
		} else if (text === "require" && ![".", ":"].includes(code[index - 1]?.text ?? "")) {
			// A comma follows in pcall(require, id).
			const isCalled = following?.text === "(" || following?.text === ",";
			if (isCalled && mayBeAssetId(expressionAt(code, index + 2, false), numberNames)) signs.add(REQUIRES_ID);
			else if (!isCalled && following?.kind !== "string") signs.add(HIDES_REQUIRE);
		}
	});
}

/** Decodes a string literal to its text, and a number literal to the character with that code. */
function decodeLiteral({ kind, text }: Token): string | undefined {
	const letter = (digits: string, base?: number) => {
		const code = (base === undefined ? tonumber(digits) : tonumber(digits, base)) ?? 0;
		return code >= 32 && code < 127 ? string.char(code) : " ";
	};
	if (kind === "number") return letter(text);
	if (kind !== "string") return undefined;
	const bracket = text.match("^%[=*%[")[0] as string | undefined;
	if (bracket !== undefined) return text.sub(bracket.size() + 1, -bracket.size() - 1);
	let [letters] = text.sub(2, -2).gsub("\\z%s*", "");
	[letters] = letters.gsub("\\(%d%d?%d?)", (digits) => letter(digits));
	for (const pattern of ["\\x(%x%x)", "\\u{(%x+)}"]) [letters] = letters.gsub(pattern, (digits) => letter(digits, 16));
	return letters;
}

/**
 * Finds suspicious names hidden in literals: escaped, reversed, split up or written as character codes. Only a whole
 * literal matches, so a sentence that mentions such a name is not flagged.
 */
function findObfuscatedNames(code: readonly Token[], signs: Set<string>, pace: Pacer): void {
	const checkText = (text: string) => {
		for (const word of [text, text.reverse()]) {
			if (SUSPICIOUS_NAMES.has(word)) signs.add(SUSPICIOUS_NAMES.get(word)!);
			if (word.find("^require%s*%(%s*%d")[0] !== undefined) signs.add(REQUIRES_ID);
			else if (word === "require") signs.add(HIDES_REQUIRE);
		}
	};
	let pieces: string[] = [];
	for (const token of code) {
		pace();
		const piece = decodeLiteral(token);
		if (piece !== undefined) {
			checkText(piece);
			pieces.push(piece);
		} else if (token.text !== ".." && token.text !== "," && !pieces.isEmpty()) {
			checkText(pieces.join(""));
			pieces = [];
		}
	}
	checkText(pieces.join(""));
}

/** Gaps are measured between code tokens, because a comment can serve as the padding. */
function isPushedOffScreen(source: string, code: readonly Token[], pace: Pacer): boolean {
	let gapStart = 1;
	return code.some((token) => {
		pace();
		const lines = source.sub(gapStart, token.start - 1).split("\n");
		gapStart = token.start + token.text.size();
		const columns = lines[lines.size() - 1].gsub("\t", "    ")[0].size();
		const emptyLines = lines.filter((line) => line.find("%S")[0] === undefined).size();
		return columns >= OFF_SCREEN_COLUMNS || emptyLines >= OFF_SCREEN_LINES;
	});
}

/** The signs of a backdoor in a script, each a phrase such as "uses getfenv". Finding none does not make it safe. */
export function findBackdoorSigns(source: string, pace: Pacer): string[] {
	const code = tokenize(source, pace).filter((token) => token.kind !== "comment");
	const signs = new Set<string>();
	for (const { kind, text } of code)
		if (kind === "name" && SUSPICIOUS_NAMES.has(text)) signs.add(SUSPICIOUS_NAMES.get(text)!);
	findRequires(code, signs, pace);
	findObfuscatedNames(code, signs, pace);
	if (isPushedOffScreen(source, code, pace)) signs.add(OFF_SCREEN);
	return [...signs].sort();
}
