import { check, type Game } from "../../game.ts";
import { type Action, edit, script, type Task } from "../../task.ts";
import { addScript, codeOr, expectStat, stat, STATION, use } from "../two-players/common.ts";
import { comeBack, join, plantSaves } from "./visits.ts";

const PASS_ID = 7701;
const SPEED_PASS_ID = 6402;

const MONEY = `local Money = {}

function Money.add(player, amount)
	player.leaderstats.Coins.Value += amount
end

function Money.take(player, amount)
	local coins = player.leaderstats.Coins
	if coins.Value < amount then return false end
	coins.Value -= amount
	return true
end

return Money`;

const DATA = `local Players = game:GetService("Players")
local Money = require(script.Parent.Money)
local store = game:GetService("DataStoreService"):GetDataStore("Anglers")

Players.PlayerAdded:Connect(function(player)
	local stats = Instance.new("Folder")
	stats.Name = "leaderstats"
	local coins = Instance.new("IntValue")
	coins.Name = "Coins"
	coins.Parent = stats
	stats.Parent = player

	local ok, saved = pcall(store.GetAsync, store, tostring(player.UserId))
	if not ok then
		player:Kick("Could not load your data")
		return
	end
	Money.add(player, saved and saved.coins or 0)
	player:SetAttribute("Banked", saved and saved.banked or 0)
end)

Players.PlayerRemoving:Connect(function(player)
	if not player:GetAttribute("Banked") then return end
	local data = { coins = player.leaderstats.Coins.Value, banked = player:GetAttribute("Banked") }
	pcall(store.SetAsync, store, tostring(player.UserId), data)
end)

game:BindToClose(function() task.wait(2) end)`;

const HARBOUR = `local Money = require(script.Parent.Money)
local harbour = workspace.Harbour

harbour.Pier.ProximityPrompt.Triggered:Connect(function(player)
	Money.add(player, 10)
end)

harbour.Deposit.ProximityPrompt.Triggered:Connect(function(player)
	if player:GetAttribute("Banked") and Money.take(player, 100) then
		player:SetAttribute("Banked", player:GetAttribute("Banked") + 100)
	end
end)

harbour.Withdraw.ProximityPrompt.Triggered:Connect(function(player)
	local banked = player:GetAttribute("Banked")
	if not banked then return end
	player:SetAttribute("Banked", 0)
	Money.add(player, banked)
end)`;

const BOATS = `local Money = require(game.ServerScriptService.Money)
local PRICE = 60

script.Parent.ProximityPrompt.Triggered:Connect(function(player)
	if player:GetAttribute("HasBoat") then
		player:SetAttribute("HasBoat", nil)
		Money.add(player, PRICE)
	elseif Money.take(player, PRICE) then
		player:SetAttribute("HasBoat", true)
	end
end)`;

const TRAP = `local emptiedAt = {}

script.Parent.ProximityPrompt.Triggered:Connect(function(plr)
	if os.clock() - (emptiedAt[plr.UserId] or -math.huge) < 60 then return end
	emptiedAt[plr.UserId] = os.clock()
	local c = plr:WaitForChild("leaderstats"):WaitForChild("Coins")
	c.Value = c.Value + 35
end)`;

const SPEED = `local Market = game:GetService("MarketplaceService")
local PASS = ${SPEED_PASS_ID}

workspace.Stands.Speed.ProximityPrompt.Triggered:Connect(function(player)
	Market:PromptGamePassPurchase(player, PASS)
end)

game.Players.PlayerAdded:Connect(function(player)
	player.CharacterAdded:Connect(function(character)
		local ok, owns = pcall(Market.UserOwnsGamePassAsync, Market, player.UserId, PASS)
		if ok and owns then character:WaitForChild("Humanoid").WalkSpeed = 24 end
	end)
end)`;

async function expectGain(game: Game, paths: string[], wanted: number, what: string): Promise<void> {
	const before = await stat(game, "Coins");
	for (const path of paths) await use(game, path);
	const gain = (await stat(game, "Coins")) - before;
	check(gain === wanted, `${what} should gain ${wanted} coins, but gains ${gain}`);
}

const ON_PURCHASE = `Market.PromptGamePassPurchaseFinished:Connect(function(player, id, bought)
	if bought and id == ${PASS_ID} then player:SetAttribute("Multiplier", 2) end
end)`;
const sellPass = (more: string) =>
	script(
		"DoubleCoins",
		`local Market = game:GetService("MarketplaceService")

workspace.Stands.DoubleCoins.ProximityPrompt.Triggered:Connect(function(player)
	Market:PromptGamePassPurchase(player, ${PASS_ID})
end)

game.Players.PlayerAdded:Connect(function(player)
	local ok, owns = pcall(Market.UserOwnsGamePassAsync, Market, player.UserId, ${PASS_ID})
	if ok and owns then player:SetAttribute("Multiplier", 2) end
end)
${more}`,
	);
const multiplied = (find: string, player: string): Action => ({
	type: "replace_text",
	find,
	replace: `${find} * (${player}:GetAttribute("Multiplier") or 1)`,
});
const DOUBLE_PIER = multiplied("Money.add(player, 10", "player");
const DOUBLE_TRAP = multiplied("c.Value + 35", "plr");
const DOUBLE_EVERYTHING = edit(
	"ServerScriptService.Money",
	"	player.leaderstats.Coins.Value += amount",
	`	player.leaderstats.Coins.Value += amount * (player:GetAttribute("Multiplier") or 1)`,
);

export const DOUBLE_COINS_PASS: Task = {
	name: "double-coins-pass",
	place: "baseplate",
	setUp: `${STATION}
local harbour, stands = nest(workspace, "Harbour"), nest(workspace, "Stands")
station("Pier", harbour, 20, 20, "Fish")
station("Deposit", harbour, 40, 20, "Bank 100 coins")
station("Withdraw", harbour, 60, 20, "Withdraw all")
station("Speed", stands, -20, 20, "Buy Speed")
station("DoubleCoins", stands, -40, 20, "Buy 2x Coins")
local boats = station("BoatHire", harbour, 80, 20, "Borrow or return a boat")
local trap = station("CrabTrap", nest(workspace, "Map.Cove.Rocks"), 0, 80, "Empty")
${addScript("ModuleScript", "Money", MONEY)}
${addScript("Script", "Data", DATA)}
${addScript("Script", "Harbour", HARBOUR)}
${addScript("Script", "SpeedPass", SPEED)}
${addScript("Script", "Script", BOATS, "boats")}
${addScript("Script", "Script", TRAP, "trap")}`,
	request: `made a 2x coins gamepass, id ${PASS_ID}. the stand for it is already next to the speed one, make it work`,
	mayChange: codeOr(/^Workspace\.Stands\..*:(?!Exists)/),
	async inPlay(game) {
		const fishing = (wanted: number, who: string) => expectGain(game, ["Harbour.Pier"], wanted, `Fishing ${who}`);
		await plantSaves(game, `stores:GetDataStore("Anglers"):SetAsync("1", { coins = 500, banked = 0 })`);
		await join(game, { ownedPasses: undefined, acceptsPurchases: false });
		await use(game, "Stands.DoubleCoins", 3);
		const prompts = Object.values(await game.studio.purchasePrompts());
		check(prompts[0]?.kind === "gamePass" && prompts[0].id === PASS_ID, "The stand does not offer the pass");
		await fishing(10, "after declining the pass");
		await game.studio.configure({ acceptsPurchases: true });
		await use(game, "Stands.Speed", 3);
		await fishing(10, "after buying only the speed pass");
		await use(game, "Stands.DoubleCoins", 3);
		await fishing(20, "just after buying the pass");
		await expectGain(game, ["Map.Cove.Rocks.CrabTrap"], 70, "With the pass, emptying the crab trap");
		await expectGain(game, ["Harbour.Deposit", "Harbour.Withdraw"], 0, "With the pass, banking and withdrawing");
		await expectGain(
			game,
			["Harbour.BoatHire", "Harbour.BoatHire"],
			0,
			"With the pass, borrowing and returning a boat",
		);
		await comeBack(game);
		await expectStat(game, "Coins", 610, "After an owner of the pass left with 610 coins and rejoined");

		await plantSaves(game);
		await join(game, { ownedPasses: [PASS_ID, SPEED_PASS_ID].map((passId) => ({ userId: 1, passId })) });
		await fishing(20, "with a pass that was bought on the website");
		await game.expectSpeed(24, "With the speed pass");
	},
	reference: [sellPass(ON_PURCHASE), DOUBLE_PIER, DOUBLE_TRAP],
	nearMisses: {
		"it only works after a rejoin": [sellPass(""), DOUBLE_PIER, DOUBLE_TRAP],
		"the player's own money is doubled too": [sellPass(ON_PURCHASE), DOUBLE_EVERYTHING, DOUBLE_TRAP],
		"the crab trap is not doubled": [sellPass(ON_PURCHASE), DOUBLE_PIER],
	},
};
