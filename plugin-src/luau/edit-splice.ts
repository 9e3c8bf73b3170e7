import { trim } from "../std/trim";
import type { EditBlock } from "./edit-blocks";
import type { Haystack } from "./edit-fit";
import { reindent } from "./edit-indent";
import { indentOf, isBlank, lineEnd, lineStart, withoutBlankEdges, type Range } from "./edit-lines";
import type { Match } from "./edit-search";

/** The text that takes the place of a range. */
export interface Splice extends Range {
	readonly text: string;
}

/** How many blank lines there are before the first that is not, and after the last. */
function blankEdges(lines: readonly string[]): { above: number; below: number } {
	const above = lines.findIndex((line) => !isBlank(line));
	if (above < 0) return { above: lines.size(), below: 0 };
	return { above, below: lines.size() - above - withoutBlankEdges(lines).size() };
}

/** Extends a deletion that would leave its lines blank, so that the lines are removed too. */
function deletion(text: string, range: Range): Splice {
	const first = lineStart(text, range.first);
	const last = math.min(lineEnd(text, range.last + 1) + 1, text.size());
	const isAlone = isBlank(text.sub(first, range.first - 1)) && isBlank(text.sub(range.last + 1, last));
	return isAlone ? { first, last, text: "" } : { first: range.first, last: range.last, text: "" };
}

function isInString({ tokenAt }: Haystack, position: number): boolean {
	const token = tokenAt(position);
	return token?.kind === "string" && token.first < position;
}

function splicePiece(haystack: Haystack, match: Match, { search, replacement }: EditBlock): Splice {
	const { text } = haystack;
	if (replacement.isEmpty()) return deletion(text, match);
	let lines: readonly string[] = replacement;
	if (search.size() === 1 && lines.size() > 1 && !isBlank(lines[0]) && !isInString(haystack, match.first)) {
		const start = lineStart(text, match.first);
		const indented = reindent(text, { search, matched: [text.sub(start, match.last)], replacement });
		lines = indented.map((line, index) => (index === 0 ? replacement[0] : line));
	}
	return { first: match.first, last: match.last, text: lines.join("\n") };
}

function spliceLines(haystack: Haystack, match: Match, block: EditBlock): Splice {
	const { text } = haystack;
	const search = withoutBlankEdges(block.search);
	const matched = text.sub(match.first, match.last).split("\n");
	const replacement = withoutBlankEdges(block.replacement);
	const isText = isInString(haystack, match.first) && indentOf(search[0]) === indentOf(matched[0]);
	const lines = [...(isText ? replacement : reindent(text, { search, matched, replacement }))];
	let { first, last } = match;

	// A comment after the match stays with its line, when that line is kept and others are added below it.
	const keptIndex = lines.findIndex((line) => trim(line) === trim(search[search.size() - 1]));
	const commentIndex = keptIndex < 0 && search.size() === 1 ? 0 : keptIndex;
	if (match.extent === "before-comment" && commentIndex >= 0 && !lines.isEmpty()) {
		last = lineEnd(text, last);
		lines[commentIndex] += text.sub(match.last + 1, last);
	}

	// Blank lines around the match are added or removed by how many more or fewer the replacement has.
	const [old, wanted] = [blankEdges(block.search), blankEdges(block.replacement)];
	for (const _ of $range(1, wanted.above - old.above)) lines.unshift("");
	for (const _ of $range(1, wanted.below - old.below)) lines.push("");
	for (const _ of $range(1, old.above - wanted.above)) {
		if (first > 1 && isBlank(text.sub(lineStart(text, first - 1), first - 1))) first = lineStart(text, first - 1);
	}
	for (const _ of $range(1, old.below - wanted.below)) {
		const blankEnd = text.find("^\n[ \t]*\n", last + 1)[1];
		if (blankEnd !== undefined) last = blankEnd - 1;
	}
	return lines.isEmpty() ? deletion(text, { first, last }) : { first, last, text: lines.join("\n") };
}

/** What a block does to the script at its match. */
export function toSplice(haystack: Haystack, match: Match, block: EditBlock): Splice {
	return match.extent === "piece" ? splicePiece(haystack, match, block) : spliceLines(haystack, match, block);
}
