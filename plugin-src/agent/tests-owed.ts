import { isOldSaveUnproved } from "../actions/play/old-save-results";
import { isPlaytest, type PlaytestAction } from "../actions/play/playtest";
import { saveHolderOf, testsWithSavesAt } from "../analysis/saving/old-saves";
import { digestOfGame, gameScripts } from "../analysis/scenarios/involved";
import { findKeptTest, keptTests } from "../analysis/scenarios/kept-test";
import type { FailedScenario } from "../protocol/scenario";
import type { Pacer } from "../std/pacer";
import type { Cell } from "../studio/history/cell";
import type { Plan } from "./plan";
import { toScenario } from "./proof";
import { isReadOnly, type RunOptions } from "./run-options";

function toAction({ name, players, visits, seconds, code, isKept }: FailedScenario): PlaytestAction {
	const kept = isKept === true ? findKeptTest(name)?.scenario : undefined;
	return { type: "scenario", ...(kept?.ok === true ? kept.value : { name, players, visits, seconds, code }) };
}

function testsWithUnprovedSaves(pace: Pacer): ModuleScript[] {
	const tests = keptTests().filter(({ module }) => saveHolderOf(module) !== undefined);
	const scripts = tests.isEmpty() ? "" : digestOfGame(gameScripts(pace), pace);
	return tests.filter((test) => isOldSaveUnproved(test, scripts)).map(({ module }) => module);
}

/** The tests that a request has to end with, though the model has not sent them. Yields. */
export function testsOwed(
	options: RunOptions,
	plan: Plan,
	changed: readonly Instance[],
	past: readonly Cell[],
	pace: Pacer,
): PlaytestAction[] {
	const { evidence, isFix, scenarios = [] } = options;
	if (isReadOnly(options)) return [];
	// Failures that only came along with the message count if the request worked on their scripts.
	const isMending = changed.some(
		(instance) => isFix === true || evidence?.scripts.some((target) => target === instance),
	);
	const planned = plan.all().mapFiltered(({ action }) => toScenario(action)?.name);
	const failed = [...scenarios, ...(isMending ? (evidence?.scenarios ?? []) : [])];
	const owed = failed
		.filter(({ name }, index) => !planned.includes(name) && failed.findIndex((other) => other.name === name) === index)
		.map(toAction);
	const withSaves = failed
		.mapFiltered(({ name, isKept }) => (isKept === true ? findKeptTest(name)?.module : undefined))
		.filter((module) => saveHolderOf(module) !== undefined);
	// A request that was cut short by a reload no longer has the changes that it made before.
	const unknown = options.finished === undefined ? [] : testsWithUnprovedSaves(pace);
	const saves = options.playtest === "never" ? [] : [...testsWithSavesAt(past, pace), ...withSaves, ...unknown];
	for (const name of [...new Set(saves.map(({ Name }) => Name))].sort())
		if (!plan.all().some(({ action }) => action?.type === "play_old_save" && action.name === name))
			owed.push({ type: "play_old_save", name });
	const hasTest = !owed.isEmpty() || plan.inStage().some((step) => isPlaytest(step.action));
	return options.playtest === "last" && !hasTest && !changed.isEmpty() ? [{ type: "playtest" }] : owed;
}
