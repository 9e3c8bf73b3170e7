import { truncate } from "../std/text";

const GAP = " […] ";
/** Less of a text than this says too little to be worth its room. */
const MIN_TEXT_BYTES = 160;

/** Counts a line break after each. */
export function bytesOf(texts: readonly string[]): number {
	return texts.reduce((bytes, text) => bytes + text.size() + 1, 0);
}

/** Cuts out the middle of a text, since what is wanted tends to stand before or after whatever was pasted. */
export function shorten(text: string, maxBytes: number): string {
	if (text.size() <= maxBytes) return text;
	const room = math.max(maxBytes - GAP.size(), 0);
	// `truncate` may stop up to three bytes early, to keep a character whole.
	const beforeTail = truncate(text, text.size() - math.floor(room / 3) + 3);
	return truncate(text, (room * 2) / 3) + GAP + text.sub(beforeTail.size() + 1);
}

/**
 * Fits texts into `maxBytes`, in their order. The longest are shortened first. If that is not enough, those that are
 * worth least are left out: by default the oldest.
 */
export function shortenAll(
	texts: readonly string[],
	maxBytes: number,
	worthOf = (_text: string, index: number) => index,
): readonly string[] {
	if (bytesOf(texts) <= maxBytes) return texts;
	const ranked = texts.map((text, index) => ({ text, index, worth: worthOf(text, index) }));
	let room = maxBytes;
	const kept = ranked
		.sort((a, b) => (a.worth === b.worth ? a.index > b.index : a.worth > b.worth))
		.filter(({ text }) => {
			const bytes = math.min(text.size(), MIN_TEXT_BYTES) + 1;
			if (bytes > room) return false;
			room -= bytes;
			return true;
		});
	room = maxBytes;
	kept
		.sort((a, b) => a.text.size() < b.text.size())
		.forEach((each, position) => {
			each.text = shorten(each.text, math.floor(room / (kept.size() - position)) - 1);
			room -= each.text.size() + 1;
		});
	return kept.sort((a, b) => a.index < b.index).map(({ text }) => text);
}
