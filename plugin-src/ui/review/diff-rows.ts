import { diffWords, type Span as Word } from "../../luau/word-diff";
import { counted } from "../../std/wording";
import type { PatchLineView, ReviewEntry } from "../../store/view";
import { addLine, type CodeRow } from "../code/code-rows";
import { drawable } from "../text/drawable";
import type { Span } from "../text/rich-text";
import type { ColorRole } from "../theme";

type Diff = readonly PatchLineView[];
export type Hunks = Extract<ReviewEntry, { kind: "patch" }>["hunks"];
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

function hunkHeading(hunks: Hunks, id: number): CodeRow {
	const { reverted } = hunks[id];
	const text = `Change ${id + 1} of ${hunks.size()}${reverted ? " · reverted" : ""}`;
	return { kind: "heading", text, button: { id, text: reverted ? "Reapply this" : "Revert this" } };
}

/** How many lines a saved patch lacks just before this one. */
function missingBefore(lines: Diff, index: number): number {
	if (index === 0 || lines[index].kind !== "same" || lines[index - 1].kind !== "same") return 0;
	return (lines[index].newLine ?? 0) - (lines[index - 1].newLine ?? 0) - 1;
}

/**
 * A unified diff, with unchanged lines folded away unless they are near a change or their fold is in `unfolded`. With
 * more than one hunk, each has a heading whose button reverts it alone.
 */
export function diffRows(
	lines: Diff,
	words: ReadonlyMap<number, readonly Span[]>,
	unfolded: readonly number[],
	hunks: Hunks = [],
): CodeRow[] {
	const rows = new Array<CodeRow>();
	const show = (from: number, stop: number) => {
		for (let index = from; index < stop; index++) {
			const { kind, text, oldLine, newLine, block } = lines[index];
			const missing = missingBefore(lines, index);
			if (missing > 0) rows.push({ kind: "heading", text: `${counted(missing, "unchanged line")} left out` });
			if (hunks.size() > 1 && block !== undefined && block !== lines[index - 1]?.block)
				rows.push(hunkHeading(hunks, block));
			const reverted = block !== undefined && hunks[block].reverted;
			// What a reverted hunk added is no longer in the script.
			const plain = [{ text: drawable(text), struck: reverted && kind === "added" }];
			const spans = reverted ? plain : (words.get(index) ?? plain);
			addLine(rows, { kind, lineNumber: newLine ?? oldLine, spans, reverted });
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
