import { tokenize, type Token } from "../../luau/lexer";

const CLOSER_OF = new Map([
	["(", ")"],
	["[", "]"],
	["{", "}"],
	["function", "end"],
	["do", "end"],
	["if", "end"],
	["repeat", "until"],
]);
const CLOSERS = new Set([")", "]", "}", "end", "until"]);
/** The keywords and symbols that a statement can follow. After any other, `if` is an expression and has no `end`. */
const BEFORE_STATEMENT = new Set(") ] } ; ... ? > end then else do repeat break true false nil".split(" "));

export interface Nesting {
	/** Code that closes whatever is still open. */
	readonly closing: string;
	/** How many blocks, brackets, strings and comments are left open, or closed without having been opened. */
	readonly faults: number;
}

function isExpressionIf(token: Token, previous: Token | undefined): boolean {
	if (token.text !== "if" || previous === undefined) return false;
	if (previous.kind === "interpolationStart" || previous.kind === "interpolationMiddle") return true;
	return (previous.kind === "keyword" || previous.kind === "symbol") && !BEFORE_STATEMENT.has(previous.text);
}

/** Matches blocks and brackets by their tokens alone, so it also works on code that does not parse. */
export function nestingOf(source: string, pause?: () => void): Nesting {
	const open: string[] = [];
	let faults = 0;
	let previous: Token | undefined;
	for (const token of tokenize(source, pause)) {
		if (token.unfinished || token.kind === "unknown") faults++;
		if (token.kind === "comment") continue;
		const closer = CLOSER_OF.get(token.text);
		if (closer !== undefined && !isExpressionIf(token, previous)) open.unshift(closer);
		else if (CLOSERS.has(token.text) && open.includes(token.text)) open.remove(open.indexOf(token.text));
		else if (CLOSERS.has(token.text)) faults++;
		previous = token;
	}
	const closing = open.map((closer) => (closer === "until" ? "until true" : closer)).join(" ");
	return { closing, faults: faults + open.size() };
}
