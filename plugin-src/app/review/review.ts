import type { Publish } from "../../store/stores";
import type { ReviewView } from "../../store/view";
import type { ChangeSet } from "../../studio/history/change-set";
import type { PlaceHistory } from "../../studio/history/place-history";
import { openInEditor, selectInExplorer } from "../../studio/host/explorer";
import { isScript } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";
import { entriesOf, toReviewView, type Entry } from "./review-entries";

interface Reviewed {
	readonly changes: ChangeSet;
	readonly entries: readonly Entry[];
	readonly startAt?: string;
}

/** The review sheet: which changes it shows, kept up to date with the place. */
export class Review {
	/** Absent while the sheet is closed, or shows a saved chat's changes. */
	private reviewed?: Reviewed;

	public constructor(
		private readonly history: PlaceHistory,
		private readonly publish: Publish,
	) {
		history.subscribe((event) => {
			const { reviewed } = this;
			if (reviewed === undefined || (event.kind === "changed" && event.changes !== reviewed.changes)) return;
			if (history.find(reviewed.changes.id) === undefined) this.close();
			else this.open(reviewed.changes, reviewed.startAt);
		});
	}

	/** `startAt` is the id of the entry to open on. */
	public open(changes: ChangeSet, startAt?: string): void {
		const entries = entriesOf(changes);
		this.reviewed = { changes, entries, startAt };
		this.publish("review", { ...toReviewView(changes, entries), startAt });
	}

	/** Changes from before a restart can only be read. */
	public openSaved(view: ReviewView): void {
		this.reviewed = undefined;
		this.publish("review", { ...view, frozen: true });
	}

	/** Opens at the latest change to an object. The chat's comes before an MCP client's, as its mark does. */
	public openAt(instance: Instance): void {
		const candidates = [...this.history.list("mcp"), ...this.history.list("chat")];
		for (let changes = candidates.pop(); changes !== undefined; changes = candidates.pop()) {
			const index = entriesOf(changes).findIndex(
				(entry) => entry.instance === instance || entry.groups[0].born?.has(instance) === true,
			);
			if (index >= 0) return this.open(changes, tostring(index));
		}
	}

	public close(): void {
		this.reviewed = undefined;
		this.publish("review", undefined);
	}

	public findEntry(entryId: string): { readonly changes: ChangeSet; readonly entry: Entry } | undefined {
		const entry = this.reviewed?.entries[tonumber(entryId) ?? -1];
		return entry && { changes: this.reviewed!.changes, entry };
	}

	/** Opens the entry's script, or selects its object in the Explorer. */
	public showEntry(entryId: string): void {
		const instance = this.findEntry(entryId)?.entry.instance;
		if (instance === undefined || !isInPlace(instance)) return;
		if (isScript(instance)) openInEditor(instance);
		else selectInExplorer(instance);
	}
}
