import type { Pacer } from "./pacer";

/**
 * Memoizes `compute` by text. Each time `budget` bytes of text have been added, the entries that were not used since
 * the previous such time are evicted.
 */
export function cacheByText<T extends defined>(
	budget: number,
	compute: (text: string, pace: Pacer) => T,
): (text: string, pace: Pacer) => T {
	let recent = new Map<string, T>();
	let older = new Map<string, T>();
	let bytes = 0;
	return (text, pace) => {
		const known = recent.get(text);
		if (known !== undefined) return known;
		const computed = older.get(text) ?? compute(text, pace);
		if (bytes > budget) {
			older = recent;
			recent = new Map();
			bytes = 0;
		}
		bytes += text.size();
		recent.set(text, computed);
		return computed;
	};
}
