import type { Cleanup } from "../../std/signal";
import { isWriting } from "./recording";
import type { Track, Tracker } from "./tracker";

const PAUSE_SECONDS = 0.5;
const SLICE_SECONDS = 0.002;

/**
 * Notices the developer's edits of whatever the history has changed, by reading a few slots twice a second. Signals would
 * need several connections for each object, and tags and drafts have none. An undo does not rely on this: it reads anew.
 */
export function watchEdits(tracker: Tracker, onEdit: () => void): Cleanup {
	const thread = task.spawn(() => {
		let unread: Track[] = [];
		for (;;) {
			task.wait(PAUSE_SECONDS);
			// Our own writes would be taken for the developer's.
			if (isWriting()) continue;
			if (unread.isEmpty()) unread = tracker.tracks();
			const sliceEnd = os.clock() + SLICE_SECONDS;
			let hasChanged = false;
			while (!unread.isEmpty() && os.clock() < sliceEnd) hasChanged = unread.pop()!.sync() || hasChanged;
			if (hasChanged) onEdit();
		}
	});
	return () => task.cancel(thread);
}
