import { activity, review } from "../../store/stores";
import type { FileMark, QuestionView, ReviewView } from "../../store/view";
import type { Side } from "../../studio/history/cell";
import { findConflicts } from "../../studio/history/conflicts";
import type { Group, Journal } from "../../studio/history/journal";
import { isGroupAt, replay } from "../../studio/history/replay";
import { CHOICES, conflictQuestion, type ReplayVerb } from "../approvals/approval-kinds";
import { ask } from "../approvals/question-queue";
import { addNotice, setResultChanges } from "../chat/transcript";
import { marksOf } from "./file-marks";
import { entriesOf, toReviewEntries, type Entry } from "./review-entries";

const PROBLEMS_LISTED = 5;

/** `rest` when later edits were kept, and `failed` when Studio refused some of it. */
type Extent = "nothing" | "all" | "rest" | "failed";

function askMidway(question: QuestionView): string | undefined {
	const doing = activity();
	activity("Waiting for you");
	const choice = ask(question);
	activity(doing);
	return choice;
}

/** One request's changes, to review, undo and redo. */
export class Changes {
	public marks: ReadonlyMap<Instance, FileMark> = new Map();
	private reviewed: readonly Entry[] = [];
	private latestSnapshot?: ReviewView;

	public constructor(
		public readonly requestId: string,
		public readonly title: string,
		private readonly journal: Journal,
	) {}

	/** What the request changed, as plain data. It is kept until the next refresh, since saving asks for it often. */
	public snapshot(): ReviewView {
		this.latestSnapshot ??= {
			requestId: this.requestId,
			entries: toReviewEntries(entriesOf(this.journal)),
			notes: [...this.journal.notes],
		};
		return this.latestSnapshot;
	}

	public openReview(startAt?: string): void {
		this.reviewed = entriesOf(this.journal);
		this.latestSnapshot = undefined;
		review({ ...this.snapshot(), startAt });
	}

	public entryIdOf(instance: Instance): string | undefined {
		const index = entriesOf(this.journal).findIndex(
			(entry) => entry.instance === instance || entry.groups[0].born?.has(instance) === true,
		);
		return index < 0 ? undefined : tostring(index);
	}

	public entry(entryId: string): Entry | undefined {
		return this.reviewed[tonumber(entryId) ?? -1];
	}

	/** Brings what is drawn up to date with the place, which Studio's own undo can change too. */
	public refresh(): void {
		this.latestSnapshot = undefined;
		const groups = this.journal.groups();
		if (groups.isEmpty()) return;
		if (groups.every((group) => isGroupAt(group, "before"))) setResultChanges(this.requestId, "undone");
		else if (groups.every((group) => isGroupAt(group, "after"))) setResultChanges(this.requestId, "applied");
		this.marks = marksOf(this.journal);
		if (review()?.requestId === this.requestId) this.openReview(review()!.startAt);
	}

	/** Undoes or redoes the whole request. Gives whether any of it was done. Yields. */
	public replayAll(side: Side): boolean {
		const isUndo = side === "before";
		const extent = this.replayGroups(isUndo ? "Undo" : "Redo", this.journal.groups(), side);
		// After a failure the card keeps its button, for another try.
		if (extent === "nothing" || extent === "failed") return extent === "failed";
		setResultChanges(this.requestId, isUndo ? "undone" : "applied");
		const done = `${isUndo ? "Undone" : "Redone"}${extent === "rest" ? ", except what changed afterwards" : ""}.`;
		addNotice("info", isUndo ? [done, "The chat is kept.", ...this.journal.notes].join(" ") : done);
		return true;
	}

	/** Reverts or reapplies one entry. Gives whether it was done. Yields. */
	public replayEntry(entry: Entry, side: Side): boolean {
		return this.replayGroups(side === "before" ? "Revert" : "Reapply", entry.groups, side) !== "nothing";
	}

	private replayGroups(verb: ReplayVerb, groups: readonly Group[], side: Side): Extent {
		const conflicts = findConflicts(this.journal, groups, side);
		const contested = new Set(conflicts.map((conflict) => conflict.group));
		const rest = groups.filter((group) => !contested.has(group));
		const choice = conflicts.isEmpty() ? CHOICES.yes : askMidway(conflictQuestion(verb, conflicts, !rest.isEmpty()));
		if (choice !== CHOICES.yes && choice !== CHOICES.rest) return "nothing";
		const replayed = replay(`${verb} ${this.title}`, choice === CHOICES.yes ? groups : rest, side);
		if (!replayed.ok) {
			addNotice("error", replayed.error);
			return "nothing";
		}
		if (replayed.value.isEmpty()) return choice === CHOICES.yes ? "all" : "rest";
		const listed = replayed.value.filter((_, index) => index < PROBLEMS_LISTED);
		addNotice("error", `${verb} could not finish ${replayed.value.size()} of its changes.\n${listed.join("\n")}`);
		return "failed";
	}
}
