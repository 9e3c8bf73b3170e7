/** Plain data with each string replaced. A table in which nothing changes is kept, so caches by identity still hit. */
export function mapStrings<T>(value: T, change: (text: string) => string): T {
	if (typeIs(value, "string")) return change(value) as T;
	if (!typeIs(value, "table")) return value;
	const fields = value as unknown as Map<unknown, unknown>;
	let copy: Map<unknown, unknown> | undefined;
	for (const [key, field] of fields) {
		const changed = mapStrings(field, change);
		if (changed === field) continue;
		copy ??= table.clone(fields);
		copy.set(key, changed);
	}
	return (copy as T | undefined) ?? value;
}
