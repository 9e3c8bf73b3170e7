import { splitLines, toLf } from "../std/text";
import { beginsWithDashBlock, isBlockMarker, readEditBlocks, type EditBlock, type HeadingTest } from "./edit-blocks";
import type { Haystack } from "./edit-fit";
import { bareDiffKind, isDiffMarker, readHunks } from "./edit-hunks";
import { indentLikeNeighbours } from "./edit-indent";
import { isBlank, lineAt, sharesLines } from "./edit-lines";
import { quoteNearest } from "./edit-nearest";
import { quoteSplitStatement } from "./edit-seams";
import { findMatches, MAX_MATCHES, type Match } from "./edit-search";
import { toSplice, type Splice } from "./edit-splice";
import { createTokenFinder, findLongTokens, rangeAt } from "./edit-tokens";
import { parse } from "./parser";

/** The edited script, with LF line endings, or what is wrong with the edit and how to put it right. */
export type EditResult = { ok: true; source: string } | { ok: false; error: string };

export interface BlockOptions {
	/** The older text that the blocks were written for. A block may not match part of a line that has changed since. */
	readonly seenText?: string;
	readonly isHeading?: HeadingTest;
}

const SPLITS = "would join the rest of it to another statement.";

interface BlockSplice extends Splice {
	readonly blockNumber: number;
}

/** How the text spells an edit, if it is one. Markers inside a long string or comment belong to a script. */
function spellingOf(text: string): "blocks" | "diff" | undefined {
	const lines = splitLines(text);
	if (beginsWithDashBlock(lines)) return "blocks";
	const long = findLongTokens(toLf(text));
	let position = 1;
	for (const line of lines) {
		const spelling = isBlockMarker(line) ? "blocks" : isDiffMarker(line) ? "diff" : undefined;
		if (spelling !== undefined && rangeAt(long, position) === undefined) return spelling;
		position += line.size() + 1;
	}
	return long.isEmpty() && bareDiffKind(lines) !== undefined ? "diff" : undefined;
}

/** Whether the text is meant as SEARCH/REPLACE blocks or a diff, well formed or not, rather than as a whole script. */
export function hasEditBlocks(text: string): boolean {
	return spellingOf(text) !== undefined;
}

function describeMiss(text: string, block: EditBlock, hasCommentedCopy: boolean): string {
	const quoted = quoteNearest(text, block.search);
	const nearest = quoted === undefined ? "" : ` The nearest lines are:\n${quoted}`;
	if (hasCommentedCopy)
		return `its SEARCH text is only in a comment. To edit the comment, begin the SEARCH text at its --.${nearest}`;
	const advice = "Copy whole lines from the script as it was before any of these blocks.";
	return `its SEARCH text is not in the script${quoted === undefined ? ", nor is anything like it" : ""}. ${advice}${nearest}`;
}

function describeRepeats(text: string, matches: ReadonlyArray<Match>): string {
	const count = `${matches.size()}${matches.size() === MAX_MATCHES ? " or more" : ""}`;
	const lines = matches.map((match) => lineAt(text, match.first)).join(", ");
	return `its SEARCH text matches ${count} times, at lines ${lines}. Add neighbouring lines so that it matches once.`;
}

/** What a block does to the script, or an error message. */
function locate(haystack: Haystack, block: EditBlock, seenText: string | undefined): Splice | string {
	const { text } = haystack;
	if (block.search.every(isBlank)) {
		if (isBlank(text)) return { first: 1, last: text.size(), text: block.replacement.join("\n") };
		return "its SEARCH text is empty. To insert, search for a neighbouring line and repeat it in the replacement.";
	}
	const { best, hasCommentedCopy } = findMatches(haystack, block);
	if (best.isEmpty()) return describeMiss(text, block, hasCommentedCopy);
	if (best.size() > 1) return describeRepeats(text, best);
	const [match] = best;
	if (seenText !== undefined && match.extent !== "lines" && !sharesLines(text, match, seenText))
		return `its SEARCH text is part of line ${lineAt(text, match.first)}, which has changed.`;
	const splice = toSplice(haystack, match, block);
	const split = quoteSplitStatement(haystack, splice);
	if (split === undefined) return splice;
	return `its SEARCH text has only part of a statement, and the replacement ${SPLITS} Copy all of the statement. The nearest lines are:\n${split}`;
}

function applySplices(text: string, splices: BlockSplice[]): EditResult {
	splices.sort((a, b) => (a.first === b.first ? a.blockNumber < b.blockNumber : a.first < b.first));
	const pieces: string[] = [];
	let previous: BlockSplice | undefined;
	for (const splice of splices) {
		if (previous !== undefined && (splice.first <= previous.last || splice.first === previous.first)) {
			const pair = `${previous.blockNumber} and ${splice.blockNumber}`;
			const line = lineAt(text, splice.first);
			return { ok: false, error: `Blocks ${pair} overlap at line ${line}. Merge them into one block.` };
		}
		pieces.push(text.sub((previous?.last ?? 0) + 1, splice.first - 1), splice.text);
		previous = splice;
	}
	pieces.push(text.sub((previous?.last ?? 0) + 1));
	return { ok: true, source: pieces.join("") };
}

/** Applies all of the blocks or none. Each must match the original source once. */
export function applyEditBlocks(
	source: string,
	blocks: string,
	{ seenText, isHeading }: BlockOptions = {},
): EditResult {
	const read = (spellingOf(blocks) === "diff" ? readHunks : readEditBlocks)(splitLines(blocks), isHeading);
	if (!read.ok) return read;
	const text = toLf(source);
	const haystack = { text, tokenAt: createTokenFinder(text) };
	const splices: BlockSplice[] = [];
	const problems: string[] = [];
	read.blocks.forEach((block, index) => {
		const found = locate(haystack, block, seenText);
		if (typeIs(found, "string")) problems.push(`Block ${index + 1}: ${found}`);
		else splices.push({ ...found, blockNumber: index + 1 });
	});
	if (problems.isEmpty()) return applySplices(text, splices);
	if (!splices.isEmpty()) problems.push("No block was applied: send the ones that matched again too.");
	return { ok: false, error: problems.join("\n") };
}

/** Replaces lines `startLine` to `endLine`, counted from 1. `endLine = startLine - 1` inserts; "" deletes. */
export function replaceLines(source: string, startLine: number, endLine: number, text: string): EditResult {
	const lines = splitLines(source);
	const total = lines.size();
	if (startLine % 1 !== 0 || endLine % 1 !== 0 || startLine < 1 || endLine < startLine - 1 || endLine > total) {
		const problem = `Lines ${startLine} to ${endLine} are not a range of this script, which has ${total} line${total === 1 ? "" : "s"}.`;
		return { ok: false, error: `${problem} Lines count from 1; to insert before line N, give N to N-1.` };
	}
	const result = lines.move(0, startLine - 2, 0, []);
	for (const line of splitLines(text)) result.push(line);
	lines.move(endLine, total - 1, result.size(), result);
	const endsWithNewline = toLf(total === 0 ? text : source).sub(-1) === "\n";
	// A blank last line needs a final newline, or it would be lost.
	if (endsWithNewline || result[result.size() - 1] === "") result.push("");
	return { ok: true, source: result.join("\n") };
}

/** Like `replaceLines`, but the new lines take their neighbours' indentation, and may not split a statement. */
export function fitLines(source: string, startLine: number, endLine: number, replacement: string): EditResult {
	const literal = replaceLines(source, startLine, endLine, replacement);
	if (!literal.ok) return literal;
	const text = `${splitLines(source).join("\n")}\n`;
	const lines = splitLines(text);
	const range = (from: number, to: number) => lines.move(from - 1, to - 1, 0, []);
	const sizeUpTo = (to: number) => range(1, to).reduce((size, line) => size + line.size() + 1, 0);
	const [first, last] = [sizeUpTo(startLine - 1) + 1, sizeUpTo(endLine)];
	const haystack = { text, tokenAt: createTokenFinder(text) };
	if (first > 1 && haystack.tokenAt(first - 1)?.kind === "string") return literal;

	const split = quoteSplitStatement(haystack, { first, last, text: `${toLf(replacement)}\n` });
	if (split !== undefined) {
		const problem = `The edit is in the middle of a statement, and ${SPLITS} Replace all of the statement.`;
		return { ok: false, error: `${problem} The nearest lines are:\n${split}` };
	}
	const filled = (from: number, to: number) => range(from, to).filter((line) => !isBlank(line));
	const around = {
		above: filled(1, startLine - 1).pop(),
		replaced: filled(startLine, endLine),
		below: filled(endLine + 1, lines.size()).shift(),
	};
	const indented = indentLikeNeighbours(text, around, splitLines(replacement));
	return replaceLines(source, startLine, endLine, indented.map((line) => `${line}\n`).join(""));
}

/** Whether a text that looks like a diff that only deletes, such as `-1,`, is Luau when it is put at these lines. */
export function isCodeAtLines(source: string, startLine: number, endLine: number, text: string): boolean {
	if (bareDiffKind(splitLines(text)) !== "only-deletes") return false;
	const replaced = replaceLines(source, startLine, endLine, text);
	return replaced.ok && parse(replaced.source).ok;
}
