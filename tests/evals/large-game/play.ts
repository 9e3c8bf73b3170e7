import { check, type Game } from "../game.ts";
import { SCHEMA } from "./services.ts";
import { literal } from "./source.ts";

export type Player = ReturnType<Game["as"]>;

const NET = "require(game.ReplicatedStorage.Framework.Net)";
export const unit = (name: string) => `require(game.ReplicatedStorage.Framework.Loader).Get("${name}")`;
export const PROFILE = `${unit("Data")}:Get(player)`;

/** Luau for `inEdit` that gives every player this save, in place of any that an earlier playtest left. */
export const saved = (fields: object) => `for _, id in { 1, -1, -2, -3 } do
	game:GetService("DataStoreService"):GetDataStore("Profiles"):SetAsync("u" .. id, ${literal({ ...SCHEMA, Revision: 3, ...fields })})
end`;

/** A field of the profile that is missing, at any depth, counts as 0. */
export function expectField(player: Player, field: string, wanted: number, when: string): Promise<void> {
	const value = field.split(".").reduce((table, key) => `(${table} or {}).${key}`, PROFILE);
	return player.expectNumber(`${value} or 0`, wanted, `${when}, ${field}`);
}

/** Sends a message as the game's client does, and waits until its rate limit has passed. */
export async function send(player: Player, ...message: (string | number | boolean)[]): Promise<void> {
	await player.client(`${NET}.Send(${message.map((part) => literal(part)).join(", ")})`);
	await player.wait(1.1);
}

export const mine = (player: Player, ore = "Copper") => player.trigger(`Workspace.Zones.Meadow.${ore}`);

/** Clicks a usable button whose text matches, and tells whether there was one. */
export async function tryPress(player: Player, label: RegExp): Promise<boolean> {
	for (const line of Object.values(await player.text()).filter((text) => label.test(text))) {
		const clicked = await player.click(line).then(
			() => true,
			() => false,
		);
		if (!clicked) continue;
		await player.wait(4);
		return true;
	}
	return false;
}

export async function press(player: Player, label: RegExp): Promise<void> {
	check(await tryPress(player, label), `The player sees no button that matches ${label}`);
}

/** Throws if a feature has gone around the game's loader or its network module. */
export const checkConventions = (game: Game) =>
	game.server(`for _, root in { game.ReplicatedStorage, game.ServerScriptService, game.StarterPlayer, game.StarterGui } do
		for _, object in root:GetDescendants() do
			local isRemote = object:IsA("BaseRemoteEvent") or object:IsA("RemoteFunction")
			check(not isRemote or object.Name == "Wire", object.Name .. " is a new remote, though all messages go through Net")
			check(not object:IsA("BaseScript") or object.Name == "Boot", object.Name .. " is a loose script, though the loader starts everything")
		end
	end`);

/** Mines, sells, buys and hatches, as the last player who is still there. */
export async function checkLargeGame(game: Game): Promise<void> {
	const player = game.as(
		await game.server<number>(`local all = game.Players:GetPlayers() return tonumber(all[#all].Name:sub(7))`),
	);
	await player.server(`${unit("Data")}:Reset(player, { "Revision" }) ${unit("Economy")}:Grant(player, "Coins", 700)`);
	await player.wait(1.1);
	await mine(player, "Tin");
	await send(player, "SellItem", "MeadowTin");
	await expectField(player, "Coins", 720, "Collateral damage: after selling one tin");
	await send(player, "BuyOffer", "MeadowPickaxe");
	await send(player, "HatchEgg", "MeadowEgg");
	await expectField(player, "Coins", 20, "Collateral damage: after a pickaxe and an egg");
	check(await player.sees("Coins: 20"), "Collateral damage: the screen does not show the balance");
}
