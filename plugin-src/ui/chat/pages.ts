import { countLines } from "../../std/text";
import type { ChatItem } from "../../store/view";
import { MAX_BLOCKS } from "./markdown";

const PAGE_ITEMS = 50;
/** Long replies make a page shorter, so that the number of GUI objects stays bounded. */
const PAGE_OBJECTS = 900;

/** A slight overestimate of how many GUI objects the item needs. */
function objectsFor(item: ChatItem): number {
	switch (item.kind) {
		case "prose":
			return 8 + 9 * math.min(countLines(item.text), MAX_BLOCKS);
		case "problems":
			return 30 + 14 * item.rows.size();
		case "user":
			return 12 + 6 * (item.chips?.size() ?? 0);
		case "result":
			return 36;
		default:
			return 14;
	}
}

/** The first index of the page that ends before `stop`. A page has one item at least. */
export function startOfPage(items: readonly ChatItem[], stop: number): number {
	let first = stop;
	let objects = 0;
	while (first > 0 && stop - first < PAGE_ITEMS) {
		objects += objectsFor(items[first - 1]);
		if (objects > PAGE_OBJECTS && first < stop) break;
		first--;
	}
	return first;
}
