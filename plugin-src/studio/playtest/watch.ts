import { hearDeveloperTests, logsOf } from "./copies";
import { findingsIn } from "./findings";
import { followEditOutput } from "./output";
import type { PlaytestReport } from "./report";

export { recentOutput } from "./output";

/**
 * Reports each playtest that the developer started, when it ends, with or without problems. Such a test has no planned
 * end, so its outcome is "stopped". Call it at load: it also follows the Output. Returns its clean-up.
 */
export function watchOwnPlaytests(onReport: (report: PlaytestReport) => void): () => void {
	const stopFollowing = followEditOutput();
	const stopHearing = hearDeveloperTests((test) => {
		const seconds = math.round(os.clock() - test.startedAt);
		const logs = logsOf(test);
		if (!logs.isEmpty()) onReport({ outcome: "stopped", seconds, ...findingsIn(logs) });
	});
	return () => {
		stopHearing();
		stopFollowing();
	};
}
