import { bypassers } from "../../analysis/saving/seam-uses";
import { gameScripts } from "../../analysis/scenarios/involved";
import { reachOfTest, reachToSaves } from "../../checks/reach";
import type { Action, ActionOf } from "../../protocol/actions";
import { fail, ok, type Result } from "../../std/result";
import { runPlaytest } from "../../studio/playtest/run";
import { isPublished } from "../../studio/playtest/status";
import type { ActionContext, Approval, PreparedPlay } from "../handler";
import { checkNewSource } from "../writes/check-source";
import { servicesTested, withRealServices, withStandIns } from "./stand-ins";

type IdleTest = ActionOf<"playtest"> | ActionOf<"probe">;

/** A test whose pass holds only until the place changes, when it is played again. */
type Proof = ActionOf<"scenario"> | ActionOf<"play_old_save">;

/** A step that plays the game. */
export type PlaytestAction = IdleTest | Proof;

export function isProof(action: Action | undefined): action is Proof {
	return action?.type === "scenario" || action?.type === "play_old_save";
}

export function isPlaytest(action: Action | undefined): action is PlaytestAction {
	return action?.type === "playtest" || action?.type === "probe" || isProof(action);
}

export function preparePlaytest(action: IdleTest, { pace, isStopped }: ActionContext): Result<PreparedPlay> {
	const probe = action.type === "probe" ? action.code : undefined;
	const fault = probe === undefined ? undefined : checkNewSource(probe);
	if (fault !== undefined) return fail(fault);
	const approval = (): Approval => {
		const texts = isPublished() ? gameScripts(pace) : new Map<never, string>();
		if (probe === undefined)
			return { kind: "playtest", liveData: bypassers(texts, "DataStoreService", pace), reach: [] };
		const reach = [...reachToSaves(texts, pace), ...reachOfTest("The probe", probe, pace)];
		return { kind: "playtest", probe, liveData: [], reach };
	};
	return ok({
		approval,
		run: () => {
			const texts = gameScripts(pace);
			const tested = runPlaytest({ probe: probe === undefined ? undefined : withStandIns(probe), isStopped });
			if (!tested.ok) return tested;
			const report = withRealServices(tested.value, servicesTested({ code: probe }), texts, pace);
			return ok({ kind: "tested", report, lacksCopies: report.lacksCopies });
		},
	});
}
