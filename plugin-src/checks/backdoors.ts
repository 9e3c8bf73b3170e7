import { tokenize, type Token } from "../luau/lexer";
import type { Pacer } from "../std/pacer";

/** Code after this many columns of padding, or this many empty lines, is treated as hidden. */
const OFF_SCREEN_COLUMNS = 120;
const OFF_SCREEN_LINES = 60;
const MIN_ASSET_ID = 10_000;
/** The most tokens that are examined in one expression. */
const EXPRESSION_TOKENS = 60;
/** The most of a name's value that is carried into the values made from it. */
const VALUE_BYTES = 200;
const TAB_COLUMNS = 4;
const TOKENS_PER_PAUSE = 200;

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

/**
 * What a sign counts for in a game that is there already, where most have an innocent reason. It "blocks" if it plainly
 * runs code from outside the place, or takes pains to hide that.
 */
type Weight = "blocks" | "warns";

/** Notes a sign, with the code that shows it. That code tells one occurrence of the sign from another. */
type Report = (sign: string, evidence: string, line: number, weight?: Weight) => void;

function spell(tokens: readonly Token[]): string {
	return tokens.map(({ text }) => text).join(" ");
}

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

function mayBeAssetId(expression: readonly Token[], numberNames: ReadonlyMap<string, string>): boolean {
	const head = expression.find((token) => token.kind !== "symbol");
	if (head === undefined) return false;
	if (head.kind === "number" || numberNames.has(head.text)) return true;
	if (expression[expression.size() - 1].text === "Value") return true;
	return expression.some(({ kind, text }) =>
		kind === "number" ? (tonumber(text.gsub("_", "")[0]) ?? math.huge) >= MIN_ASSET_ID : NUMBER_SOURCES.has(text),
	);
}

/** Whether the id is there to read, and not only supposed. */
function holdsAssetId(spelt: string): boolean {
	return spelt.find("%f[%w_]%d[%d_][%d_][%d_][%d_]")[0] !== undefined || spelt.find("0[xX]%x%x%x%x")[0] !== undefined;
}

function findRequires(code: readonly Token[], report: Report, pace: Pacer): void {
	// Each name that may hold an id, with the code that gave it its value.
	const numberNames = new Map<string, string>();
	const withValues = (tokens: readonly Token[]) =>
		tokens.map(({ text }) => numberNames.get(text)?.sub(1, VALUE_BYTES) ?? text).join(" ");
	code.forEach(({ kind, text, line }, index) => {
		pace();
		if (kind !== "name") return;
		const following = code[index + 1] as Token | undefined;
		if (following?.text === "=") {
			const value = expressionAt(code, index + 2, true);
			if (mayBeAssetId(value, numberNames)) numberNames.set(text, withValues(value));
		} else if (text === "require" && ![".", ":"].includes(code[index - 1]?.text ?? "")) {
			// A comma follows in pcall(require, id).
			const isCalled = following?.text === "(" || following?.text === ",";
			const argument = isCalled ? expressionAt(code, index + 2, false) : [];
			if (mayBeAssetId(argument, numberNames))
				report(
					REQUIRES_ID,
					withValues(argument),
					line,
					holdsAssetId(withValues(argument)) || argument[0].text === "tonumber" ? "blocks" : undefined,
				);
			else if (!isCalled && following?.kind !== "string")
				report(HIDES_REQUIRE, spell(expressionAt(code, index, true)), line);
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
function findObfuscatedNames(code: readonly Token[], report: Report, pace: Pacer): void {
	let line = 1;
	let isPlain = true;
	const checkText = (text: string) => {
		for (const word of [text, text.reverse()]) {
			const isDisguised = !isPlain || word !== text;
			if (SUSPICIOUS_NAMES.has(word))
				report(SUSPICIOUS_NAMES.get(word)!, word, line, isDisguised ? "warns" : undefined);
			if (word.find("^require%s*%(%s*%d")[0] !== undefined) report(REQUIRES_ID, word, line, "blocks");
			else if (word === "require") report(HIDES_REQUIRE, word, line, isDisguised ? "blocks" : undefined);
		}
	};
	let pieces: string[] = [];
	for (const token of code) {
		pace();
		const piece = decodeLiteral(token);
		if (piece !== undefined) {
			[line, isPlain] = [token.line, token.text.find(piece, 1, true)[0] !== undefined];
			checkText(piece);
			isPlain &&= pieces.isEmpty();
			pieces.push(piece);
		} else if (token.text !== ".." && token.text !== "," && !pieces.isEmpty()) {
			checkText(pieces.join(""));
			pieces = [];
		}
	}
	checkText(pieces.join(""));
}

/** Gaps are measured between code tokens, because a comment can serve as the padding. */
function findOffScreen(source: string, code: readonly Token[], report: Report, pace: Pacer): void {
	let gapStart = 1;
	code.forEach((token, index) => {
		pace();
		const first = gapStart;
		gapStart = token.start + token.text.size();
		if ((token.start - first) * TAB_COLUMNS < OFF_SCREEN_COLUMNS) return;
		const lines = source.sub(first, token.start - 1).split("\n");
		const columns = lines[lines.size() - 1].gsub("\t", " ".rep(TAB_COLUMNS))[0].size();
		const emptyLines = lines.filter((line) => line.find("%S")[0] === undefined).size();
		if (columns >= OFF_SCREEN_COLUMNS || emptyLines >= OFF_SCREEN_LINES)
			report(
				OFF_SCREEN,
				`${token.text} ${spell(expressionAt(code, index + 1, false))}`,
				token.line,
				columns >= OFF_SCREEN_COLUMNS ? "warns" : undefined,
			);
	});
}

interface Occurrence {
	readonly sign: string;
	readonly key: string;
	readonly line: number;
	readonly weight?: Weight;
}

/** `call` is a use of `loadstring`, with its argument. */
function weighLoadstring(call: readonly Token[], source: string): Weight {
	const isDownload = ({ kind, text }: Token) =>
		kind === "name" && (text === "GetAsync" || source.find(`%f[%w_]${text}%s*=[^\n]*:GetAsync`)[0] !== undefined);
	return source.find("HttpService", 1, true)[0] !== undefined && call.some(isDownload) ? "blocks" : "warns";
}

function findOccurrences(source: string, pace: Pacer): Occurrence[] {
	const code = tokenize(source, pace).filter((token, index) => {
		if (index % TOKENS_PER_PAUSE === 0) pace();
		return token.kind !== "comment";
	});
	const found: Occurrence[] = [];
	const report: Report = (sign, evidence, line, weight) =>
		found.push({ sign, key: `${sign}: ${evidence}`, line, weight });
	code.forEach(({ kind, text, line }, index) => {
		if (index % TOKENS_PER_PAUSE === 0) pace();
		const sign = kind === "name" ? SUSPICIOUS_NAMES.get(text) : undefined;
		const use = sign === undefined ? [] : expressionAt(code, index, true);
		if (sign !== undefined)
			report(sign, spell(use), line, text === "loadstring" ? weighLoadstring(use, source) : undefined);
	});
	findRequires(code, report, pace);
	findObfuscatedNames(code, report, pace);
	findOffScreen(source, code, report, pace);
	return found;
}

function toSigns(occurrences: readonly Occurrence[]): string[] {
	return [...new Set(occurrences.map(({ sign }) => sign))].sort();
}

/** The signs of a backdoor in a script, each a phrase such as "uses getfenv". Finding none does not make it safe. */
export function findBackdoorSigns(source: string, pace: Pacer): string[] {
	return toSigns(findOccurrences(source, pace));
}

/** A quick test that spares most scripts from being read token by token. */
export function mayHaveBackdoor(source: string): boolean {
	const has = (part: string) => source.find(part, 1, true)[0] !== undefined;
	const mayNameId = has("require") && (holdsAssetId(source) || has("tonumber"));
	return (
		mayNameId ||
		["fenv", "loadstring", "LoadAsset", "reverse", "string.char", "\\1", "\\x", " ".rep(OFF_SCREEN_COLUMNS)].some(has)
	);
}

/** The signs that are worth a finding in any game. A lesser one is given once a script. */
export function findBackdoorLines(source: string, pace: Pacer): Occurrence[] {
	const seen = new Set<string>();
	return findOccurrences(source, pace).filter(({ sign, weight }) => {
		const isWorthIt = weight === "blocks" || (weight === "warns" && !seen.has(sign));
		if (isWorthIt) seen.add(sign);
		return isWorthIt;
	});
}

/** The signs that an edit brings. A second `require` of an asset is new, and so is another id in the first. */
export function findNewBackdoorSigns(before: string, after: string, pace: Pacer): string[] {
	const present = findOccurrences(after, pace);
	if (present.isEmpty()) return [];
	const left = new Map<string, number>();
	for (const { key } of findOccurrences(before, pace)) left.set(key, (left.get(key) ?? 0) + 1);
	return toSigns(
		present.filter(({ key }) => {
			const count = left.get(key) ?? 0;
			left.set(key, count - 1);
			return count <= 0;
		}),
	);
}
