import type { Studio } from "../studio/driver/studio.ts";
import { playerPrelude, PRELUDE } from "./prelude.ts";

const COINS = "player.leaderstats.Coins.Value";
const PURCHASE_COOLDOWN_SECONDS = 0.3;

export function check(holds: boolean, reason: string): void {
	if (!holds) throw new Error(reason);
}

/** Throws the first error that the running or last playtest wrote. A client logs its kick as one, but the game meant it. */
export async function checkOutput(studio: Studio): Promise<void> {
	const error = Object.values(await studio.playOutput()).find(
		({ type, message }) => type === "error" && !message.startsWith("Server Kick Message"),
	);
	check(error === undefined, `The game threw: ${error?.message}`);
}

/** What a check can do as the player with this number. Its Luau has `player` and `humanoid`. */
function playingAs(studio: Studio, number: number) {
	const acts = studio.playerAt(number);
	const server = <Result>(code: string) => studio.onServer<Result>(PRELUDE + playerPrelude("server", number) + code);
	const client = <Result>(code: string) =>
		studio.onClient<Result>(PRELUDE + playerPrelude("client", number) + code, undefined, number);

	const wait = (seconds: number) => studio.playFor(seconds);
	const sees = async (text: string) => Object.values(await acts.text()).some((line) => line.includes(text));

	async function expectNumber(expression: string, wanted: number, what: string, on = server): Promise<void> {
		const value = await on<number>(`return ${expression}`);
		check(Math.abs(value - wanted) < 0.01, `${what} should be ${wanted}, but is ${value}`);
	}

	return {
		...acts,
		server,
		client,
		wait,
		sees,
		expectNumber,
		/** Takes away the character's regeneration and spawn ForceField, so that only the game changes its health. */
		isolateHealth: () =>
			server(`for _, child in player.Character:GetChildren() do
				if child.Name == "Health" or child:IsA("ForceField") then child:Destroy() end
			end`),
		coins: () => server<number>(`return ${COINS}`),
		setCoins: (coins: number) => server(`${COINS} = ${coins}`),
		expectCoins: (coins: number, when: string) => expectNumber(COINS, coins, `${when}, the balance`),
		/** Reads it on the client, which is what moves the character. */
		expectSpeed: (speed: number, when: string) =>
			expectNumber("humanoid.WalkSpeed", speed, `${when}, the walk speed`, client),
		/** Buys through the sample game's shop menu. */
		async buy(item: string): Promise<void> {
			if (!(await sees(`${item}:`))) await acts.click("Shop");
			await wait(PURCHASE_COOLDOWN_SECONDS);
			await acts.click(item);
		},
		async respawn(): Promise<void> {
			await server("humanoid.Health = 0 player.CharacterAdded:Wait() task.wait(2)");
			await wait(1);
		},
	};
}

/** What a check can do in a running playtest. It acts as the first player, unless it asks for another. */
export function playing(studio: Studio, players?: number) {
	return {
		...playingAs(studio, 1),
		as: (number: number) => playingAs(studio, number),
		studio,
		async rejoin(): Promise<void> {
			await studio.stopPlay();
			await checkOutput(studio);
			await studio.startPlay(players ?? "play");
			await studio.playFor(2);
		},
	};
}

export type Game = ReturnType<typeof playing>;
