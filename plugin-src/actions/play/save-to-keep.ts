import { wordsIn } from "../../analysis/saving/losses";
import { wordTest } from "../../analysis/saving/old-saves";
import { digestOfGame } from "../../analysis/scenarios/involved";
import type { Pacer } from "../../std/pacer";
import { SAVE_BYTES } from "../../studio/playtest/injected/protocol";
import type { PlaytestReport, Save } from "../../studio/playtest/report";
import { verdictOf } from "./verdict";

const TOO_LARGE = `The test saved over ${SAVE_BYTES} bytes, so keeping it cannot guard old saves. A test that saves less can.`;

/** A scenario's report, with the save that keeping it would keep. `saves` are what its visits left. Yields. */
export function withSaveToKeep(report: PlaytestReport, saves: readonly Save[], pace: Pacer): PlaytestReport {
	const without = { ...report, save: undefined };
	if (verdictOf(report) !== "passed" || report.standIns?.saves !== true) return without;
	if (report.save === undefined) return { ...without, warnings: [TOO_LARGE, ...report.warnings] };
	// A visit whose loads were made to fail does not show what the game loads.
	const save = saves.filter(({ entries }) => entries.some(({ wasRead }) => wasRead === true)).pop() ?? report.save;
	if (save.entries.isEmpty()) return without;
	const texts = report.scripts!;
	const words = wordsIn(save).filter(wordTest(texts, pace));
	return { ...report, save: { ...save, words, scripts: digestOfGame(texts, pace) } };
}
