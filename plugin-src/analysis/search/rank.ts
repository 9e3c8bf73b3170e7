// Puts the place's pieces of code in the order of their use to a request. `npm run bench -- retrieval` measures it.
import type { Pacer } from "../../std/pacer";
import type { Source } from "./code-index";
import { followLinks } from "./follow-links";
import type { Piece } from "./indexed-text";
import { matchWords } from "./match";
import type { Query } from "./query";
import { piecesInStack } from "./stack-lines";
import { createVendorTest } from "./standing";

/** The best few pieces pass some of their score along their links. */
const SEEDS = 5;
const NEIGHBOUR_SHARE = 0.2;
/** More for a script's first pieces, which hold its settings and its requires. */
const HEAD_BONUS = 0.5;
/** What is left of the score of a table of data, and of other people's code. */
const DATA_FACTOR = 0.35;
const VENDOR_FACTOR = 0.5;
const ATTENDED_PIECES = 8;
/** These are shares of the best score. */
const ATTENTION_BONUS = 0.3;
const MIN_SHARE = 0.12;
/** Scores are put in this many grades rather than sorted, since a sort cannot yield. */
const GRADES = 1000;

/** What is known of a request besides its words. */
export interface Clues {
	/** The request and its errors, in which to look for a stack's lines. */
	readonly text: string;
	/** Scripts that are selected or open, or that the chat has changed. */
	readonly attended: ReadonlySet<Instance>;
}

export interface Ranked {
	readonly source: Source;
	readonly piece: Piece;
}

function bestOf(scores: ReadonlyMap<Piece, number>, pace: Pacer): [Piece, number][] {
	const best: [Piece, number][] = [];
	for (const [piece, score] of scores) {
		pace();
		if (best.size() === SEEDS && score <= best[SEEDS - 1][1]) continue;
		const place = best.findIndex(([, other]) => score > other);
		best.insert(place < 0 ? best.size() : place, [piece, score]);
		if (best.size() > SEEDS) best.pop();
	}
	return best;
}

/** The pieces that have anything to do with the request, best first. Yields. */
export function rankPieces(sources: readonly Source[], query: Query, { text, attended }: Clues, pace: Pacer): Ranked[] {
	const matches = matchWords(sources, query, pace);
	const own = matches.pieces;
	const bestMatch = bestOf(own, pace)[0]?.[1] ?? 1;
	const inStack = piecesInStack(text, sources, pace);
	inStack.forEach((piece, depth) => own.set(piece, (own.get(piece) ?? 0) + bestMatch * (1 + 1 / (1 + depth))));
	const gains = followLinks(sources, new Map(bestOf(own, pace)), pace);

	const isVendored = createVendorTest();
	const scored: (Ranked & { readonly score: number })[] = [];
	let best = 0;
	for (const source of sources) {
		pace();
		const { pieces, scripts, logic } = source;
		const isAttended = scripts.some((target) => attended.has(target));
		// A long script's bonus is spread thin, or its other pieces would crowd out the matches in other scripts.
		const attention = isAttended ? ATTENTION_BONUS * math.min(1, ATTENDED_PIECES / pieces.size()) : 0;
		const shared = matches.sources.get(source)! + attention * bestMatch;
		const isMeant = isAttended || matches.named.has(source);
		const factor = isMeant
			? isAttended
				? 1 + ATTENTION_BONUS
				: 1
			: math.min(1, DATA_FACTOR + 2 * logic) * (isVendored(source) ? VENDOR_FACTOR : 1);
		pieces.forEach((piece, index) => {
			pace();
			const beside = math.max(own.get(pieces[index - 1]) ?? 0, own.get(pieces[index + 1]) ?? 0);
			const sum = (own.get(piece) ?? 0) + (gains.get(piece) ?? 0) + NEIGHBOUR_SHARE * beside;
			const score = (sum + shared * (1 + HEAD_BONUS / (1 + index))) * (inStack.includes(piece) ? 1 : factor);
			if (score > 0) scored.push({ source, piece, score });
			best = math.max(best, score);
		});
	}

	const grades = new Map<number, Ranked[]>();
	for (const each of scored) {
		pace();
		const grade = math.floor((GRADES * each.score) / best);
		(grades.get(grade) ?? grades.set(grade, []).get(grade)!).push(each);
	}
	const ranked: Ranked[] = [];
	for (const grade of $range(GRADES, GRADES * MIN_SHARE, -1)) {
		pace();
		for (const each of grades.get(grade) ?? []) ranked.push(each);
	}
	return ranked;
}
