import type { Reading } from "../handler";

const PAGE_BYTES = 6000;
const PAGE_ROWS = 150;
/** Room for the line that says how to get the rest. */
const FOOTER_BYTES = 80;

/** Formats one page of rows under a heading, with how to get the next. `write` is called only for that page's rows. */
export function page<T>(
	heading: string,
	items: readonly T[],
	skip: number | undefined,
	write: (item: T) => string,
): Required<Pick<Reading, "text" | "shorten">> {
	const first = skip ?? 0;
	const total = items.size();
	const written: string[] = [];
	const within = (maxBytes: number): string => {
		const lines = [heading];
		if (first > 0 && first >= total) lines.push(`There are only ${total} rows, so skip ${first} shows none.`);
		let bytes = heading.size() + FOOTER_BYTES;
		let count = 0;
		while (first + count < total && count < PAGE_ROWS) {
			// Rows are cached, because the place may have changed by the time `shorten` is called.
			written[count] ??= write(items[first + count]);
			bytes += written[count].size() + 1;
			if (bytes > math.min(maxBytes, PAGE_BYTES) && count > 0) break;
			lines.push(written[count++]);
		}
		const last = first + count;
		if (last < total) lines.push(`Rows ${first + 1}-${last} of ${total}. For more, ask again with "skip": ${last}.`);
		return lines.join("\n");
	};
	return { text: within(PAGE_BYTES), shorten: (maxBytes) => ({ text: within(maxBytes) }) };
}
