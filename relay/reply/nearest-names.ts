const MAX_COMPARED_LENGTH = 40;

/** The `count` names that are most like `wrong`, the nearest first. */
export function nearestNames(wrong: string, names: readonly string[], count: number): string[] {
	const wanted = letterPairs(wrong.slice(0, MAX_COMPARED_LENGTH));
	const similarity = (name: string) => {
		const pairs = letterPairs(name);
		return [...pairs].filter((pair) => wanted.has(pair)).length / (pairs.size + wanted.size);
	};
	return names
		.filter((name) => similarity(name) > 0)
		.sort((first, second) => similarity(second) - similarity(first))
		.slice(0, count);
}

function letterPairs(name: string): Set<string> {
	const letters = name.toLowerCase().replace(/[^a-z]/g, "");
	return new Set([...letters.slice(1)].map((_, index) => letters.slice(index, index + 2)));
}
