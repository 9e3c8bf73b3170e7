import { toValidUtf8, truncate } from "../std/text";

/** Bytes `first` to `last` of a script, both counted from 1 and included. */
export interface Match {
	readonly first: number;
	readonly last: number;
}

/** A script with LF line endings, prepared for searching. */
export interface Haystack {
	readonly text: string;
	readonly lines: ReadonlyArray<string>;
	readonly trimmed: ReadonlyArray<string>;
	readonly lineStarts: ReadonlyArray<number>;
}

/** A search stops after this many matches, since two already make it ambiguous. */
export const MAX_MATCHES = 9;
const MAX_QUOTED_LINES = 12;
const MAX_QUOTED_BYTES = 200;
const MIN_SIMILARITY = 0.3;
const WORD = "[%w_]+";

function trim(line: string): string {
	const [first] = line.find("%S");
	return first === undefined ? "" : (line.match(".*%S", first)[0] as string);
}

/** Prepares a script whose line endings are LF. */
export function toHaystack(text: string): Haystack {
	const lines = text.split("\n");
	const lineStarts: number[] = [];
	let position = 1;
	for (const line of lines) {
		lineStarts.push(position);
		position += line.size() + 1;
	}
	return { text, lines, trimmed: lines.map(trim), lineStarts };
}

/** The number of the line that holds a byte. */
export function lineAt({ lineStarts }: Haystack, position: number): number {
	const following = lineStarts.findIndex((start) => start > position);
	return following === -1 ? lineStarts.size() : following;
}

function splitsWord(text: string, position: number): boolean {
	return position > 1 && text.find("^[%w_][%w_]", position - 1)[0] !== undefined;
}

function findExact(text: string, needle: string): Match[] {
	// A needle without white space may match inside a word. Others may not: `price = 5` must not match `price = 50`.
	const isFragment = needle.find("%s")[0] === undefined;
	const matches: Match[] = [];
	let first = text.find(needle, 1, true)[0];
	while (first !== undefined && matches.size() < MAX_MATCHES) {
		const last = first + needle.size() - 1;
		if (isFragment || !(splitsWord(text, first) || splitsWord(text, last + 1))) matches.push({ first, last });
		first = text.find(needle, first + 1, true)[0];
	}
	return matches;
}

function trimAll(search: ReadonlyArray<string>): string[] {
	const wanted = search.map(trim);
	while (wanted[wanted.size() - 1] === "") wanted.pop();
	while (wanted[0] === "") wanted.shift();
	return wanted;
}

function findTrimmed({ lines, trimmed, lineStarts }: Haystack, wanted: ReadonlyArray<string>): Match[] {
	const matches: Match[] = [];
	for (const index of $range(0, lines.size() - wanted.size())) {
		let equal = 0;
		while (equal < wanted.size() && trimmed[index + equal] === wanted[equal]) equal++;
		if (equal < wanted.size()) continue;
		const lastIndex = index + equal - 1;
		matches.push({ first: lineStarts[index], last: lineStarts[lastIndex] + lines[lastIndex].size() - 1 });
		if (matches.size() === MAX_MATCHES) break;
	}
	return matches;
}

/**
 * Finds exact matches, or else matches that ignore the white space around each line. `search` must not be all blank.
 */
export function findMatches(haystack: Haystack, search: ReadonlyArray<string>): Match[] {
	const exact = findExact(haystack.text, search.join("\n"));
	return exact.isEmpty() ? findTrimmed(haystack, trimAll(search)) : exact;
}

function wordsOf(line: string): Set<string> {
	const words = new Set<string>();
	for (const [word] of line.lower().gmatch(WORD)) words.add(word as string);
	return words;
}

/** The share of their words that two lines have in common, from 0 to 1. */
function similarity(first: ReadonlySet<string>, second: ReadonlySet<string>): number {
	let shared = 0;
	for (const word of first) if (second.has(word)) shared++;
	return shared === 0 ? 0 : (2 * shared) / (first.size() + second.size());
}

/** The script's numbered lines that look most like the search, if any do. */
export function quoteNearest({ lines }: Haystack, search: ReadonlyArray<string>): string | undefined {
	const wanted = trimAll(search)
		.filter((_, index) => index < MAX_QUOTED_LINES)
		.map(wordsOf);
	const words = lines.map(wordsOf);
	let bestIndex: number | undefined;
	let bestScore = MIN_SIMILARITY;
	for (const index of $range(0, math.max(0, lines.size() - wanted.size()))) {
		let score = 0;
		for (const offset of $range(0, math.min(wanted.size(), lines.size()) - 1)) {
			score += similarity(wanted[offset], words[index + offset]);
		}
		if (score > bestScore) [bestIndex, bestScore] = [index, score];
	}
	if (bestIndex === undefined) return undefined;
	const quoted: string[] = [];
	for (const index of $range(bestIndex, math.min(lines.size(), bestIndex + wanted.size()) - 1)) {
		quoted.push(`${index + 1}: ${toValidUtf8(truncate(lines[index], MAX_QUOTED_BYTES))}`);
	}
	return quoted.join("\n");
}
