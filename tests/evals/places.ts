import { openStudio, type Studio, type StudioOptions } from "../studio/driver/studio.ts";
import { packSampleGame } from "../support/sample-game.ts";
import { check, type Game } from "./game.ts";
import { packLargeGame } from "./large-game/generate.ts";
import { checkLargeGame } from "./large-game/play.ts";

/** A place that tasks start from. */
interface Place {
	/** Writes its file. Without this, it is the simulator's baseplate. */
	pack?: () => { place: string; remove(): void };
	/** Throws unless the parts of the game that no task concerns still work. It follows each task's own check in play. */
	checkRest?: (game: Game) => Promise<void>;
}

async function checkSampleGame(game: Game): Promise<void> {
	const coins = await game.coins();
	await game.touch("Workspace.Coins.Coin3");
	await game.expectCoins(coins + 5, "Collateral damage: after an ordinary coin");
	check(
		await game.sees(`Coins: ${(coins + 5).toLocaleString("en-US")}`),
		"Collateral damage: the screen does not show the balance",
	);
	await game.server(`check(game.ReplicatedStorage:GetAttribute("Phase"), "Collateral damage: no round has begun")`);
}

export type PlaceName = "baseplate" | "sample" | "large";

export const PLACES: Record<PlaceName, Place> = {
	baseplate: {},
	sample: { pack: packSampleGame, checkRest: checkSampleGame },
	large: { pack: packLargeGame, checkRest: checkLargeGame },
};

export function openPlace(name: PlaceName, options: StudioOptions): Promise<Studio> {
	const file = PLACES[name].pack?.();
	return openStudio({ ...options, place: file?.place }).finally(() => file?.remove());
}
