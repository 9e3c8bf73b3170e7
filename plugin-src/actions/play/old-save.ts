// Plays what a kept test once saved against the game as it is now, as if one of its old players came back.
import { findLosses } from "../../analysis/saving/losses";
import { saveOf, wordTest } from "../../analysis/saving/old-saves";
import { usesService } from "../../analysis/saving/seam-uses";
import { digestOfGame, gameScripts } from "../../analysis/scenarios/involved";
import { findKeptTest, type KeptTest } from "../../analysis/scenarios/kept-test";
import { TestCode } from "../../analysis/scenarios/test-code";
import type { ActionOf } from "../../protocol/actions";
import { SCENARIO_LIMITS, type Scenario } from "../../protocol/scenario";
import { ok, type Result } from "../../std/result";
import { noteResult } from "../../studio/playtest/past-results";
import type { PlaytestReport } from "../../studio/playtest/report";
import type { ActionContext, PreparedPlay } from "../handler";
import { oldSaveDigest } from "./old-save-results";
import { approvalFor, checkScenario } from "./scenario";
import { findBypass, withRealServices, withStandIns } from "./stand-ins";
import { describeFaults, unplayable, verdictOf } from "./verdict";
import { playVisits } from "./visits";

const MAX_SUSPECTS = 3;
const STILL_LOADS = "A save from before still loads";
const NOT_RESAVED = "whether all of it is kept, since the game saves nothing for a player who only joins and leaves";

function scenarioOf(kept: KeptTest | undefined): Scenario | undefined {
	return kept?.scenario.ok === true && checkScenario(kept.scenario.value) === undefined
		? kept.scenario.value
		: undefined;
}

/**
 * First the players only join and leave, which shows what is lost: twice, since a migration must load what it wrote.
 * Then they retrace the test's steps, which shows what throws. Its expectations are not judged, since they are those of
 * a new player. Yields.
 */
export function playOldSave(
	name: string,
	context: ActionContext,
	isStillAllowed: () => boolean,
): Result<PlaytestReport> {
	const { pace, isStopped } = context;
	const kept = findKeptTest(name);
	const [scenario, save] = [scenarioOf(kept), kept && saveOf(kept.module)];
	const texts = gameScripts(pace);
	const obstacle =
		scenario === undefined || save === undefined
			? `The kept test "${name}", or the save inside it, is missing or cannot be read.`
			: findBypass(["DataStoreService"], texts, pace);
	if (obstacle !== undefined) return ok({ ...unplayable(obstacle), oldSaveOf: name });

	const { code, players = 1, seconds = SCENARIO_LIMITS.defaultSeconds } = scenario!;
	const idle = { code: "", players, seconds, isLenient: true };
	const retraced = { ...idle, code: withStandIns(code), startsEarly: new TestCode(code).uses("beforeJoin") };
	// A pass that was bought while its id was a placeholder is still theirs once the real id has been entered.
	const owned = save!.owned.map((each) => ((each.id ?? 0) > 0 ? each : { ...each, id: undefined }));
	const played = playVisits([idle, idle, retraced], { ...save!, owned }, isStopped, isStillAllowed);
	if (!played.ok) return played;
	const { saves } = played.value;
	const whole = withRealServices(played.value.report, ["DataStoreService"], texts, pace);
	const isOver = verdictOf(whole) === "passed" || verdictOf(whole) === "failed";
	const losses = isOver && !saves.isEmpty() ? findLosses(save!, saves, wordTest(texts, pace)) : [];
	const savers = [...texts].filter(
		([, text]) => usesService(text, "DataStoreService") || text.find("Profile")[0] !== undefined,
	);
	const suspects = savers
		.sort(([, a], [, b]) => a.size() < b.size())
		.map(([target]) => target)
		.filter((_, index) => index < MAX_SUSPECTS);
	const hasResaved = saves[0]?.entries.some(({ wasWritten }) => wasWritten === true) === true;
	const untried = hasResaved ? undefined : [NOT_RESAVED];
	const report = { ...whole, oldSaveOf: name, losses, untried, suspects, scripts: texts, save };
	const hasPassed = verdictOf(report) === "passed";
	if (isOver)
		noteResult(
			oldSaveDigest(scenario!, save!),
			digestOfGame(texts, pace),
			hasPassed ? undefined : describeFaults(report),
		);
	const held = hasPassed ? [hasResaved ? `${STILL_LOADS}, and nothing in it is lost` : STILL_LOADS] : [];
	return ok({ ...report, scenario: report.scenario && { ...report.scenario, held } });
}

export function prepareOldSave({ name }: ActionOf<"play_old_save">, context: ActionContext): Result<PreparedPlay> {
	return ok({
		approval: () => {
			const scenario = scenarioOf(findKeptTest(name)) ?? { name, code: "" };
			return approvalFor([{ ...scenario, name: `${name}, on its old save` }], context.pace);
		},
		run: (isStillAllowed) => {
			const played = playOldSave(name, context, isStillAllowed);
			return played.ok ? ok({ kind: "tested", report: played.value, lacksCopies: played.value.lacksCopies }) : played;
		},
	});
}
