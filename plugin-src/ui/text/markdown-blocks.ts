import { isTableRule } from "./markdown-table";

export interface Block {
	readonly kind: "paragraph" | "heading" | "item" | "quote" | "verbatim" | "rule" | "table";
	/** For a table, the header's line and then a line for each row. */
	readonly text: string;
	/** A list item's number, such as "2.". Absent for a bullet. */
	readonly marker?: string;
	/** How deep a list item is nested, from 0. */
	readonly depth?: number;
}

const MAX_DEPTH = 4;
/** A longer table goes on in another block, under the same header. */
const TABLE_ROWS = 25;

function has(line: string, pattern: string): boolean {
	return line.find(pattern)[0] !== undefined;
}

function after(line: string, prefix: string): string | undefined {
	const [, stop] = line.find(prefix);
	return stop === undefined ? undefined : line.sub(stop + 1);
}

function readLine(line: string): Block {
	if (has(line, "^ *%-%-%-+ *$") || has(line, "^ *%*%*%*+ *$")) return { kind: "rule", text: "" };
	if (has(line, "^ *|")) return { kind: "verbatim", text: line };
	const heading = after(line, "^#+ +");
	if (heading !== undefined) return { kind: "heading", text: heading };
	const quote = after(line, "^> ");
	if (quote !== undefined) return { kind: "quote", text: quote };

	const [marker] = line.match("^ *(%d%d?[.)]) ") as LuaTuple<[string?]>;
	const item = after(line, marker === undefined ? "^ *[-*+] +" : "^ *%d+[.)] +");
	if (item === undefined) return { kind: "paragraph", text: line };
	const indent = line.find("^ *")[1] ?? 0;
	return { kind: "item", text: item, marker, depth: math.min(math.ceil(indent / 4), MAX_DEPTH) };
}

function continues(block: Block, line: Block): boolean {
	if (block.kind === "item") return line.kind === "paragraph" && has(line.text, "^ ");
	return block.kind === line.kind && block.kind !== "heading" && block.kind !== "rule";
}

/** Adds the table whose header is at `start`, and gives the index of its last line. */
function readTable(lines: readonly string[], start: number, blocks: Block[]): number {
	let last = start + 1;
	let rows = [lines[start]];
	while (has(lines[last + 1] ?? "", "|")) {
		if (rows.size() > TABLE_ROWS) {
			blocks.push({ kind: "table", text: rows.join("\n") });
			rows = [lines[start]];
		}
		rows.push(lines[++last]);
	}
	blocks.push({ kind: "table", text: rows.join("\n") });
	return last;
}

/** Splits drawable Markdown into blocks. Text added at the end changes no block but the last two. */
export function parseBlocks(markdown: string): Block[] {
	const blocks = new Array<Block>();
	let open: Block | undefined;
	let fenced = false;
	const lines = markdown.split("\n");
	for (let index = 0; index < lines.size(); index++) {
		const text = lines[index];
		if (!fenced && has(text, "|") && isTableRule(lines[index + 1] ?? "", text)) {
			index = readTable(lines, index, blocks);
			open = undefined;
			continue;
		}
		const isFence = has(text, "^ *```[^`]*$");
		if (isFence) fenced = !fenced;
		if (isFence || (!fenced && !has(text, "%S"))) {
			open = undefined;
			continue;
		}
		const line: Block = fenced ? { kind: "verbatim", text } : readLine(text);
		if (open !== undefined && continues(open, line)) {
			const added = open.kind === "item" ? after(line.text, "^ +") : line.text;
			open = { ...open, text: `${open.text}\n${added}` };
			blocks[blocks.size() - 1] = open;
		} else {
			open = line;
			blocks.push(line);
		}
	}
	return blocks;
}
