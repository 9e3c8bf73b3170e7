// Cuts a script into the pieces that are ranked and shown: whole functions where they are small enough.
import type { Block } from "../../luau/outline";
import type { Pacer } from "../../std/pacer";

const MAX_BYTES = 1200;
/** Smaller neighbours are joined. */
const MIN_BYTES = 300;
/** Such as a blank line or an `end`, which joins any neighbour. */
const SCRAP_BYTES = 40;
const MAX_COMMENT_LINES = 8;

export interface Span {
	readonly firstLine: number;
	lastLine: number;
	/** The names of the functions and tables that it is a part of, outermost first. */
	within: readonly string[];
	/** The names of those that it holds whole. */
	readonly holds: string[];
}

/** Where each line starts, counted from 1, and last where one more would. */
export function lineStarts(text: string, pace: Pacer): number[] {
	const starts = [1];
	for (const [start] of text.gmatch("\n()")) if (starts.push(start as number) % 1000 === 0) pace();
	if (starts[starts.size() - 1] <= text.size()) starts.push(text.size() + 2);
	return starts;
}

/** Spans that cover every line once, in order. Yields. */
export function cutIntoSpans(text: string, starts: readonly number[], blocks: readonly Block[], pace: Pacer): Span[] {
	const sizeOf = (firstLine: number, lastLine: number) => starts[lastLine] - starts[firstLine - 1];
	const isComment = (line: number) => text.find("^[ \t]*%-%-", starts[line - 1])[0] !== undefined;
	const spans: Span[] = [];

	const add = (span: Span) => {
		pace();
		if (spans.push(span) === 1) return;
		const last = spans[spans.size() - 2];
		const [before, size] = [sizeOf(last.firstLine, last.lastLine), sizeOf(span.firstLine, span.lastLine)];
		const isSmall = before < MIN_BYTES || (size < MIN_BYTES && span.holds.isEmpty());
		const isSibling = last.within === span.within && before + size <= MAX_BYTES;
		const isScrap = before < SCRAP_BYTES || (size < SCRAP_BYTES && before < MAX_BYTES + MIN_BYTES);
		if (!isScrap && !(isSibling && isSmall)) return;
		spans.pop();
		if (before < SCRAP_BYTES) last.within = span.within;
		last.lastLine = span.lastLine;
		for (const name of span.holds) last.holds.push(name);
	};

	/** Lines with no block among them are cut into equal parts. */
	const addLines = (firstLine: number, lastLine: number, within: readonly string[]) => {
		if (firstLine > lastLine) return;
		const total = sizeOf(firstLine, lastLine);
		const share = total / math.ceil(total / MAX_BYTES);
		let from = firstLine;
		for (const line of $range(firstLine, lastLine)) {
			if (line < lastLine && sizeOf(from, line) < share) continue;
			add({ firstLine: from, lastLine: line, within, holds: [] });
			from = line + 1;
		}
	};

	const addBlocks = (firstLine: number, lastLine: number, inside: readonly Block[], within: readonly string[]) => {
		let from = firstLine;
		for (const block of inside) {
			const last = math.min(block.lastLine, lastLine);
			let first = math.max(block.firstLine, from);
			if (last < first) continue;
			while (first > from && block.firstLine - first < MAX_COMMENT_LINES && isComment(first - 1)) first--;
			addLines(from, first - 1, within);
			const names = block.name === undefined ? [] : [block.name];
			if (sizeOf(first, last) <= MAX_BYTES) add({ firstLine: first, lastLine: last, within, holds: names });
			else addBlocks(first, last, block.children, names.isEmpty() ? within : [...within, ...names]);
			from = last + 1;
		}
		addLines(from, lastLine, within);
	};

	addBlocks(1, starts.size() - 1, blocks, []);
	return spans;
}
