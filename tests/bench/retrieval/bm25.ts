// The baseline: plain BM25 over pieces of 50 lines, with identifiers split into words.
const PIECE_LINES = 50;
const K1 = 1.2;
const B = 0.75;

export interface Piece {
	readonly file: string;
	readonly text: string;
}

function wordsOf(text: string): string[] {
	return (text.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

/** Gives the function that fills a number of characters with the best pieces for a request. Headings cost it nothing. */
export function createBm25(scripts: ReadonlyMap<string, string>): (request: string, characters: number) => Piece[] {
	const pieces = [...scripts].flatMap(([file, source]) => {
		const lines = source.split("\n");
		return Array.from({ length: Math.ceil(lines.length / PIECE_LINES) }, (_, index) => {
			const text = lines.slice(index * PIECE_LINES, (index + 1) * PIECE_LINES).join("\n");
			const words = wordsOf(`${file} ${text}`);
			const counts = new Map<string, number>();
			for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
			return { file, text, counts, length: words.length };
		});
	});
	const meanLength = pieces.reduce((sum, { length }) => sum + length, 0) / pieces.length;

	return (request, characters) => {
		const terms = [...new Set(wordsOf(request))].map((word) => {
			const holders = pieces.filter(({ counts }) => counts.has(word)).length;
			return { word, rarity: Math.log(1 + (pieces.length - holders + 0.5) / (holders + 0.5)) };
		});
		const scored = pieces.map((piece) => {
			const norm = K1 * (1 - B + (B * piece.length) / meanLength);
			const score = terms.reduce((sum, { word, rarity }) => {
				const count = piece.counts.get(word) ?? 0;
				return sum + (rarity * count * (K1 + 1)) / (count + norm);
			}, 0);
			return { piece, score };
		});
		let room = characters;
		return scored
			.sort((first, second) => second.score - first.score)
			.flatMap(({ piece }) => (piece.text.length <= room ? ((room -= piece.text.length), [piece]) : []));
	};
}
