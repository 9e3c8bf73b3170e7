import type { ChangeSet } from "../../studio/history/change-set";
import type { Edit } from "../../studio/history/edit";
import type { PlaceHistory } from "../../studio/history/place-history";
import type { Notify } from "../notify";
import { revert } from "./revert";

const DRAFT = "The model's first steps were only a draft in its reasoning";

/** Takes back what a draft has changed, as far as that loses no edit of the developer's. Yields. */
export function withdrawDraft(history: PlaceHistory, changes: ChangeSet, edits: readonly Edit[], notify: Notify): void {
	if (edits.isEmpty()) return;
	revert(history, { edits, isApplied: false, title: "Take back a draft" }, () => "rest");
	history.disown(changes, edits);
	const remaining = new Set(history.editsOf(changes));
	if (!edits.some((edit) => remaining.has(edit))) return notify("info", `${DRAFT}, so they were taken back.`);
	const note = `${DRAFT}, but not all of them could be taken back. See Review changes.`;
	history.addNote(changes, note);
	notify("warning", note);
}
