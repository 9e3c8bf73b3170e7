import type { Pacer } from "../../std/pacer";
import type { Source } from "./code-index";
import type { Piece } from "./indexed-text";

/** The share of a piece's score that passes along each kind of link. */
const SHARE = { callee: 0.4, caller: 0.3, channel: 0.7 };
/** A name that more pieces define or use than this leads nowhere in particular. */
const MAX_DEFINITIONS = 4;
const MAX_CHANNEL_ENDS = 6;

type Holders = Map<string, Piece[]>;

/**
 * What the best pieces pass on to the functions that they call, to their callers, and to the other ends of their remotes.
 * Yields.
 */
export function followLinks(
	sources: readonly Source[],
	seeds: ReadonlyMap<Piece, number>,
	pace: Pacer,
): Map<Piece, number> {
	const [definers, callers, ends]: Holders[] = [new Map(), new Map(), new Map()];
	for (const [{ calls, defines, channels }] of seeds) {
		for (const name of [...calls, ...defines, ...channels])
			for (const holders of [definers, callers, ends]) holders.set(name, []);
	}
	for (const { pieces } of sources) {
		for (const piece of pieces) {
			pace();
			for (const name of piece.defines) definers.get(name)?.push(piece);
			for (const name of piece.calls) callers.get(name)?.push(piece);
			for (const name of piece.channels) ends.get(name)?.push(piece);
		}
	}

	const gains = new Map<Piece, number>();
	for (const [seed, score] of seeds) {
		pace();
		const pass = (pieces: readonly Piece[], share: number) => {
			for (const piece of pieces) if (piece !== seed) gains.set(piece, math.max(gains.get(piece) ?? 0, share * score));
		};
		const isDistinct = (name: string) => definers.get(name)!.size() <= MAX_DEFINITIONS;
		const spread = (name: string) => math.sqrt(math.max(callers.get(name)!.size(), 1));
		for (const name of [...seed.calls, ...seed.channels])
			if (isDistinct(name)) pass(definers.get(name)!, SHARE.callee / spread(name));
		for (const name of seed.defines) if (isDistinct(name)) pass(callers.get(name)!, SHARE.caller / spread(name));
		for (const name of seed.channels) {
			const others = ends.get(name)!;
			if (others.size() <= MAX_CHANNEL_ENDS) pass(others, SHARE.channel / math.sqrt(math.max(others.size() - 1, 1)));
		}
	}
	return gains;
}
