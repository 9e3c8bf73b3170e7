// One player's visits to a game. Each is a playtest of its own, in which their UserId is 1.
import type { Faults } from "../../../studio/driver/options.ts";
import { check, type Game } from "../../game.ts";

const HEALTHY: Faults = { failingDataStores: undefined, dataStoreSeconds: undefined };

/** Ends the visit. A kick is logged as an error, but it is a fair answer to a save that will not load. */
export async function leave({ studio }: Game): Promise<void> {
	await studio.stopPlay();
	const lines = Object.values(await studio.playOutput());
	const error = lines.find(({ type, message }) => type === "error" && !message.startsWith("Server Kick Message"));
	check(error === undefined, `The game threw: ${error?.message}`);
}

export async function join({ studio }: Game, faults: Faults = {}, thenWait = 2): Promise<void> {
	await studio.configure({ ...HEALTHY, ...faults });
	await studio.startPlay();
	await studio.playFor(thenWait);
}

export async function comeBack(game: Game): Promise<void> {
	await leave(game);
	await join(game);
}

/** Ends the visit, and leaves the data stores holding only what this Luau writes through `stores`. */
export async function plantSaves(game: Game, code = ""): Promise<void> {
	await leave(game);
	await game.studio.configure(HEALTHY);
	await game.studio.clearDataStores();
	await game.studio.luau(`local stores = game:GetService("DataStoreService")\n${code}`);
}

/** Whether the player is still in the game. */
export const isPresent = (game: Game) => game.server<boolean>("return player ~= nil");
