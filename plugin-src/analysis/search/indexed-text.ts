import { functionsIn, outlineOf, type NamedFunction } from "../../luau/outline";
import type { Pacer } from "../../std/pacer";
import { aliasesIn, lastName, linksIn, type Links } from "./links";
import { cutIntoSpans, lineStarts } from "./pieces";
import { termsIn, WORD } from "./terms";

const WORDS_PER_PAUSE = 200;
/** No request has room for a longer piece, which is one line of data. */
const MAX_PIECE_BYTES = 8000;
/** The keywords that tell logic from data. */
const LOGIC = new Set("if then function local return for end".split(" "));
const OTHER_KEYWORDS = new Set("and break do else elseif false in nil not or repeat true until while".split(" "));

/** A part of a script that is ranked and shown as one. */
export interface Piece extends Links {
	readonly firstLine: number;
	readonly lastLine: number;
	/** Its first and last byte, without the final line break. */
	readonly start: number;
	readonly stop: number;
	/** The functions and tables that it is a part of, outermost first. */
	readonly within: readonly string[];
	/** The bare names of the functions and tables that it holds or is a part of. */
	readonly defines: readonly string[];
	/** How often each term is in it. */
	readonly counts: ReadonlyMap<string, number>;
	/** The terms in the names of what it holds or is a part of. */
	readonly nameTerms: ReadonlySet<string>;
	readonly length: number;
}

export interface IndexedFunction extends NamedFunction {
	readonly bareName: string;
	/** Where its first line starts. */
	readonly start: number;
}

/** All that is known of one text. Twins share it. */
export interface IndexedText {
	readonly text: string;
	readonly lineCount: number;
	readonly pieces: readonly Piece[];
	readonly functions: readonly IndexedFunction[];
	/** The names by which it may use a module. */
	readonly modules: ReadonlySet<string>;
	/** Keywords such as `if` for each line. A table of data has few. */
	readonly logic: number;
	readonly length: number;
}

/** `split` is `termsOf`, or a cache of it. Yields. */
export function indexText(text: string, split: (word: string) => readonly string[], pace: Pacer): IndexedText {
	const starts = lineStarts(text, pace);
	const blocks = outlineOf(text, pace);
	const aliases = aliasesIn(text, pace);
	const modules = new Set<string>();
	const pieces: Piece[] = [];
	let [keywords, words, total] = [0, 0, 0];
	for (const { firstLine, lastLine, within, holds } of cutIntoSpans(text, starts, blocks, pace)) {
		const [start, stop] = [starts[firstLine - 1], starts[lastLine] - 2];
		const code = text.sub(start, math.min(stop, start + MAX_PIECE_BYTES));
		const counts = new Map<string, number>();
		let length = 0;
		for (const [found] of code.gmatch(WORD)) {
			const word = found as string;
			if (++words % WORDS_PER_PAUSE === 0) pace();
			if (LOGIC.has(word)) keywords++;
			else if (!OTHER_KEYWORDS.has(word)) {
				const terms = split(word);
				for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
				length += terms.size();
			}
		}
		total += length;
		const innermost = within.isEmpty() ? [] : [within[within.size() - 1]];
		const defines = [...innermost, ...holds].mapFiltered(lastName);
		const nameTerms = termsIn([...within, ...holds].join(" "));
		const { calls, channels } = linksIn(code, aliases, modules);
		pieces.push({ firstLine, lastLine, start, stop, within, defines, counts, nameTerms, length, calls, channels });
		pace();
	}
	const lineCount = starts.size() - 1;
	const functions = functionsIn(blocks).map((each) => ({
		...each,
		bareName: lastName(each.name) ?? "",
		start: starts[each.firstLine - 1],
	}));
	return { text, lineCount, pieces, functions, modules, logic: keywords / math.max(lineCount, 1), length: total };
}
