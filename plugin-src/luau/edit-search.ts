import { trim } from "../std/trim";
import type { EditBlock } from "./edit-blocks";
import { isWholePiece, settingOf, type Haystack } from "./edit-fit";
import { indentOf, lineEnd, lineStart, withoutBlankEdges, type Range } from "./edit-lines";
import { Byte } from "./syntax/bytes";

export interface Match extends Range {
	/** `lines` and `before-comment` begin at the start of a line, and leave out the search's blank edges. */
	readonly extent: "lines" | "before-comment" | "piece";
}

export interface Matches {
	/** The matches of the best kind that there is. */
	readonly best: readonly Match[];
	readonly hasCommentedCopy: boolean;
}

/** No more matches than this are listed, since two already make a search ambiguous. */
export const MAX_MATCHES = 9;

/** The start of the line, if only indentation comes before this byte. */
function startOfIndent(text: string, position: number): number | undefined {
	for (let first = position; first > 1; first--) {
		const [byte] = text.byte(first - 1);
		if (byte === Byte.Newline) return first;
		if (byte !== Byte.Space && byte !== Byte.Tab) return undefined;
	}
	return 1;
}

/** Compares trimmed lines with the script's lines from byte `first` on. A comment may follow the last of them. */
function matchLinesAt({ text, tokenAt }: Haystack, first: number, wanted: readonly string[]): Match | undefined {
	let last = first - 2;
	for (const index of $range(0, wanted.size() - 1)) {
		const start = last + 2;
		last = lineEnd(text, start);
		const line = text.sub(start, last);
		if (trim(line) === wanted[index]) continue;
		const stop = start + indentOf(line).size() + wanted[index].size() - 1;
		if (index < wanted.size() - 1 || trim(text.sub(start, stop)) !== wanted[index]) return undefined;
		const dashes = text.find("^[ \t]*%-%-", stop + 1)[1];
		const comment = dashes === undefined ? undefined : tokenAt(dashes);
		const endsLine = comment?.kind === "comment" && comment.first > stop && comment.last >= last;
		return endsLine ? { first, last: stop, extent: "before-comment" } : undefined;
	}
	return { first, last, extent: "lines" };
}

function findLines(haystack: Haystack, search: readonly string[]): Match[] {
	const { text } = haystack;
	const wanted = withoutBlankEdges(search).map(trim);
	const matches: Match[] = [];
	// The longest line is likely to be the rarest, so it gives the fewest places to compare.
	const key = wanted.reduce((longest, line) => (line.size() > longest.size() ? line : longest));
	const linesAbove = wanted.indexOf(key);
	for (let [at] = text.find(key, 1, true); at !== undefined; [at] = text.find(key, at + 1, true)) {
		let first = startOfIndent(text, at);
		for (const _ of $range(1, linesAbove))
			first = first === undefined || first === 1 ? undefined : lineStart(text, first - 1);
		const match = first === undefined ? undefined : matchLinesAt(haystack, first, wanted);
		if (match !== undefined) matches.push(match);
	}
	return matches;
}

function findPieces(haystack: Haystack, block: EditBlock): Match[] {
	const { text } = haystack;
	const needle = block.search.join("\n");
	const matches: Match[] = [];
	let inCode = 0;
	for (let [first] = text.find(needle, 1, true); first !== undefined; [first] = text.find(needle, first + 1, true)) {
		const match: Match = { first, last: first + needle.size() - 1, extent: "piece" };
		if (!isWholePiece(haystack, match, block)) continue;
		matches.push(match);
		if (settingOf(haystack, match) === "code" && ++inCode === MAX_MATCHES) break;
	}
	return matches;
}

/** Whether the search is there with its own white space. Its first line may have lost some indentation. */
function isExact(text: string, match: Match, search: readonly string[]): boolean {
	const needle = search.join("\n");
	const first = text.find("%S", match.first)[0]! - needle.find("%S")[0]! + 1;
	return first >= 1 && text.sub(first, first + needle.size() - 1) === needle;
}

/**
 * Finds a block's search, which must not be all blank. In order of preference: whole lines exactly, whole lines with
 * other white space around them, lines that go on with a comment, and whole tokens within lines. The words of a
 * comment come after all of those, and commented-out code never matches.
 */
export function findMatches(haystack: Haystack, block: EditBlock): Matches {
	const lines = findLines(haystack, block.search);
	const whole = lines.filter(({ extent }) => extent === "lines");
	const kinds = [
		() => whole.filter((match) => isExact(haystack.text, match, block.search)),
		() => whole,
		() => lines,
		() => (block.isWholeLines === true ? [] : findPieces(haystack, block)),
	];
	let inWords: Match[] = [];
	let hasCommentedCopy = false;
	for (const find of kinds) {
		const found = { code: new Array<Match>(), words: new Array<Match>(), "commented-out": new Array<Match>() };
		for (const match of find()) {
			const alike = found[settingOf(haystack, match)];
			if (alike.size() < MAX_MATCHES) alike.push(match);
			if (found.code.size() === MAX_MATCHES) break;
		}
		if (!found.code.isEmpty()) return { best: found.code, hasCommentedCopy };
		if (inWords.isEmpty()) inWords = found.words;
		hasCommentedCopy ||= !found["commented-out"].isEmpty();
	}
	return { best: hasCommentedCopy ? [] : inWords, hasCommentedCopy };
}
