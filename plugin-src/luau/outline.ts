// Where a script's functions and tables begin and end. It works from tokens alone, so a syntax error does not stop it.
import { createLexer, type Token } from "./lexer";

/** A function, or a table or a block such as `if … end` that spans more than one line or holds a function. */
export interface Block {
	readonly kind: "function" | "table" | "statement";
	/** What it is declared as or assigned to, such as `Shop.buy`, `Shop:sell` or `onJoin`. */
	readonly name?: string;
	readonly firstLine: number;
	readonly lastLine: number;
	readonly children: readonly Block[];
}

interface OpenBlock extends Block {
	name?: string;
	lastLine: number;
	readonly children: Block[];
	/** How many `if` expressions directly in it have not had their `else`. */
	openIfs: number;
}

const TOKENS_PER_PAUSE = 256;
/** After these comes a value, so an `if` there is an expression and has no `end`. */
const BEFORE_VALUE = new Set(
	"= ( , [ { + - * / // % ^ .. == ~= < <= >= += -= *= /= //= %= ^= ..= return and or not in if elseif while until".split(
		" ",
	),
);

function newBlock(kind: Block["kind"], line: number, name?: string): OpenBlock {
	return { kind, name, firstLine: line, lastLine: line, children: [], openIfs: 0 };
}

/** Follows the name that is being written, such as `a.b:c` or `a["b"]`, so that it is known when `=` or `(` comes. */
function extendName(name: string | undefined, previous: string, { kind, text }: Token): string | undefined {
	if (kind === "name" && previous === "[" && name !== undefined) return `${name}[${text}]`;
	if (kind === "name")
		return name !== undefined && (previous === "." || previous === ":") ? name + previous + text : text;
	if (kind === "string" && previous === "[") return (name === undefined ? "" : `${name}.`) + text.sub(2, -2);
	return text === "." || text === ":" || text === "[" || text === "]" ? name : undefined;
}

/** The script's outermost blocks, in order. A block that is never closed ends with the script. */
export function outlineOf(source: string, pace: () => void): readonly Block[] {
	const nextToken = createLexer(source);
	const stack = [newBlock("statement", 1)];
	let top = stack[0];
	let previous = "";
	let previousLine = 1;
	let expectsValue = false;
	/** The first name of a `local` statement, until its `=`. What stands between them is a type, or further names. */
	let declared: string | undefined;
	let [name, assigned, declaring] = [undefined, undefined, undefined] as [string?, string?, OpenBlock?];

	const open = (block: OpenBlock) => stack.push((top = block));
	const close = (line: number) => {
		const block = stack.pop()!;
		top = stack[stack.size() - 1];
		block.lastLine = line;
		if (block.kind === "function" || line > block.firstLine || !block.children.isEmpty()) top.children.push(block);
	};

	for (let count = 1; ; count++) {
		if (count % TOKENS_PER_PAUSE === 0) pace();
		const token = nextToken();
		const { kind, text, line } = token;
		if (kind === "comment") continue;
		if (kind === "eof") {
			while (stack.size() > 1) close(source.sub(-1) === "\n" ? math.max(line - 1, top.firstLine) : line);
			return top.children;
		}
		let isInIfValue = false;
		if (kind === "name") {
			if (previous === "local") declared = text;
			// Two words in a row belong to two statements.
			else if (name !== undefined && previous !== "." && previous !== ":" && previous !== "[") declared = undefined;
		} else if (kind === "keyword") {
			if (text !== "nil") declared = undefined;
			// At the end of a line, `>` closes a type such as `Array<number>`.
			expectsValue ||= previous === ">" && line === previousLine;
			if (text === "function") open((declaring = newBlock("function", line, previous === "=" ? assigned : undefined)));
			else if (text === "if" && expectsValue) top.openIfs++;
			else if (text === "if" || text === "do" || text === "repeat") open(newBlock("statement", line));
			else if (text === "then" || text === "else") {
				isInIfValue = top.openIfs > 0;
				if (isInIfValue && text === "else") top.openIfs--;
			} else if (text === "end" || text === "until") {
				// A table that lacks its `}` must not take the `end` of the function around it.
				while (top.kind === "table") close(line);
				if (stack.size() > 1) close(line);
			}
		} else if (kind === "symbol") {
			if (text === "=") [assigned, declared] = [declared ?? name, undefined];
			else if (text === "{") open(newBlock("table", line, previous === "=" ? assigned : undefined));
			else if (text === "}" && top.kind === "table") close(line);
			else if (declaring !== undefined && (text === "(" || text === "<")) {
				declaring.name = name ?? declaring.name;
				declaring = undefined;
			}
		}
		name = extendName(name, previous, token);
		expectsValue =
			isInIfValue || BEFORE_VALUE.has(text) || kind === "interpolationStart" || kind === "interpolationMiddle";
		previous = text;
		previousLine = line;
	}
}

/** A named function. One in a named table has that name before its own, as in `Commands.Kick.run`. */
export interface NamedFunction {
	readonly name: string;
	readonly firstLine: number;
	readonly lastLine: number;
	/** How many named functions it is inside. */
	readonly depth: number;
}

/** Every named function in these blocks, in the order of their first lines. */
export function functionsIn(blocks: readonly Block[]): NamedFunction[] {
	const found: NamedFunction[] = [];
	const visit = ({ kind, name, firstLine, lastLine, children }: Block, prefix: string, depth: number) => {
		const isListed = kind === "function" && name !== undefined;
		if (isListed) found.push({ name: prefix + name, firstLine, lastLine, depth });
		const inner = kind !== "table" ? "" : name === undefined ? prefix : `${prefix}${name}.`;
		for (const child of children) visit(child, inner, isListed ? depth + 1 : depth);
	};
	for (const block of blocks) visit(block, "", 0);
	return found;
}
