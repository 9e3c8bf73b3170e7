import { diffWords, type Span as Word } from "../../luau/word-diff";
import type { PatchLineView } from "../../store/view";
import { addLine, type CodeRow } from "../code/code-rows";
import { drawable } from "../text/drawable";
import type { Span } from "../text/rich-text";
import type { ColorRole } from "../theme";

type Diff = readonly PatchLineView[];
type Words = readonly Word[];

const CONTEXT_LINES = 3;
/** A fold takes a row itself, so fewer lines than this are simply shown. */
const MIN_FOLD = 2;
/** Rows are built without yielding, so word diffs stop after this many line pairs. */
const MAX_WORD_DIFFS = 1000;

/** The index after the run of `kind` that starts at `from`. */
function endOfRun(lines: Diff, from: number, kind: PatchLineView["kind"]): number {
	let index = from;
	while (index < lines.size() && lines[index].kind === kind) index++;
	return index;
}

function sharesAWord(words: Words): boolean {
	return words.some((word) => !word.changed && word.text.find("%w")[0] !== undefined);
}

function toSpans(words: Words, highlight: ColorRole): Span[] {
	return words.map(({ text, changed }) => ({ text, highlight: changed ? highlight : undefined }));
}

/** Pairs each removed line with the added line in the same position, and marks the words that differ. */
export function changedWords(lines: Diff): ReadonlyMap<number, readonly Span[]> {
	const spans = new Map<number, readonly Span[]>();
	let budget = MAX_WORD_DIFFS;
	for (let index = 0; index < lines.size() && budget > 0;) {
		const firstAdded = endOfRun(lines, index, "removed");
		const stop = endOfRun(lines, firstAdded, "added");
		const pairCount = math.min(firstAdded - index, stop - firstAdded, budget);
		budget -= pairCount;
		for (let pair = 0; pair < pairCount; pair++) {
			const { before, after } = diffWords(drawable(lines[index + pair].text), drawable(lines[firstAdded + pair].text));
			if (!sharesAWord(after)) continue;
			spans.set(index + pair, toSpans(before, "error"));
			spans.set(firstAdded + pair, toSpans(after, "ok"));
		}
		index = math.max(stop, index + 1);
	}
	return spans;
}

/** A unified diff, with unchanged lines folded away unless they are near a change or their fold is in `unfolded`. */
export function diffRows(
	lines: Diff,
	words: ReadonlyMap<number, readonly Span[]>,
	unfolded: readonly number[],
	headingOf?: (block: number) => CodeRow,
): CodeRow[] {
	const rows = new Array<CodeRow>();
	const show = (from: number, stop: number) => {
		for (let index = from; index < stop; index++) {
			const { kind, text, oldLine, newLine, block } = lines[index];
			if (headingOf !== undefined && block !== undefined && block !== lines[index - 1]?.block)
				rows.push(headingOf(block));
			addLine(rows, { kind, lineNumber: newLine ?? oldLine, spans: words.get(index) ?? [{ text: drawable(text) }] });
		}
	};
	for (let index = 0; index < lines.size();) {
		const stop = endOfRun(lines, index, lines[index].kind);
		// A saved patch lacks the lines that are far from a change, so there is nothing to unfold.
		const isWhole = (lines[stop - 1].newLine ?? 0) - (lines[index].newLine ?? 0) === stop - 1 - index;
		const foldFrom = index === 0 ? 0 : index + CONTEXT_LINES;
		const foldTo = stop === lines.size() ? stop : stop - CONTEXT_LINES;
		if (lines[index].kind === "same" && isWhole && foldTo - foldFrom >= MIN_FOLD && !unfolded.includes(index)) {
			show(index, foldFrom);
			rows.push({ kind: "fold", id: index, count: foldTo - foldFrom });
			show(foldTo, stop);
		} else {
			show(index, stop);
		}
		index = stop;
	}
	return rows;
}
