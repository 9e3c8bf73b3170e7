import type { ListPastWork, PastWork } from "../../actions/past-work";
import type { Pacer } from "../../std/pacer";
import type { Cleanup } from "../../std/signal";
import { shortened } from "../../std/wording";
import type { ReviewView } from "../../store/view";
import { toReviewView } from "../review/review-entries";
import { ChatStore } from "../saved-chats/chat-store";
import { describeAsker, Journal, type JournalDeps } from "./journal";
import { toPastChanges, toPastState } from "./past-changes";

const REQUEST_BYTES = 300;

export interface PlacePast {
	readonly list: ListPastWork;
	/** Saves from now on. The cleanup saves at once. */
	readonly follow: () => Cleanup;
	/** Forgets what was saved beside the chats. */
	readonly clear: () => void;
}

function stateOfReview({ entries }: ReviewView): PastWork["state"] {
	if (entries.every(({ reverted }) => reverted)) return "undone";
	const hasUndone = entries.some(
		(entry) => entry.reverted || (entry.kind === "patch" && entry.hunks.some(({ reverted }) => reverted)),
	);
	return hasUndone ? "partly undone" : "applied";
}

/** Adds each request that changed something, from the chats that are surely this place's. Yields. */
function addSavedChats(store: ChatStore, found: Map<string, PastWork>, pace: Pacer): void {
	for (const { id, here, uncertain, updatedAt } of store.list("", pace)) {
		pace();
		const body = here && uncertain !== true ? store.load(id)?.body : undefined;
		if (body === undefined) continue;
		const reviews = new Map(body.reviews.map((review) => [review.requestId, review] as const));
		let text = "";
		body.items.forEach((item, index) => {
			if (item.kind === "user") text = item.text;
			if (item.kind !== "user" && item.kind !== "result") return;
			// A request that was interrupted has a review but no card, and a very large one a card but no review.
			const review = reviews.get(item.requestId ?? "");
			const card = item.kind === "result" && item.changes !== "none" ? item : undefined;
			if ((review === undefined && card === undefined) || found.has(item.requestId!)) return;
			found.set(item.requestId!, {
				at: updatedAt - (body.items.size() - index) / 1000,
				isTimeRough: true,
				asked: `the developer asked "${shortened(text.gsub("%s+", " ")[0], REQUEST_BYTES)}"`,
				state: review === undefined ? toPastState(card!) : stateOfReview(review),
				changes: () => (review === undefined ? [] : toPastChanges(review)),
			});
		});
	}
}

/** Joins three sources, each of which corrects the one before: saved chats, the journal, and this window's history. */
export function createPlacePast(deps: JournalDeps): PlacePast {
	const { history, storage } = deps;
	const journal = new Journal(deps);
	const list: ListPastWork = (pace) => {
		const found = new Map<string, PastWork>();
		addSavedChats(new ChatStore(storage), found, pace);
		for (const { id, at, state, call } of journal.saved()) {
			const known = call === undefined ? found.get(id) : { asked: call.asked, changes: () => call.changes };
			if (known !== undefined) found.set(id, { at, state, asked: known.asked, changes: known.changes });
		}
		for (const changes of history.list()) {
			pace();
			const entry = journal.entryOf(changes);
			if (entry === undefined) continue;
			found.set(entry.id, {
				at: entry.at,
				state: entry.state,
				asked: found.get(entry.id)?.asked ?? describeAsker(changes),
				changes: () => toPastChanges(toReviewView(history, changes, 0)),
			});
		}
		return [...found].map(([, work]) => work).sort((a, b) => a.at > b.at);
	};
	return { list, follow: () => journal.follow(), clear: () => journal.clear() };
}
