// The part of a result card that is about the place's kept tests.
import { affectedTests } from "../../actions/play/affected-tests";
import { SAVE_NAME } from "../../analysis/saving/old-saves";
import { parseKeptTest } from "../../analysis/scenarios/kept-test";
import { findWeakenings } from "../../analysis/scenarios/weakening";
import type { Scenario } from "../../protocol/scenario";
import { createPacer } from "../../std/pacer";
import type { ChangeSet } from "../../studio/history/change-set";
import type { PlaceHistory } from "../../studio/history/place-history";
import { holdsTests, isKeptTest, TESTS_NAME } from "../../studio/place/kept-tests";
import { readText } from "../../studio/place/script-text";

export interface KeptTestsPart {
	/** A line for each way in which the request's edits made a kept test ask less. */
	readonly weakenings: readonly string[];
	/** The names of those that the request may have broken. */
	readonly affected: readonly string[];
}

/** Yields if the place has kept tests. */
export function describeKeptTests(
	history: PlaceHistory,
	changes: ChangeSet,
	passed: readonly Scenario[],
): KeptTestsPart {
	const entries = history.entriesOf(changes);
	const weakenings: string[] = [];
	const isOnlyChange = entries.size() === 1;
	for (const { instance, kind, before } of history.pastOf(changes)) {
		const wasKept =
			kind === "parent" && typeIs(before, "Instance") && (holdsTests(before) || instance.Name === TESTS_NAME);
		if (wasKept && !isOnlyChange && !holdsTests(instance.Parent) && !holdsTests(instance))
			weakenings.push(`"${instance.Name}" was taken out of the kept tests.`);
		const owner = kind === "parent" ? before : instance.Parent;
		if (instance.Name === SAVE_NAME && typeIs(owner, "Instance") && isKeptTest(owner) && !wasKept)
			weakenings.push(`The save that was kept with "${owner.Name}" was changed.`);
		if (kind !== "source" || !isKeptTest(instance)) continue;
		const [old, now] = [before as string, readText(instance)].map((text) => parseKeptTest(instance.Name, text));
		for (const sentence of old.ok ? findWeakenings(old.value, now.ok ? now.value : { code: "" }) : [])
			weakenings.push(`The kept test "${instance.Name}" was edited: ${sentence}`);
	}
	return { weakenings, affected: entries.isEmpty() ? [] : affectedTests(entries, passed, createPacer()) };
}
