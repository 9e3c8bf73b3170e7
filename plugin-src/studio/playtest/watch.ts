import { onDeveloperTestEnd, logsOf, type TrackedTest } from "./copies";
import { findingsIn } from "./findings";
import { followEditOutput } from "./output";
import type { PlaytestReport } from "./report";

export { recentOutput } from "./output";

/** Each callback is wrapped in an object, so that one function can subscribe twice. */
const subscribers = new Set<{ readonly onReport: (report: PlaytestReport) => void }>();
let stopWatching: (() => void) | undefined;

function publishReport(test: TrackedTest): void {
	const seconds = math.round(os.clock() - test.startedAt);
	const logs = logsOf(test);
	if (logs.isEmpty()) return;
	const report: PlaytestReport = { outcome: "stopped", seconds, ...findingsIn(logs) };
	for (const subscriber of [...subscribers]) {
		// Each gets its own thread, so that one that yields or throws does not affect the others.
		if (subscribers.has(subscriber)) task.spawn(subscriber.onReport, report);
	}
}

function startWatching(): () => void {
	const stopFollowing = followEditOutput();
	const stopListening = onDeveloperTestEnd(publishReport);
	return () => {
		stopListening();
		stopFollowing();
	};
}

/**
 * Reports each playtest that the developer started, when it ends, with or without problems. Such a test has no planned
 * end, so its outcome is "stopped". The Output is recorded too while there is a subscriber, so subscribe at load.
 * Returns a function that ends this subscription only.
 */
export function watchOwnPlaytests(onReport: (report: PlaytestReport) => void): () => void {
	const subscriber = { onReport };
	subscribers.add(subscriber);
	stopWatching ??= startWatching();
	return () => {
		subscribers.delete(subscriber);
		if (!subscribers.isEmpty()) return;
		stopWatching?.();
		stopWatching = undefined;
	};
}
