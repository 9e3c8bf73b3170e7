// What each occurrence of a name does. It works from tokens alone, so a syntax error does not stop it.
// It goes by name, not by scope or type, since callers hold a module under other names.
import { createLexer, type Token } from "./lexer";
import { findOccurrences } from "./occurrences";

/** The most telling first. */
export const ROLES = ["definition", "assignment", "use", "string", "comment"] as const;
export type Role = (typeof ROLES)[number];

export interface Reference {
	readonly role: Role;
	readonly line: number;
	readonly column: number;
}

/** Where a token stands. `names` is a list of new names: after `local` or `for`, or a function's parameters. */
type Scope = "table" | "names" | "brackets";

const TOKENS_PER_PAUSE = 256;
const ASSIGNING = new Set("= += -= *= /= //= %= ^= ..=".split(" "));

/** Follows a script's tokens, and knows what kind of place the next one is in. */
class Position {
	private readonly scopes: Scope[] = [];
	/** Between `function` and its parameters. */
	private isInHeader = false;
	private previous?: Token;

	/** The role of a name, or of a string, that comes next. `following` are the two tokens after it. */
	public roleOf(token: Token, following: readonly [string, string]): Role {
		const [before, [after, afterThat]] = [this.previous?.text, following];
		const scope = this.scopes[this.scopes.size() - 1];
		if (token.kind === "string" || token.kind.sub(1, 13) === "interpolation")
			return before === "[" && after === "]" && afterThat === "=" ? "definition" : "string";
		if (token.kind !== "name") return "use";
		if (this.isInHeader) return after === "." || after === ":" ? "use" : "definition";
		if (scope === "names" && ["local", "for", "(", ","].includes(before!)) return "definition";
		if (before === "type" && this.previous!.line === token.line) return "definition";
		if (!ASSIGNING.has(after) || before === ":" || scope === "names") return "use";
		const isKey = scope === "table" && (before === "{" || before === "," || before === ";");
		return after === "=" && (isKey || afterThat === "function") ? "definition" : "assignment";
	}

	public pass(token: Token): void {
		const { scopes, previous } = this;
		const { kind, text } = token;
		const top = () => scopes[scopes.size() - 1];
		// Only parameters end with a bracket. Other lists end with whatever cannot go on with them.
		const followsName = kind === "name" && (previous?.kind === "name" || previous?.text === "}");
		if (top() === "names" && (text === "=" || (kind === "keyword" && text !== "nil") || followsName)) scopes.pop();
		if (text === "local" || text === "for") scopes.push("names");
		else if (text === "(") scopes.push(this.isInHeader ? "names" : "brackets");
		else if (text === "{") scopes.push("table");
		else if (text === "[" || (text === "<" && top() === "names")) scopes.push("brackets");
		else if (text === ">" && top() === "brackets" && scopes[scopes.size() - 2] === "names") scopes.pop();
		else if (text === ")" || text === "}" || text === "]") scopes.pop();
		if (text === "function" || text === "(") this.isInHeader = text === "function";
		this.previous = token;
	}
}

/** Each place where `name` stands as a whole word, in order. */
export function referencesIn(source: string, name: string, pace: () => void): Reference[] {
	const positions = findOccurrences(source, name, true, pace);
	const references: Reference[] = [];
	if (positions.isEmpty()) return references;
	let [line, lineStart] = [1, 1];
	const add = (role: Role) => {
		const position = positions[references.size()];
		for (;;) {
			const [lineEnd] = source.find("\n", lineStart, true);
			if (lineEnd === undefined || lineEnd >= position) break;
			[line, lineStart] = [line + 1, lineEnd + 1];
		}
		references.push({ role, line, column: position - lineStart + 1 });
	};

	const nextToken = createLexer(source);
	const ahead: Token[] = [];
	const peek = (): [string, string] => {
		const code = () => ahead.filter(({ kind }) => kind !== "comment");
		while (code().size() < 2) ahead.push(nextToken());
		return [code()[0].text, code()[1].text];
	};
	const where = new Position();
	let count = 0;
	// Not a `for`: roblox-ts would take its condition for a limit on `count`.
	while (references.size() < positions.size()) {
		if (++count % TOKENS_PER_PAUSE === 0) pace();
		const token = ahead.shift() ?? nextToken();
		const limit = token.kind === "eof" ? math.huge : token.start + token.text.size();
		while (references.size() < positions.size() && positions[references.size()] < limit)
			add(token.kind === "comment" ? "comment" : where.roleOf(token, peek()));
		if (token.kind !== "comment") where.pass(token);
	}
	return references;
}
