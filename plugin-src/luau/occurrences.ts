// Literal search and replacement. Finding references and replacing text share it, so their counts agree.

const MATCHES_PER_PAUSE = 256;

/** Whether the character that begins at `position` is a letter, digit or `_`, of the Latin, Greek or Cyrillic alphabet. */
function isWordAt(text: string, position: number): boolean {
	return position >= 1 && text.find("^[%w_\xc3-\xd4]", position)[0] !== undefined;
}

/** The same for the character that ends there. Such letters have at most two bytes. */
function isWordUpTo(text: string, position: number): boolean {
	if (position < 1) return false;
	if (text.byte(position)[0] < 0x80) return isWordAt(text, position);
	return position > 1 && isWordAt(text, position - 1);
}

/** Whether the match at `first` begins or ends in the middle of a word. */
export function isInsideWord(text: string, first: number, size: number): boolean {
	const last = first + size - 1;
	return (isWordAt(text, first) && isWordUpTo(text, first - 1)) || (isWordUpTo(text, last) && isWordAt(text, last + 1));
}

/** The position of each match's first byte, from 1. Matches do not overlap. `needle` must not be empty. */
export function findOccurrences(text: string, needle: string, isWholeWord: boolean, pace: () => void): number[] {
	const positions: number[] = [];
	let [first] = text.find(needle, 1, true);
	for (let count = 1; first !== undefined; count++) {
		if (count % MATCHES_PER_PAUSE === 0) pace();
		const isMatch = !isWholeWord || !isInsideWord(text, first, needle.size());
		if (isMatch) positions.push(first);
		[first] = text.find(needle, first + (isMatch ? needle.size() : 1), true);
	}
	return positions;
}

/** The text with `replacement` in place of the `size` bytes at each position. */
export function replaceAt(text: string, positions: readonly number[], size: number, replacement: string): string {
	const kept: string[] = [];
	let from = 1;
	for (const position of positions) {
		kept.push(text.sub(from, position - 1));
		from = position + size;
	}
	kept.push(text.sub(from));
	return kept.join(replacement);
}
