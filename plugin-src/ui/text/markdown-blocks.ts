export interface Block {
	readonly kind: "paragraph" | "heading" | "item" | "quote" | "verbatim" | "rule";
	readonly text: string;
	/** A list item's number, such as "2.". Absent for a bullet. */
	readonly marker?: string;
	/** How deep a list item is nested, from 0. */
	readonly depth?: number;
}

const MAX_DEPTH = 4;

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

/** Splits drawable Markdown into blocks. Text added at the end leaves every earlier block as it was. */
export function parseBlocks(markdown: string): Block[] {
	const blocks = new Array<Block>();
	let open: Block | undefined;
	let fenced = false;
	for (const text of markdown.split("\n")) {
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
