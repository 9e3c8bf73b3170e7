import type { Action, ActionOf } from "../../protocol/actions";
import type { Result } from "../../std/result";
import type { ActionContext, PreparedPlay } from "../handler";
import { prepareOldSave } from "./old-save";
import { preparePlaytest, type PlaytestAction } from "./playtest";
import { prepareScenario } from "./scenario";
import { prepareOpenTest } from "./start-playtest";
import { prepareVerify } from "./verify";

export type PlayAction = PlaytestAction | ActionOf<"start_playtest"> | ActionOf<"verify">;

const PLAYS: {
	readonly [Name in PlayAction["type"]]: (action: ActionOf<Name>, context: ActionContext) => Result<PreparedPlay>;
} = {
	play_old_save: prepareOldSave,
	playtest: preparePlaytest,
	probe: preparePlaytest,
	scenario: prepareScenario,
	start_playtest: prepareOpenTest,
	verify: prepareVerify,
};

export function isPlay(action: Action): action is PlayAction {
	return action.type in PLAYS;
}

export function preparePlay(action: PlayAction, context: ActionContext): Result<PreparedPlay> {
	return PLAYS[action.type](action as never, context);
}
