import { expect, test } from "vitest";
import { openStudio } from "../studio/driver/studio.ts";
import { PLAY_SEEDS } from "./history-runs.ts";

/** `HISTORY_SEEDS=2000` runs the long form. `HISTORY_FIRST` starts at another seed. */
const SEEDS = Number(process.env.HISTORY_SEEDS ?? 60);
const FIRST = Number(process.env.HISTORY_FIRST ?? 1);
const SEEDS_PER_STUDIO = 50;
const HALF = Math.ceil(SEEDS / 2);

test.concurrent.each([
	["leaves", { undoRevertsSource: false, signals: "deferred" }, FIRST],
	["reverts", { undoRevertsSource: true, signals: "immediate" }, FIRST + HALF],
] as const)(
	"no mix of requests, MCP calls, edits by hand, undos and reloads loses work, when Studio's undo %s text",
	{ timeout: 120_000 + SEEDS * 2000 },
	async (_, faults, start) => {
		const seen = new Set<string>();
		for (let first = start; first < start + HALF; first += SEEDS_PER_STUDIO) {
			const studio = await openStudio({ start: false, ...faults });
			try {
				const last = Math.min(first + SEEDS_PER_STUDIO, start + HALF) - 1;
				const { counts, failure } = await studio.inPlugin<{ counts: object; failure?: string }>(PLAY_SEEDS, {
					first,
					last,
				});
				if (failure !== undefined) expect.fail(failure);
				expect(await studio.errors()).toEqual([]);
				for (const what of Object.keys(counts)) seen.add(what);
			} finally {
				await studio.close();
			}
		}
		// A sample in which nothing happens would pass too.
		const wanted = ["restored", "card undone", "card partial", "question rest", "named loss", "hunk", "Studio's undo"];
		expect([...seen]).toEqual(expect.arrayContaining([...wanted, "replace_text"]));
	},
);
