// Scores pieces and scripts by their words: BM25, with more for a word in a function's or a script's name.
import type { Pacer } from "../../std/pacer";
import type { Source } from "./code-index";
import type { Piece } from "./indexed-text";
import type { Query } from "./query";

const PIECE = { saturation: 1.2, lengthShare: 0.5, name: 0.7 };
const SCRIPT = { saturation: 2, lengthShare: 0.6, text: 0.3, name: 0.8, parent: 0.2 };

const PIECES_PER_PAUSE = 16;

/** A piece, and the positions in the query of the terms that it holds. */
interface Match {
	readonly piece: Piece;
	readonly held: readonly number[];
}

export interface Matches {
	readonly pieces: Map<Piece, number>;
	readonly sources: ReadonlyMap<Source, number>;
	/** The request holds every word of their names. */
	readonly named: ReadonlySet<Source>;
}

/** Yields. */
export function matchWords(sources: readonly Source[], query: Query, pace: Pacer): Matches {
	const terms = [...query].map(([term]) => term);
	const holders = terms.map(() => 0);
	const found = new Map<Source, Match[]>();
	let [pieceCount, length] = [0, 0];
	for (const source of sources) {
		const matching: Match[] = [];
		for (const piece of source.pieces) {
			if (++pieceCount % PIECES_PER_PAUSE === 0) pace();
			const { counts, nameTerms } = piece;
			let held: number[] | undefined;
			for (const index of $range(0, terms.size() - 1)) {
				if (!counts.has(terms[index]) && !nameTerms.has(terms[index])) continue;
				holders[index]++;
				(held ??= []).push(index);
			}
			if (held !== undefined) matching.push({ piece, held });
		}
		found.set(source, matching);
		length += source.length;
	}

	const worth = terms.map(
		(term, index) => query.get(term)! * math.log(1 + (pieceCount - holders[index] + 0.5) / (holders[index] + 0.5)),
	);
	const [pieceLength, sourceLength] = [math.max(length, 1) / pieceCount, math.max(length, 1) / sources.size()];
	const matches = { pieces: new Map<Piece, number>(), sources: new Map<Source, number>(), named: new Set<Source>() };
	let scoredCount = 0;
	for (const source of sources) {
		pace();
		const totals = terms.map(() => 0);
		for (const { piece, held } of found.get(source)!) {
			if (++scoredCount % PIECES_PER_PAUSE === 0) pace();
			const norm = 1 - PIECE.lengthShare + (PIECE.lengthShare * piece.length) / pieceLength;
			let score = 0;
			for (const index of held) {
				const term = terms[index];
				const count = piece.counts.get(term) ?? 0;
				totals[index] += count;
				const inText = (count * (PIECE.saturation + 1)) / (count + PIECE.saturation * norm);
				score += worth[index] * (inText + (piece.nameTerms.has(term) ? PIECE.name : 0));
			}
			matches.pieces.set(piece, score);
		}
		const { nameTerms: name, parentTerms: parent } = source;
		const norm = 1 - SCRIPT.lengthShare + (SCRIPT.lengthShare * source.length) / sourceLength;
		const scoreOf = (sum: number, term: string, index: number) => {
			const inName = name.has(term) ? SCRIPT.name : parent.has(term) ? SCRIPT.parent : 0;
			return sum + worth[index] * ((SCRIPT.text * totals[index]) / (totals[index] + SCRIPT.saturation * norm) + inName);
		};
		matches.sources.set(source, terms.reduce(scoreOf, 0));
		if (!name.isEmpty() && [...name].every((term) => (query.get(term) ?? 0) > 0.5)) matches.named.add(source);
	}
	return matches;
}
