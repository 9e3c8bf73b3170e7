import { splitLines, toLf } from "../std/text";
import { EditBlock, isBlockMarker, readEditBlocks } from "./edit-blocks";
import { findMatches, Haystack, lineAt, Match, MAX_MATCHES, quoteNearest, toHaystack } from "./edit-search";

/** The edited script, with LF line endings, or what is wrong with the edit and how to put it right. */
export type EditResult = { ok: true; source: string } | { ok: false; error: string };

interface Splice extends Match {
	readonly blockNumber: number;
	readonly text: string;
}

function isBlank(text: string): boolean {
	return text.find("%S")[0] === undefined;
}

/** Whether the text is meant as SEARCH/REPLACE blocks, well formed or not, rather than as a whole script. */
export function hasEditBlocks(text: string): boolean {
	return splitLines(text).some(isBlockMarker);
}

/** Extends a deletion that would leave its lines blank, so that the lines are removed too. */
function widenToLines(haystack: Haystack, match: Match): Match {
	const { text, lineStarts } = haystack;
	const first = lineStarts[lineAt(haystack, match.first) - 1];
	const last = text.find("\n", match.last + 1, true)[0] ?? text.size();
	return isBlank(text.sub(first, match.first - 1)) && isBlank(text.sub(match.last + 1, last)) ? { first, last } : match;
}

function describeMiss(haystack: Haystack, block: EditBlock): string {
	const quoted = quoteNearest(haystack, block.search);
	const advice = "Copy it from the script as it was before any of these blocks.";
	if (quoted === undefined) return `its SEARCH text is not in the script, nor is anything like it. ${advice}`;
	return `its SEARCH text is not in the script. ${advice} The nearest lines are:\n${quoted}`;
}

function describeRepeats(haystack: Haystack, matches: ReadonlyArray<Match>): string {
	const count = `${matches.size()}${matches.size() === MAX_MATCHES ? " or more" : ""}`;
	const lines = matches.map((match) => lineAt(haystack, match.first)).join(", ");
	return `its SEARCH text matches ${count} times, at lines ${lines}. Add neighbouring lines so that it matches once.`;
}

/** The range that a block replaces, or an error message. */
function locate(haystack: Haystack, block: EditBlock): Match | string {
	if (block.search.every(isBlank)) {
		if (isBlank(haystack.text)) return { first: 1, last: haystack.text.size() };
		return "its SEARCH text is empty. To insert, search for a neighbouring line and repeat it in the replacement.";
	}
	const matches = findMatches(haystack, block.search);
	if (matches.isEmpty()) return describeMiss(haystack, block);
	if (matches.size() > 1) return describeRepeats(haystack, matches);
	return block.replacement.isEmpty() ? widenToLines(haystack, matches[0]) : matches[0];
}

function applySplices(haystack: Haystack, splices: Splice[]): EditResult {
	splices.sort((a, b) => (a.first === b.first ? a.blockNumber < b.blockNumber : a.first < b.first));
	const pieces: string[] = [];
	let previous: Splice | undefined;
	for (const splice of splices) {
		if (previous !== undefined && (splice.first <= previous.last || splice.first === previous.first)) {
			const pair = `${previous.blockNumber} and ${splice.blockNumber}`;
			const line = lineAt(haystack, splice.first);
			return { ok: false, error: `Blocks ${pair} overlap at line ${line}. Merge them into one block.` };
		}
		pieces.push(haystack.text.sub((previous?.last ?? 0) + 1, splice.first - 1), splice.text);
		previous = splice;
	}
	pieces.push(haystack.text.sub((previous?.last ?? 0) + 1));
	return { ok: true, source: pieces.join("") };
}

/** Applies all of the blocks or none. Each must match the original source once; replacements are literal. */
export function applyEditBlocks(source: string, blocks: string): EditResult {
	const read = readEditBlocks(blocks);
	if (!read.ok) return read;
	const haystack = toHaystack(toLf(source));
	const splices: Splice[] = [];
	const problems: string[] = [];
	read.blocks.forEach((block, index) => {
		const found = locate(haystack, block);
		if (typeIs(found, "string")) problems.push(`Block ${index + 1}: ${found}`);
		else splices.push({ ...found, blockNumber: index + 1, text: block.replacement.join("\n") });
	});
	if (problems.isEmpty()) return applySplices(haystack, splices);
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
