import type { Haystack } from "./edit-fit";
import { lineAt } from "./edit-lines";
import { quoteLines, similarity } from "./edit-nearest";
import type { Splice } from "./edit-splice";
import { markStatements, type MarkedToken } from "./edit-statements";
import type { PlacedToken } from "./edit-tokens";
import { tokenize } from "./lexer";
import { parse } from "./parser";

/** Which way a neighbour lies from the replaced text: -1 is before it, and 1 is after it. */
type Side = -1 | 1;

/** The nearest token of code beyond a byte, across line ends and comments. */
function neighbourOf({ text, tokenAt }: Haystack, edge: number, side: Side): PlacedToken | undefined {
	for (let position = edge + side; position >= 1 && position <= text.size(); position += side) {
		const token = tokenAt(position);
		if (token === undefined) continue;
		if (token.kind !== "comment") return token;
		position = side === 1 ? token.last : token.first;
	}
	return undefined;
}

/** The token that joins a stretch of code to its neighbour on one side. The stretch includes both neighbours. */
function seamOf(tokens: readonly MarkedToken[], side: Side): MarkedToken | undefined {
	return tokens[side === 1 ? tokens.size() - 1 : 1];
}

/** The statements at the depth of a seam, from the seam inwards, each as the texts of its tokens. */
function statementsFrom(tokens: readonly MarkedToken[], side: Side): Set<string>[] {
	const statements = [new Set<string>()];
	const seam = seamOf(tokens, side);
	if (seam === undefined) return statements;
	const last = tokens.size() - 1;
	for (let index = side === 1 ? last : 1; index >= 1 && index <= last; index -= side) {
		const { text, depth, link } = tokens[index];
		if (depth < seam.depth) break;
		const begins = link === "begins" && depth === seam.depth;
		if (begins && side === -1) statements.push(new Set());
		if (index < last) statements[statements.size() - 1].add(text);
		if (begins && side === 1) statements.push(new Set());
	}
	return statements;
}

/** Whether the first of the new statements is the first of the old, edited: neither is more like another. */
function keepsFirst(old: readonly Set<string>[], fresh: readonly Set<string>[]): boolean {
	const own = similarity(old[0], fresh[0]);
	if (own === 1) return true;
	const rivals = [
		...fresh.mapFiltered((other, index) => (index === 0 ? undefined : similarity(old[0], other))),
		...old.mapFiltered((other, index) => (index === 0 ? undefined : similarity(other, fresh[0]))),
	];
	return rivals.every((rival) => rival < own || (rival === own && old.size() === fresh.size()));
}

/**
 * The numbered lines around a splice, if it covers part of a statement and would join the rest to another statement.
 * Such an edit often compiles: a line added between `local total = 10` and `* 3` takes the `* 3` for itself.
 */
export function quoteSplitStatement(haystack: Haystack, splice: Splice): string | undefined {
	const { text, tokenAt } = haystack;
	const isInToken = (position: number) => (tokenAt(position)?.first ?? position) < position;
	if (isInToken(splice.first) || isInToken(splice.last + 1)) return undefined;
	const [above, below] = [neighbourOf(haystack, splice.first, -1), neighbourOf(haystack, splice.last, 1)];
	// A semicolon stands in for the neighbour at either end of the script.
	const lead = above === undefined ? ";" : text.sub(above.first, splice.first - 1);
	const trail = below === undefined ? "\n;" : text.sub(splice.last + 1, below.last);
	const [old, fresh] = [text.sub(splice.first, splice.last), splice.text].map((middle) =>
		markStatements(tokenize(lead + middle + trail).filter(({ kind }) => kind !== "comment")),
	);
	const splits = (side: Side) =>
		seamOf(old, side)?.link === "continues" && !keepsFirst(statementsFrom(old, side), statementsFrom(fresh, side));
	const [splitsAbove, splitsBelow] = [splits(-1), splits(1)];
	// In a script with a syntax error, parting two lines may be the repair.
	if (!(splitsAbove || splitsBelow) || !parse(text).ok) return undefined;
	const first = splitsAbove && above !== undefined ? above.first : splice.first;
	const last = splitsBelow && below !== undefined ? below.last : splice.last;
	return quoteLines(text.split("\n"), lineAt(text, first), lineAt(text, last));
}
