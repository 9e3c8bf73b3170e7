import { buildContext } from "../agent/context/context";
import type { PlaceCache } from "../agent/context/place-cache";
import { createPacer } from "../std/pacer";
import { attempt } from "../std/result";
import type { Cleanup } from "../std/signal";
import { isPlaytestRunning } from "../studio/playtest/status";
import type { Secrets } from "./secrets";

/** Enough for the outline to open every part of the place that a request's would. */
const CONTEXT_BYTES = 60_000;
const REFRESH_SECONDS = 20;

/**
 * Reads the place in the background, and then follows its scripts, so that a request need not wait for that. A request
 * still looks for changes itself, and so is never out of date.
 */
export function keepWarm(cache: PlaceCache, secrets: Secrets, isBusy: () => boolean): Cleanup {
	let isOver = false;
	task.defer(() => {
		for (let isWarm = false; !isOver; task.wait(REFRESH_SECONDS)) {
			// A task has the frame's time to itself, and leaves the caches filled.
			const mustYield = () => isOver || isBusy() || isPlaytestRunning();
			if (mustYield()) continue;
			const pace = createPacer(mustYield);
			const warmed = attempt(() => {
				if (isWarm) cache.code.update(pace);
				else buildContext({ text: "" }, CONTEXT_BYTES, pace, cache);
				secrets.learnPlace(pace);
			});
			isWarm ||= warmed.ok;
		}
	});
	return () => (isOver = true);
}
