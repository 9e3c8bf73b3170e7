// What is known of a kept test's old save, without playing it.
import { saveOf } from "../../analysis/saving/old-saves";
import { digestOf, type KeptTest } from "../../analysis/scenarios/kept-test";
import type { Scenario } from "../../protocol/scenario";
import { lastResult, type PastResult } from "../../studio/playtest/past-results";
import type { Save } from "../../studio/playtest/report";

/** The digest under which the result for an old save is noted. */
export function oldSaveDigest(scenario: Scenario, save: Save): string {
	return `old save ${digestOf(scenario)} ${save.scripts}`;
}

export function lastOldSaveResult({ module, scenario }: KeptTest, scripts: string): PastResult | undefined {
	const save = saveOf(module);
	return save !== undefined && scenario.ok ? lastResult(oldSaveDigest(scenario.value, save), scripts) : undefined;
}

/** Whether the test has an old save that the scripts with this digest have neither made nor been seen to load whole. */
export function isOldSaveUnproved(test: KeptTest, scripts: string): boolean {
	const [save, result] = [saveOf(test.module), lastOldSaveResult(test, scripts)];
	const hasPassed = result?.scripts === scripts && result.fault === undefined;
	return save !== undefined && save.scripts !== scripts && !hasPassed;
}
