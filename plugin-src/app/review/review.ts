import type { Publish } from "../../store/stores";
import type { ReviewView } from "../../store/view";
import type { ChangeSet } from "../../studio/history/change-set";
import type { ChangeEntry, PlaceHistory } from "../../studio/history/place-history";
import { openInEditor, selectInExplorer } from "../../studio/host/explorer";
import { isScript } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";
import type { FileMarks } from "./file-marks";
import { toReviewView } from "./review-entries";
import type { ReviewPart } from "./undo";

interface Reviewed {
	readonly changes: ChangeSet;
	readonly entries: readonly ChangeEntry[];
	readonly startAt?: string;
}

/** The review sheet: which changes it shows, kept up to date with the place. */
export class Review {
	/** Absent while the sheet is closed, or shows a saved chat's changes. */
	private reviewed?: Reviewed;

	public constructor(
		private readonly history: PlaceHistory,
		private readonly marks: FileMarks,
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
		const entries = this.history.entriesOf(changes);
		this.reviewed = { changes, entries, startAt };
		this.publish("review", { ...toReviewView(this.history, changes), startAt });
	}

	/** Changes from before a restart can only be read. */
	public openSaved(view: ReviewView): void {
		this.reviewed = undefined;
		this.publish("review", { ...view, frozen: true });
	}

	/** Opens at the latest change to an object. The chat's comes before an MCP client's, as its mark does. */
	public openAt(instance: Instance): void {
		const candidates = this.marks.sources();
		for (let changes = candidates.pop(); changes !== undefined; changes = candidates.pop()) {
			const index = this.history
				.entriesOf(changes)
				.findIndex((entry) => entry.instance === instance || entry.edits[0].born?.has(instance) === true);
			if (index >= 0) return this.open(changes, tostring(index));
		}
	}

	public close(): void {
		this.reviewed = undefined;
		this.publish("review", undefined);
	}

	public findPart(entryId: string, hunk?: number): ReviewPart | undefined {
		const entry = this.findEntry(entryId);
		const edits = hunk === undefined ? entry?.edits : entry && this.history.patchOf(entry, 0).blocks[hunk];
		return edits && { changes: this.reviewed!.changes, name: entry!.instance.Name, edits, isHunk: hunk !== undefined };
	}

	/** Opens the entry's script, or selects its object in the Explorer. */
	public showEntry(entryId: string): void {
		const instance = this.findEntry(entryId)?.instance;
		if (instance === undefined || !isInPlace(instance)) return;
		if (isScript(instance)) openInEditor(instance);
		else selectInExplorer(instance);
	}

	private findEntry(entryId: string): ChangeEntry | undefined {
		return this.reviewed?.entries[tonumber(entryId) ?? -1];
	}
}
