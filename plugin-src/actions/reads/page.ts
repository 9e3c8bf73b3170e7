const PAGE_BYTES = 6000;
const PAGE_ROWS = 150;

/** One page of rows, and how to get the next. Only the rows on the page are written. */
export function page<T>(
	items: readonly T[],
	skip: number | undefined,
	write: (item: T) => string,
	maxBytes = PAGE_BYTES,
): string {
	const first = skip ?? 0;
	if (first > 0 && first >= items.size()) return `There are only ${items.size()} rows, so skip ${first} shows none.`;
	const rows: string[] = [];
	let bytes = 0;
	while (first + rows.size() < items.size() && rows.size() < PAGE_ROWS) {
		const row = write(items[first + rows.size()]);
		bytes += row.size() + 1;
		if (bytes > maxBytes && !rows.isEmpty()) break;
		rows.push(row);
	}
	const last = first + rows.size();
	if (last < items.size())
		rows.push(`Rows ${first + 1}-${last} of ${items.size()}. For more, ask again with "skip": ${last}.`);
	return rows.join("\n");
}
