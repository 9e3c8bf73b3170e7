import type { Cleanup } from "../../std/signal";
import { isInPlace } from "../place/services";
import { isWriting } from "./recording";
import type { Track, Tracker } from "./tracker";

const PAUSE_SECONDS = 0.5;
const SLICE_SECONDS = 0.002;

/**
 * Notices the developer's edits of whatever the history has changed, by reading a few slots twice a second. Signals would
 * need several connections for each object, and tags and drafts have none. An undo does not rely on this: it reads anew.
 */
export function watchEdits(tracker: Tracker, onEdit: () => void): Cleanup {
	/** An undo that was only planned reads the tracks too, so this compares with what was last reported. */
	const reported = new WeakMap<Track, { readonly edits: number; readonly isPresent: boolean }>();
	const hasNews = (track: Track) => {
		const [edits, isPresent] = [track.sync(), isInPlace(track.subject())];
		const last = reported.get(track) ?? { edits: 0, isPresent: true };
		if (last.edits === edits && last.isPresent === isPresent) return false;
		reported.set(track, { edits, isPresent });
		return true;
	};
	const thread = task.spawn(() => {
		let unread: Track[] = [];
		for (;;) {
			task.wait(PAUSE_SECONDS);
			// Our own writes would be taken for the developer's.
			if (isWriting()) continue;
			if (unread.isEmpty()) unread = tracker.tracks();
			const sliceEnd = os.clock() + SLICE_SECONDS;
			let hasChanged = false;
			while (!unread.isEmpty() && os.clock() < sliceEnd) hasChanged = hasNews(unread.pop()!) || hasChanged;
			if (hasChanged) onEdit();
		}
	});
	return () => task.cancel(thread);
}
