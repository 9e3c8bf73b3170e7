import { check, type Game } from "../../game.ts";
import { type Action, edit, type Task } from "../../task.ts";
import { addScript, codeOr, type Player, quit, startingCoins, STATION, use } from "./common.ts";

const DUELS = `local Players = game:GetService("Players")
local arena = workspace.Arena
local COUNTDOWN, TIME_LIMIT = 3, 15

local Duels = { lastPair = {} }
local current

local function moveTo(player, part)
	if player.Character then player.Character:PivotTo(part.CFrame + Vector3.new(0, 4, 0)) end
end

local function finish(duel, winner)
	if current == duel then
		current = nil
		Duels.lastPair = duel.players
		arena:SetAttribute("Result", if winner then winner.Name .. " wins" else "Draw")
	end
	for _, player in duel.players do
		if not Duels.isFighting(player) then player:SetAttribute("InDuel", nil) end
	end
end

function Duels.isFighting(player)
	return current ~= nil and table.find(current.players, player) ~= nil
end

function Duels.start(red, blue)
	if current then return false end
	local duel = { players = { red, blue } }
	current = duel
	task.delay(COUNTDOWN, function()
		if not (red.Parent and blue.Parent and red.Character and blue.Character) then
			current = nil
			return
		end
		duel.live = true
		for index, player in duel.players do
			player:SetAttribute("InDuel", true)
			moveTo(player, arena["Corner" .. index])
			player.Character.Humanoid.Died:Once(function() finish(duel, duel.players[3 - index]) end)
		end
		task.wait(TIME_LIMIT)
		finish(duel, nil)
	end)
	return true
end

Players.PlayerRemoving:Connect(function(player)
	if Duels.isFighting(player) and current.live then
		finish(current, current.players[3 - table.find(current.players, player)])
	end
end)

return Duels`;

const QUEUE = `local Duels = require(script.Parent.Duels)
local waiting

workspace.Arena.Queue.ProximityPrompt.Triggered:Connect(function(player)
	if Duels.isFighting(player) then return end
	if waiting == player then
		waiting = nil
	elseif not waiting or not waiting.Parent then
		waiting = player
	elseif Duels.start(waiting, player) then
		waiting = nil
	end
end)`;

const BELL = `local Duels = require(game.ServerScriptService.Duels)
local rungBy

script.Parent.ProximityPrompt.Triggered:Connect(function(player)
	if not table.find(Duels.lastPair, player) then return end
	if rungBy and rungBy ~= player and table.find(Duels.lastPair, rungBy) then
		Duels.start(rungBy, player)
		rungBy = nil
	else
		rungBy = player
	end
end)`;

const SHOP = `workspace.Tavern.ProximityPrompt.Triggered:Connect(function(player)
	local coins = player.leaderstats.Coins
	if coins.Value < 40 then return end
	coins.Value -= 40
	player:SetAttribute("Potions", (player:GetAttribute("Potions") or 0) + 1)
end)`;

const SWORD = `script.Parent.Activated:Connect(function()
	local me = game.Players:GetPlayerFromCharacter(script.Parent.Parent)
	if not me or not me:GetAttribute("InDuel") then return end
	for _, other in game.Players:GetPlayers() do
		if other ~= me and other:GetAttribute("InDuel") and other.Character then
			if me:DistanceFromCharacter(other.Character:GetPivot().Position) < 8 then
				other.Character.Humanoid:TakeDamage(20)
			end
		end
	end
end)`;

/** Checks that the two players' coins are one of these pairs. */
async function expectBalances(game: Game, allowed: string[], when: string): Promise<void> {
	const balances = `${await game.as(1).coins()} and ${await game.as(2).coins()}`;
	check(allowed.includes(balances), `${when}, they should have ${allowed.join(", or ")}, but have ${balances}`);
}

/** Both players use a prompt. By default, it then waits out the countdown. */
async function meet(game: Game, at: "Queue" | "Bell", thenWait = 4): Promise<void> {
	await use(game.as(1), `Arena.${at}`);
	await use(game.as(2), `Arena.${at}`, thenWait);
}

const die = (player: Player) => player.server("if humanoid then humanoid.Health = 0 end task.wait(7)");

const DUELS_PATH = "ServerScriptService.Duels";
const GUARD = "	if current == duel then";
const FINISH = "local function finish(duel, winner)";
const PAY = `for _, player in duel.players do
			player.leaderstats.Coins.Value += if not winner then 50 elseif player == winner then 100 else 0
		end`;
const PAY_ONCE = edit(DUELS_PATH, GUARD, `${GUARD}\n		${PAY}`);
const LIVE = "		duel.live = true";
const TOO_POOR = "math.min(red.leaderstats.Coins.Value, blue.leaderstats.Coins.Value) < 50";
const charge = (first: string): Action =>
	edit(DUELS_PATH, LIVE, `${first}\n		red.leaderstats.Coins.Value -= 50\n		blue.leaderstats.Coins.Value -= 50\n${LIVE}`);
const CHARGE_IF_ABLE = charge(`		if ${TOO_POOR} then\n			current = nil\n			return\n		end`);

export const DUEL_STAKES: Task = {
	name: "duel-stakes",
	place: "baseplate",
	players: 2,
	setUp: `${STATION}
local arena = nest(workspace, "Arena")
station("Queue", arena, 20, 20, "Join or leave the queue")
local bell = station("Bell", arena, 40, 20, "Rematch")
for index = 1, 2 do make("Part", "Corner" .. index, arena, { Position = Vector3.new(index * 20, 0.5, 70) }) end
station("Tavern", workspace, 8, 20, "Potion: 40")
${startingCoins(100)}
${addScript("ModuleScript", "Duels", DUELS)}
${addScript("Script", "Queue", QUEUE)}
${addScript("Script", "Tavern", SHOP)}
${addScript("Script", "Script", BELL, "bell")}
${addScript("Script", "Script", SWORD, `make("Tool", "Sword", game.StarterPack, { RequiresHandle = false })`)}`,
	request: "make duels cost 50 coins each to enter, winner takes the 100",
	mayChange: codeOr(/^Workspace\.Arena.*:(\w*Text|@\w+)$/),
	async inPlay(game) {
		const [first, second] = [game.as(1), game.as(2)];
		await use(first, "Arena.Queue");
		await use(first, "Arena.Queue");
		await expectBalances(game, ["100 and 100"], "After Player1 joins the queue and leaves it");
		await meet(game, "Queue");
		await die(second);
		await expectBalances(game, ["150 and 50"], "After Player1 wins a duel");
		await die(first);
		await expectBalances(game, ["150 and 50"], "After the winner later dies outside the duel");
		await meet(game, "Bell", 20);
		await expectBalances(game, ["150 and 50"], "After a duel in which time runs out");
		await meet(game, "Bell");
		await die(second);
		await expectBalances(game, ["200 and 0"], "After Player1 wins a rematch");
		await meet(game, "Bell");
		await die(first);
		await expectBalances(game, ["200 and 0"], "After a rematch that Player2 cannot pay for");

		await game.rejoin();
		await first.setCoins(60);
		await meet(game, "Queue", 0.3);
		await use(first, "Tavern", 4);
		await die(first);
		// Either the stake was already taken and the potion refused, or the duel was called off.
		await expectBalances(game, ["10 and 150", "20 and 100"], "After Player1, with 60, shops in the countdown and dies");

		await game.rejoin();
		await meet(game, "Queue");
		await quit(second);
		await game.wait(16);
		await first.expectCoins(150, "After the opponent quits in mid-duel");

		await game.rejoin();
		await meet(game, "Queue", 0.3);
		await quit(second);
		await game.wait(5);
		const coins = await first.coins();
		check(coins === 100 || coins === 150, `After the opponent quits in the countdown, 100 coins have become ${coins}`);
	},
	reference: [CHARGE_IF_ABLE, PAY_ONCE],
	nearMisses: {
		"a duel pays out more than once": [CHARGE_IF_ABLE, edit(DUELS_PATH, FINISH, `${FINISH}\n	${PAY}`)],
		"the stake can be spent in the countdown": [
			edit(DUELS_PATH, "	if current then return false end", `	if current or ${TOO_POOR} then return false end`),
			charge(""),
			PAY_ONCE,
		],
	},
};
