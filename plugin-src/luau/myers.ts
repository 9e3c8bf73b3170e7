/** Maps the index of each unchanged item in the first list to its index in the second. */
export type Pairing = Map<number, number>;

/** A search's memory grows with the square of its edits, so a longer diff is found in several searches. */
const MAX_SEARCH_EDITS = 800;
/** The step limit for all searches together. Items that are still unpaired after it count as changed. */
const MAX_STEPS = 3_000_000;
const UNREACHED = -math.huge;

interface Search {
	readonly before: ReadonlyArray<string>;
	readonly after: ReadonlyArray<string>;
	readonly pair: (beforeIndex: number, afterIndex: number) => void;
	beforeIndex: number;
	afterIndex: number;
	steps: number;
}

/**
 * Backtracks from a point in the last row of the trace, pairing equal items on the way. `trace[edits][removals]` is the
 * furthest index in `before` that was reached with that many edits, of which that many were removals.
 */
function pairPath(search: Search, trace: ReadonlyArray<number[]>, lastRemovals: number): void {
	const shift = search.afterIndex - search.beforeIndex;
	let removals = lastRemovals;
	for (const edits of $range(trace.size() - 1, 0, -1)) {
		const byAdding = edits === 0 ? search.beforeIndex : (trace[edits - 1][removals] ?? UNREACHED);
		const byRemoving = removals === 0 ? UNREACHED : trace[edits - 1][removals - 1] + 1;
		const diagonal = shift + edits - 2 * removals;
		for (const index of $range(math.max(byAdding, byRemoving), trace[edits][removals] - 1)) {
			search.pair(index, index + diagonal);
		}
		if (byRemoving > byAdding) removals--;
	}
	search.beforeIndex = trace[trace.size() - 1][lastRemovals];
	search.afterIndex = search.beforeIndex + shift + trace.size() - 1 - 2 * lastRemovals;
}

/** Myers' greedy search, to the end of both lists or else to the furthest point that the limits allow. */
function advance(search: Search): void {
	const { before, after } = search;
	const shift = search.afterIndex - search.beforeIndex;
	const trace: number[][] = [];
	let above = [search.beforeIndex];
	for (const edits of $range(0, MAX_SEARCH_EDITS)) {
		const row = new Array<number>(edits + 1);
		trace.push(row);
		let fewestLeft = math.huge;
		let bestRemovals = 0;
		for (const removals of $range(0, edits)) {
			const start = math.max(above[removals] ?? UNREACHED, (above[removals - 1] ?? UNREACHED) + 1);
			const diagonal = shift + edits - 2 * removals;
			let index = start;
			while (index < before.size() && before[index] === after[index + diagonal]) index++;
			row[removals] = index;
			search.steps += index - start + 1;
			const left = math.max(0, before.size() - index) + math.max(0, after.size() - index - diagonal);
			if (left < fewestLeft) [fewestLeft, bestRemovals] = [left, removals];
		}
		if (fewestLeft === 0 || edits === MAX_SEARCH_EDITS || search.steps > MAX_STEPS) {
			pairPath(search, trace, bestRemovals);
			return;
		}
		above = row;
	}
}

/** The indices from `first` to `last` whose item also occurs in `others`. The rest can never be paired. */
function sharedIndices(items: ReadonlyArray<string>, first: number, last: number, others: ReadonlyArray<string>) {
	const known = new Set(others);
	const indices: number[] = [];
	for (const index of $range(first, last)) if (known.has(items[index])) indices.push(index);
	return indices;
}

/** Pairs equal items in order: as many as possible, unless the lists differ in very many places. */
export function pairEqualItems(before: ReadonlyArray<string>, after: ReadonlyArray<string>): Pairing {
	const pairing: Pairing = new Map();
	let first = 0;
	let beforeLast = before.size() - 1;
	let afterLast = after.size() - 1;
	for (; first <= beforeLast && before[first] === after[first]; first++) pairing.set(first, first);
	for (; first <= math.min(beforeLast, afterLast) && before[beforeLast] === after[afterLast]; beforeLast--) {
		pairing.set(beforeLast, afterLast);
		afterLast--;
	}
	const beforeIndices = sharedIndices(before, first, beforeLast, after);
	const afterIndices = sharedIndices(after, first, afterLast, before);
	const search: Search = {
		before: beforeIndices.map((index) => before[index]),
		after: afterIndices.map((index) => after[index]),
		pair: (beforeIndex, afterIndex) => pairing.set(beforeIndices[beforeIndex], afterIndices[afterIndex]),
		beforeIndex: 0,
		afterIndex: 0,
		steps: 0,
	};
	while (search.beforeIndex < beforeIndices.size() && search.afterIndex < afterIndices.size()) {
		if (search.steps > MAX_STEPS) break;
		advance(search);
	}
	return pairing;
}
