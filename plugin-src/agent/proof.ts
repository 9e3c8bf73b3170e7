// What a request's scenarios and probes have shown, worked out from its steps.
import { isProof } from "../actions/play/playtest";
import { verdictOf } from "../actions/play/verdict";
import { findKeptTest } from "../analysis/scenarios/kept-test";
import { TestCode } from "../analysis/scenarios/test-code";
import { findWeakenings, type TestVersion } from "../analysis/scenarios/weakening";
import type { Action } from "../protocol/actions";
import type { Scenario } from "../protocol/scenario";
import type { Play, Step } from "./step";

export function toScenario(action: Action | undefined): Scenario | undefined {
	if (action?.type !== "scenario") return undefined;
	const { name, players, visits, seconds, code } = action;
	return { name, players, visits, seconds, code };
}

export function lastPlay({ plays = [] }: Step): Play | undefined {
	return plays[plays.size() - 1];
}

/** A test that Studio could not play, or a scenario that the developer declined. */
export function isUnplayed(step: Step): boolean {
	const isDeclined = isProof(step.action) && step.plays === undefined && step.failures === 0;
	return step.state === "skipped" && (isDeclined || lastPlay(step)?.report.obstacle !== undefined);
}

/** It failed on the game as it was before the request, and not through a slip in its own code. */
export function showsBug({ action, report, isBeforeChanges }: Play): boolean {
	const isSlip = report.scenario?.failure?.kind === "code";
	return action.type === "scenario" && isBeforeChanges && verdictOf(report) === "failed" && !isSlip;
}

/** What a step's test has to live up to: the first version that was played, or else the latest. */
export function strictestScenario({ plays = [], action }: Step): Scenario | undefined {
	return toScenario(plays[0]?.action ?? action);
}

function toVersion({ action, report: { scenario, probe } }: Play): TestVersion {
	const { code = "", players, visits } = action as Partial<Scenario>;
	const failure = scenario?.failure;
	// A probe's failed `assert` looks like any other error, but is compared as an expectation all the same.
	const probeLine = probe?.passed === false ? tonumber(probe.message.match("^probe:(%d+):")[0]) : undefined;
	const isAssert = new TestCode(code).expectations.some(({ line }) => line === probeLine);
	return {
		code,
		players,
		visits,
		stuckAt: failure?.kind === "expectation" || isAssert ? undefined : (failure?.line ?? probeLine),
	};
}

export interface Revision {
	/** The test that passed is not one that failed. */
	readonly isCorrected: boolean;
	/** A line for each way in which it may now ask less. */
	readonly weakenings: readonly string[];
}

/** Compares a test that has passed with its earlier versions: those played, those that came with the request, and a kept one. */
export function revisionOf(step: Step, given: readonly Scenario[]): Revision {
	const [plays, latest] = [step.plays!, toVersion(lastPlay(step)!)];
	const name = toScenario(step.action)?.name;
	const kept = name === undefined ? undefined : findKeptTest(name)?.scenario;
	const earlier = [...given.filter((scenario) => scenario.name === name), ...plays.map(toVersion)];
	const sentences: string[] = [];
	const weakenings: string[] = [];
	const compare = (version: TestVersion, heading: string) => {
		for (const sentence of findWeakenings(version, latest).filter((each) => !sentences.includes(each))) {
			weakenings.push(`${heading} ${sentence}`);
			sentences.push(sentence);
		}
	};
	for (const version of earlier) compare(version, "The test was changed.");
	if (kept?.ok === true) compare(kept.value, "It differs from the kept test of its name.");
	const isCorrected = plays.some((play) => verdictOf(play.report) === "failed" && toVersion(play).code !== latest.code);
	return { isCorrected, weakenings };
}
