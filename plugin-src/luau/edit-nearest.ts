import { toValidUtf8, truncate } from "../std/text";
import { trim } from "../std/trim";
import { withoutBlankEdges } from "./edit-lines";

const MAX_QUOTED_LINES = 12;
const MAX_QUOTED_BYTES = 200;
const MIN_SIMILARITY = 0.3;
const WORD = "[%w_]+";

function wordsOf(line: string): Set<string> {
	const words = new Set<string>();
	for (const [word] of line.lower().gmatch(WORD)) words.add(word as string);
	return words;
}

/** The share of their words that two lines have in common, from 0 to 1. */
export function similarity(first: ReadonlySet<string>, second: ReadonlySet<string>): number {
	let shared = 0;
	for (const word of first) if (second.has(word)) shared++;
	return shared === 0 ? 0 : (2 * shared) / (first.size() + second.size());
}

/** Lines `first` to `last`, counted from 1, with their numbers. The middle of a long run is left out. */
export function quoteLines(lines: readonly string[], first: number, last: number): string {
	const quoted: string[] = [];
	for (const number of $range(first, math.min(lines.size(), last))) {
		if (math.min(number - first, last - number) >= MAX_QUOTED_LINES / 2) continue;
		quoted.push(`${number}: ${toValidUtf8(truncate(lines[number - 1], MAX_QUOTED_BYTES))}`);
	}
	return quoted.join("\n");
}

/** The script's numbered lines that look most like the search, if any do. */
export function quoteNearest(text: string, search: ReadonlyArray<string>): string | undefined {
	const lines = text.split("\n");
	const wanted = withoutBlankEdges(search)
		.filter((_, index) => index < MAX_QUOTED_LINES)
		.map(wordsOf);
	const words = lines.map(wordsOf);
	const opening = trim(withoutBlankEdges(search)[0]);
	let bestIndex: number | undefined;
	let bestScore = MIN_SIMILARITY;
	for (const index of $range(0, math.max(0, lines.size() - wanted.size()))) {
		// A long line that contains the search shares few of its words with it, and is still the one that was meant.
		let score = lines[index].find(opening, 1, true)[0] === undefined ? 0 : MIN_SIMILARITY;
		for (const offset of $range(0, math.min(wanted.size(), lines.size()) - 1)) {
			score += similarity(wanted[offset], words[index + offset]);
		}
		if (score > bestScore) [bestIndex, bestScore] = [index, score];
	}
	if (bestIndex === undefined) return undefined;
	return quoteLines(lines, bestIndex + 1, bestIndex + wanted.size());
}
