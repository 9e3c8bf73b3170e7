import type { Token } from "./lexer";

/** A token of code, with its place in the statements around it. */
export interface MarkedToken extends Token {
	/** How many brackets and blocks are open, counted from the first token. A bracket is outside its own pair. */
	readonly depth: number;
	/** How it stands to the token before it. It is neither after an opening bracket, nor for a closer such as `end`. */
	readonly link: "begins" | "continues" | "neither";
}

export const wordSet = (words: string) => new Set(words.split(" "));

const VALUE_ENDS = wordSet(") ] } ... true false nil end");
const CONTINUERS = wordSet("+ - * / // % ^ .. == ~= < <= > >= and or . : :: ( [ { | & ->");
const STATEMENT_WORDS = wordSet("local return for while repeat break");
/** A statement may follow these. The `?` ends a type. */
const BREAKS = wordSet("; do then else repeat break ?");
const BRACKETS = wordSet("( [ {");
const OPENERS = wordSet("( [ { function do repeat");
const CLOSERS = wordSet(") ] } end until");
const DIVIDERS = wordSet("; do then else elseif");

export function endsValue({ kind, text }: Token): boolean {
	return ["name", "number", "string", "interpolationEnd"].includes(kind) || VALUE_ENDS.has(text);
}

/** Whether the token makes a value before it part of a longer one. */
export function continuesValue({ kind, text }: Pick<Token, "kind" | "text">): boolean {
	return kind === "string" || CONTINUERS.has(text);
}

function linkOf(previous: Token | undefined, token: Token, isInIfExpression: boolean): MarkedToken["link"] {
	if (previous === undefined || STATEMENT_WORDS.has(token.text)) return "begins";
	if (BRACKETS.has(previous.text) || CLOSERS.has(token.text) || DIVIDERS.has(token.text)) return "neither";
	if (isInIfExpression || continuesValue(token) || token.text === "," || token.text === "=") return "continues";
	// A > at the end of a line is far more often that of a type such as Array<T> than a comparison.
	const endsType = previous.text === ">" && previous.line < token.line;
	const mayEnd = endsValue(previous) || BREAKS.has(previous.text) || endsType;
	return mayEnd && token.kind !== "symbol" ? "begins" : "continues";
}

/** Finds where statements begin in any stretch of code. The parser cannot, since it needs a whole script. */
export function markStatements(code: readonly Token[]): MarkedToken[] {
	let depth = 0;
	/** How many `if` expressions still lack their `else`. They have no `end`, and hold no statements. */
	let openIfs = 0;
	return code.map((token, index) => {
		const previous: Token | undefined = code[index - 1];
		const isInIfExpression = openIfs > 0 && (previous?.text === "then" || previous?.text === "else");
		if (isInIfExpression && previous?.text === "else") openIfs--;
		const link = linkOf(previous, token, isInIfExpression);
		if (CLOSERS.has(token.text)) depth--;
		const marked = { ...token, depth, link };
		if (token.text === "if" && link !== "begins") openIfs++;
		else if (token.text === "if" || OPENERS.has(token.text)) depth++;
		return marked;
	});
}
