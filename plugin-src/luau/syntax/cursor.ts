import { toValidUtf8, truncate } from "../../std/text";
import { createLexer, Token } from "../lexer";

/** Luau's own limit, which keeps a parse well inside the call stack. */
const MAX_DEPTH = 1000;
const TOKENS_PER_PAUSE = 100;
const MAX_QUOTED_BYTES = 40;

/** What the parser throws to give up, and `parse` catches. */
export class SyntaxFailure {
	constructor(
		readonly line: number,
		readonly message: string,
	) {}
}

function describe(token: Token): string {
	if (token.kind === "eof") return "<eof>";
	const text = toValidUtf8(truncate(token.text.match("^[^\r\n]*")[0] as string, MAX_QUOTED_BYTES));
	if (token.kind === "string") return text;
	const [codePoint] = token.kind === "unknown" && utf8.len(token.text)[0] === 1 ? utf8.codepoint(token.text) : [];
	return codePoint === undefined ? `'${text}'` : "Unicode character U+%04X".format(codePoint);
}

function describeUnfinished(token: Token): string {
	if (token.kind === "comment") return "Unfinished long comment; did you forget to close it?";
	return "Malformed string; did you forget to finish it?";
}

/**
 * The parser's position in the tokens. Keywords and symbols are matched by text alone, as strings keep their quotes.
 */
export class Cursor {
	token: Token;
	previous: Token;
	private ahead?: Token;
	private readonly nextToken: () => Token;
	private untilPause = TOKENS_PER_PAUSE;
	private depth = 0;
	private readonly closedBlocks: { opener: Token; endLine: number }[] = [];

	constructor(
		private readonly source: string,
		private readonly pause?: () => void,
	) {
		this.nextToken = createLexer(source);
		this.token = this.read();
		this.previous = this.token;
	}

	private read(): Token {
		while (true) {
			const token = this.nextToken();
			if (token.unfinished) this.fail(describeUnfinished(token), token.line);
			this.untilPause--;
			if (this.untilPause === 0) {
				this.untilPause = TOKENS_PER_PAUSE;
				this.pause?.();
			}
			if (token.kind !== "comment") return token;
		}
	}

	/** Consumes the current token and returns it. */
	advance(): Token {
		const token = this.token;
		this.previous = token;
		this.token = this.ahead ?? this.read();
		this.ahead = undefined;
		return token;
	}

	/** The position of the last byte that has been consumed. */
	consumedTo(): number {
		return this.previous.start + this.previous.text.size() - 1;
	}

	peek(): Token {
		this.ahead ??= this.read();
		return this.ahead;
	}

	at(text: string): boolean {
		return this.token.text === text;
	}

	accept(text: string): boolean {
		if (this.token.text !== text) return false;
		this.advance();
		return true;
	}

	fail(message: string, line = this.token.line): never {
		throw new SyntaxFailure(line, message);
	}

	failExpecting(wanted: string, hint = ""): never {
		this.fail(`Expected ${wanted}, got ${describe(this.token)}${hint}`);
	}

	expect(text: string, context: string): Token {
		if (this.token.text !== text) this.failExpecting(`'${text}' when parsing ${context}`);
		return this.advance();
	}

	expectName(context: string): Token {
		if (this.token.kind !== "name") this.failExpecting(`identifier when parsing ${context}`);
		return this.advance();
	}

	/** Consumes the bracket or keyword that closes `opener`. */
	close(text: string, opener: Token): Token {
		if (this.token.text !== text) {
			const hint = opener.kind === "keyword" ? this.unclosedBlockHint(opener) : "";
			this.failExpecting(`'${text}' (to close '${opener.text}' at line ${opener.line})`, hint);
		}
		if (opener.kind === "keyword") this.closedBlocks.push({ opener, endLine: this.token.line });
		return this.advance();
	}

	/**
	 * Guesses which inner block lacks its `end`: one that was closed by an `end` with less indentation than its opener.
	 */
	private unclosedBlockHint(unclosed: Token): string {
		const indents = this.source.split("\n").map((line) => line.find("^%s*")[1]!);
		const suspect = this.closedBlocks.find(
			({ opener, endLine }) => opener.start > unclosed.start && indents[endLine - 1] < indents[opener.line - 1],
		)?.opener;
		return suspect === undefined ? "" : `; did you forget to close '${suspect.text}' at line ${suspect.line}?`;
	}

	/** Guards against deep recursion. Call it before parsing a construct that can nest, and `ascend` afterwards. */
	descend(what: string): void {
		this.depth++;
		if (this.depth > MAX_DEPTH) {
			this.fail(`Exceeded allowed recursion depth; simplify your ${what} to make the code compile`);
		}
	}

	ascend(): void {
		this.depth--;
	}
}
