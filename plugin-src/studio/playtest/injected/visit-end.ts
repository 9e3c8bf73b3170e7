// The end of a visit. A game saves when a player leaves, and Studio gives a test's result before anyone has.
import type { Clients } from "./clients";
import { SAVE_BYTES, STAND_INS_NAME, VISIT_OVER, type Played } from "./protocol";
import type { ServerStandIns } from "./stand-in-server";
import { toJson } from "./stand-in-values";
import type { StandIns } from "./stand-ins";
import { waitUntil } from "./wait";

/** ProfileService leaves 7 seconds between two writes of a key. */
const FIRST_WRITE_SECONDS = 9;
const QUIET_SECONDS = 1;
const MAX_SAVING_SECONDS = 15;

/** The same stand-ins that the game's scripts get. */
export function findStandIns(): ServerStandIns | undefined {
	const module = game.GetService("ReplicatedFirst").FindFirstChild(STAND_INS_NAME, true) as ModuleScript | undefined;
	// eslint-disable-next-line @typescript-eslint/no-require-imports -- Luau's own.
	return module && (require(module) as StandIns).server;
}

/** Has everyone leave, and waits for what the game then saves. The server runs on, so `BindToClose` is not called. Yields. */
export function letPlayersLeave({ saves, traffic }: ServerStandIns, clients: Clients): void {
	const staying = clients.joined.filter((player) => !clients.hasGone(player));
	for (const player of staying) clients.seeOff(player);
	const { writes } = saves;
	for (const player of staying) player.Kick(VISIT_OVER);
	waitUntil(() => saves.writes > writes, staying.isEmpty() && writes > 0 ? QUIET_SECONDS : FIRST_WRITE_SECONDS);
	waitUntil(() => traffic.isQuietFor(QUIET_SECONDS), MAX_SAVING_SECONDS);
}

/** Which stand-ins the game has used, and what they hold, unless that is too much for a test's result. */
export function reportStandIns(standIns: ServerStandIns | undefined): Pick<Played, "standIns" | "save"> {
	if (standIns === undefined) return {};
	const save = standIns.snapshot();
	return {
		standIns: { saves: standIns.traffic.requests > 0, purchases: standIns.purchases.isUsed },
		save: toJson(save).size() <= SAVE_BYTES ? save : undefined,
	};
}
