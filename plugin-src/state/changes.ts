import type { Side } from "../studio/journal/cell";
import type { Group, Journal } from "../studio/journal/journal";
import { findConflicts, isGroupAt, replay } from "../studio/journal/replay";
import { ask } from "./asker";
import { marksOf } from "./marks";
import { CHOICES, conflictQuestion } from "./questions";
import { entriesOf, toReviewEntries, type Entry } from "./review-entries";
import { review } from "./stores";
import { addNotice, setResultChanges } from "./transcript";
import type { FileMark } from "./view";

const PROBLEMS_LISTED = 5;

/** One request's changes, to review, undo and redo. */
export class Changes {
	public marks: ReadonlyMap<Instance, FileMark> = new Map();
	private reviewed: readonly Entry[] = [];

	public constructor(
		public readonly requestId: string,
		public readonly title: string,
		private readonly journal: Journal,
	) {}

	public openReview(): void {
		this.reviewed = entriesOf(this.journal);
		review({ requestId: this.requestId, entries: toReviewEntries(this.reviewed), notes: [...this.journal.notes] });
	}

	public entry(entryId: string): Entry | undefined {
		return this.reviewed[tonumber(entryId) ?? -1];
	}

	/** Brings what is drawn up to date with the place, which Studio's own undo can change too. */
	public refresh(): void {
		const groups = this.journal.groups();
		if (groups.isEmpty()) return;
		if (groups.every((group) => isGroupAt(group, "before"))) setResultChanges(this.requestId, "undone");
		else if (groups.every((group) => isGroupAt(group, "after"))) setResultChanges(this.requestId, "applied");
		this.marks = marksOf(this.journal);
		if (review()?.requestId === this.requestId) this.openReview();
	}

	/** Undoes or redoes the whole request. Gives whether it was done. Yields. */
	public replayAll(side: Side): boolean {
		const isUndo = side === "before";
		if (!this.replayGroups(isUndo ? "Undo" : "Redo", this.journal.groups(), side)) return false;
		setResultChanges(this.requestId, isUndo ? "undone" : "applied");
		addNotice("info", isUndo ? ["Undone. The chat is kept.", ...this.journal.notes].join(" ") : "Redone.");
		return true;
	}

	/** Reverts or reapplies one entry. Gives whether it was done. Yields. */
	public replayEntry(entry: Entry, side: Side): boolean {
		return this.replayGroups(side === "before" ? "Revert" : "Reapply", entry.groups, side);
	}

	private replayGroups(verb: string, groups: readonly Group[], side: Side): boolean {
		const conflicts = findConflicts(groups, side);
		const contested = new Set(conflicts.map((conflict) => conflict.group));
		const rest = groups.filter((group) => !contested.has(group));
		const choice = conflicts.isEmpty() ? CHOICES.yes : ask(conflictQuestion(verb, conflicts, !rest.isEmpty()));
		if (choice !== CHOICES.yes && choice !== CHOICES.rest) return false;
		const replayed = replay(`${verb} ${this.title}`, choice === CHOICES.yes ? groups : rest, side);
		if (!replayed.ok) addNotice("error", replayed.error);
		else if (!replayed.value.isEmpty()) {
			const listed = replayed.value.filter((_, index) => index < PROBLEMS_LISTED);
			addNotice("error", `${verb} could not finish ${replayed.value.size()} of its changes.\n${listed.join("\n")}`);
		}
		return replayed.ok;
	}
}
