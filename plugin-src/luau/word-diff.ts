import { pairEqualItems } from "./myers";

/** A stretch of a line. A line's spans, joined, are that line. */
export interface Span {
	readonly text: string;
	readonly changed: boolean;
}

/** Words, runs of space, and single marks. Bytes above ASCII count as letters, so no character is ever split. */
function splitWords(line: string): string[] {
	const words: string[] = [];
	let position = 1;
	while (position <= line.size()) {
		const last = line.find("^[%w_\x80-\xff]+", position)[1] ?? line.find("^%s+", position)[1] ?? position;
		words.push(line.sub(position, last));
		position = last + 1;
	}
	return words;
}

function toSpans(words: ReadonlyArray<string>, kept: ReadonlySet<number>): Span[] {
	const spans: Span[] = [];
	let run: string[] = [];
	words.forEach((text, index) => {
		run.push(text);
		if (index < words.size() - 1 && kept.has(index) === kept.has(index + 1)) return;
		spans.push({ text: run.join(""), changed: !kept.has(index) });
		run = [];
	});
	return spans;
}

/** Marks the words that differ between two versions of a line. */
export function diffWords(oldLine: string, newLine: string): { before: Span[]; after: Span[] } {
	const oldWords = splitWords(oldLine);
	const newWords = splitWords(newLine);
	const keptOld = new Set<number>();
	const keptNew = new Set<number>();
	for (const [oldIndex, newIndex] of pairEqualItems(oldWords, newWords)) {
		keptOld.add(oldIndex);
		keptNew.add(newIndex);
	}
	return { before: toSpans(oldWords, keptOld), after: toSpans(newWords, keptNew) };
}
