import type { Link, Span } from "./rich-text";

/** Text that a line does not break within. It holds one link at most, and any punctuation that touches that. */
export interface Word {
	readonly spans: Span[];
	link?: Link;
}

export function countWords(text: string): number {
	return text.gsub("%S+", "")[1];
}

/** The words of each line. An object's address stays in one piece, even with spaces in it. */
export function toWords(spans: readonly Span[]): Word[][] {
	const lines: Word[][] = [[]];
	let word: Word | undefined;
	const add = (piece: Span) => {
		const isSecondLink = piece.link !== undefined && word?.link !== undefined && word.link !== piece.link;
		if (word === undefined || isSecondLink) {
			word = { spans: [] };
			lines[lines.size() - 1].push(word);
		}
		word.spans.push(piece);
		word.link ??= piece.link;
	};
	for (const span of spans) {
		if (span.link?.kind === "place") {
			add(span);
			continue;
		}
		for (const [text, gap] of span.text.gmatch("(%S*)(%s?)")) {
			if (text !== "") add({ ...span, text: text as string });
			if (gap !== "") word = undefined;
			if (gap === "\n") lines.push([]);
		}
	}
	return lines;
}
