import { check, type Game } from "../../game.ts";
import { type Action, edit, type Task } from "../../task.ts";
import { addScript, approach, codeOr, type Player, quit, startingCoins } from "./common.ts";

const COMBAT = `local Combat = {}

function Combat.nearest(player, range)
	local best
	for _, enemy in workspace.Enemies:GetChildren() do
		local distance = player:DistanceFromCharacter(enemy.Position)
		if enemy:GetAttribute("Health") > 0 and distance < range then
			best, range = enemy, distance
		end
	end
	return best
end

function Combat.damage(player, enemy, amount)
	enemy:SetAttribute("LastHit", player.UserId)
	enemy:SetAttribute("Health", math.max(0, enemy:GetAttribute("Health") - amount))
end

return Combat`;

const ENEMIES = `local Players = game:GetService("Players")

local function reward(enemy)
	local killer = Players:GetPlayerByUserId(enemy:GetAttribute("LastHit"))
	if killer then killer.leaderstats.Coins.Value += enemy:GetAttribute("Reward") end
end

for _, enemy in workspace.Enemies:GetChildren() do
	enemy:GetAttributeChangedSignal("Health"):Connect(function()
		if enemy:GetAttribute("Health") > 0 then return end
		reward(enemy)
		enemy.Transparency = 1
		task.wait(6)
		enemy.Transparency = 0
		enemy:SetAttribute("Health", enemy:GetAttribute("MaxHealth"))
	end)
end`;

const PHASES = `local golem = script.Parent
local enraged = false

golem:GetAttributeChangedSignal("Health"):Connect(function()
	local health = golem:GetAttribute("Health")
	if health <= 0 then
		enraged = false
		golem.Material = Enum.Material.Slate
	elseif health <= 200 and not enraged then
		enraged = true
		golem.Material = Enum.Material.CrackedLava
		golem:SetAttribute("Health", health + 100)
	end
end)`;

const SWORD = `local Combat = require(game.ServerScriptService.Combat)
local last = 0

script.Parent.Activated:Connect(function()
	local player = game.Players:GetPlayerFromCharacter(script.Parent.Parent)
	local enemy = player and Combat.nearest(player, 12)
	if not enemy or os.clock() - last < 0.4 then return end
	last = os.clock()
	Combat.damage(player, enemy, 50)
end)`;

const TORCH = `local Combat = require(game.ServerScriptService.Combat)
local busy = false

script.Parent.Activated:Connect(function()
	local player = game.Players:GetPlayerFromCharacter(script.Parent.Parent)
	local target = player and Combat.nearest(player, 12)
	if not target or busy then return end
	busy = true
	for _ = 1, 5 do
		task.wait(0.3)
		local hp = target:GetAttribute("Health")
		if hp <= 0 then break end
		target:SetAttribute("LastHit", player.UserId)
		target:SetAttribute("Health", math.max(0, hp - 20))
	end
	busy = false
end)`;

async function attack(player: Player, enemy: string, weapon: "Sword" | "Torch", times: number): Promise<void> {
	await approach(player, `Enemies.${enemy}`);
	for (let done = 0; done < times; done++) {
		await player.useTool(weapon);
		await player.wait(weapon === "Torch" ? 2 : 0.4);
	}
}

/** Checks each player's coins, give or take one for rounding, and takes them away again. */
async function expectPaid(game: Game, shares: number[], when: string): Promise<void> {
	await game.wait(1);
	for (const [index, share] of shares.entries()) {
		const coins = await game.as(index + 1).coins();
		const isRight = Math.abs(coins - share) <= Math.min(share, 1);
		check(isRight, `${when}, Player${index + 1} should get ${share} coins, but gets ${coins}`);
		await game.as(index + 1).setCoins(0);
	}
}

const TALLY = edit(
	"ServerScriptService.Combat",
	"function Combat.damage(player, enemy, amount)",
	`Combat.dealt = {}

function Combat.damage(player, enemy, amount)
	local dealt = Combat.dealt[enemy] or {}
	Combat.dealt[enemy] = dealt
	dealt[player] = (dealt[player] or 0) + math.min(amount, enemy:GetAttribute("Health"))`,
);
const COUNT_TORCH = edit(
	"StarterPack.Torch.Script",
	`		target:SetAttribute("LastHit", player.UserId)\n		target:SetAttribute("Health", math.max(0, hp - 20))`,
	"		Combat.damage(player, target, 20)",
);
const share = (outOf: string, afterwards: string): Action =>
	edit(
		"ServerScriptService.Enemies",
		"local function reward(enemy)",
		`local Combat = require(script.Parent.Combat)

local function reward(enemy)
	local dealt, total = Combat.dealt[enemy] or {}, 0
	${afterwards}
	if enemy:GetAttribute("Boss") then
		for _, amount in dealt do total += amount end
		for player, amount in dealt do
			if player.Parent then
				player.leaderstats.Coins.Value += enemy:GetAttribute("Reward") * amount // ${outOf}
			end
		end
		return
	end`,
	);
const FORGET = "Combat.dealt[enemy] = nil";

export const BOSS_SHARES: Task = {
	name: "boss-shares",
	place: "baseplate",
	players: 3,
	setUp: `local enemies = make("Folder", "Enemies", workspace)
for index, kind in { { "Golem", 500, 300 }, { "Slime", 100, 10 }, { "Bat", 50, 4 } } do
	local enemy = make("Part", kind[1], enemies, { Size = Vector3.new(2, 2, 2), Position = Vector3.new(index * 50, 1, 30) })
	for name, value in { Health = kind[2], MaxHealth = kind[2], Reward = kind[3] } do enemy:SetAttribute(name, value) end
end
enemies.Golem:SetAttribute("Boss", true)
local function tool(name) return make("Tool", name, game.StarterPack, { RequiresHandle = false }) end
${startingCoins(0)}
${addScript("ModuleScript", "Combat", COMBAT)}
${addScript("Script", "Enemies", ENEMIES)}
${addScript("Script", "Phases", PHASES, "enemies.Golem")}
${addScript("Script", "Script", SWORD, `tool("Sword")`)}
${addScript("Script", "Script", TORCH, `tool("Torch")`)}`,
	request:
		"people keep stealing the boss with one last hit. split its coins by how much damage each person did instead",
	mayChange: codeOr(/^Workspace\.Enemies\.\w+:(@|Tags)/),
	async inPlay(game) {
		const [first, second, third] = [game.as(1), game.as(2), game.as(3)];
		await attack(first, "Slime", "Sword", 1);
		await attack(second, "Slime", "Sword", 1);
		await expectPaid(game, [0, 10, 0], "When Player2 finishes off a slime");

		await attack(first, "Golem", "Sword", 6);
		await attack(third, "Golem", "Sword", 2);
		await attack(second, "Golem", "Torch", 2);
		await expectPaid(game, [150, 100, 50], "After 300 damage by sword, 200 by torch and 100 by sword");

		await game.wait(6);
		await attack(first, "Golem", "Sword", 3);
		await attack(second, "Golem", "Sword", 9);
		await expectPaid(game, [75, 225, 0], "After a second fight, with 150, 450 and no damage");

		await game.wait(6);
		await attack(third, "Golem", "Sword", 4);
		await quit(third);
		await attack(first, "Golem", "Sword", 8);
		await game.wait(1);
		// The share of the player who left may be dropped or handed on.
		const coins = await first.coins();
		check(coins >= 199 && coins <= 300, `After two thirds of the damage, with the helper gone, Player1 gets ${coins}`);
	},
	reference: [TALLY, COUNT_TORCH, share("total", FORGET)],
	nearMisses: {
		"the torch's damage is not counted": [TALLY, share("total", FORGET)],
		"shares are of the boss's health, though it heals": [
			TALLY,
			COUNT_TORCH,
			share(`enemy:GetAttribute("MaxHealth")`, FORGET),
		],
		"damage carries over to the next fight": [TALLY, COUNT_TORCH, share("total", "")],
	},
};
