import type { ReviewView } from "../../store/view";
import type { ChangeSet } from "../../studio/history/change-set";
import { isStanding, type HistoryEvent, type PlaceHistory } from "../../studio/history/place-history";
import { encodeJson } from "../../studio/host/json";
import { ChangeCache } from "../review/change-cache";
import { toReviewView } from "../review/review-entries";
import { MAX_CHAT_BYTES } from "./fit";

const CONTEXT_LINES = 3;

interface Measured {
	/** Absent if it could never fit in a saved chat. */
	readonly view?: ReviewView;
	readonly bytes: number;
}

function measure(view: ReviewView): Measured {
	const bytes = encodeJson(view).size();
	return { view: bytes <= MAX_CHAT_BYTES && !view.entries.isEmpty() ? view : undefined, bytes };
}

/** The reviews that are saved with a chat. Each is built and measured once, so a save costs the same however long the chat. */
export class SavedReviews {
	private readonly byId = new Map<string, Measured>();
	private readonly present = new ChangeCache((changes) => this.withPresentState(this.find(changes.id)!, changes));
	private readonly loadedIds: readonly string[];

	public constructor(
		private readonly history: PlaceHistory,
		loaded: readonly ReviewView[],
	) {
		this.loadedIds = loaded.map(({ requestId }) => requestId);
		for (const view of loaded) this.byId.set(view.requestId, measure(view));
	}

	public find(requestId: string): ReviewView | undefined {
		return this.byId.get(requestId)?.view;
	}

	public follow(event: HistoryEvent): void {
		this.present.follow(event);
		if (event.kind === "changed") this.byId.delete(event.changes.id);
		if (event.kind !== "reverted" && event.kind !== "studio") return;
		for (const { edit } of event.flips) if (edit.owner !== undefined) this.byId.delete(edit.owner.id);
	}

	/** The newest that fit, oldest first. */
	public toSaved(live: readonly ChangeSet[]): ReviewView[] {
		const sets = new Map(live.map((changes) => [changes.id, changes] as const));
		const ids = [...this.loadedIds.filter((id) => !sets.has(id)), ...live.map(({ id }) => id)];
		const kept: ReviewView[] = [];
		let room = MAX_CHAT_BYTES;
		for (let id = ids.pop(); id !== undefined; id = ids.pop()) {
			const changes = sets.get(id);
			if (changes !== undefined && !this.byId.has(id))
				this.byId.set(id, measure(toReviewView(this.history, changes, CONTEXT_LINES)));
			const { view, bytes } = this.byId.get(id) ?? { bytes: 0 };
			if (view === undefined || bytes > room) continue;
			room -= bytes;
			kept.push(changes === undefined ? view : this.present.get(changes));
		}
		return kept.map((_, index) => kept[kept.size() - 1 - index]);
	}

	/** The same object for as long as nothing differs, so that its JSON is used again. */
	private withPresentState(view: ReviewView, changes: ChangeSet): ReviewView {
		const entries = this.history.entriesOf(changes);
		const isReverted = (index: number) =>
			entries[index] !== undefined && !isStanding(this.history.stateOf(entries[index].edits));
		if (view.entries.every(({ reverted }, index) => reverted === isReverted(index))) return view;
		return { ...view, entries: view.entries.map((entry, index) => ({ ...entry, reverted: isReverted(index) })) };
	}
}
