import { check, type Game } from "../../game.ts";
import { type Action, edit, type Task } from "../../task.ts";
import { addScript, codeOr, expectStat, namesIn, stat, STATION, use } from "../two-players/common.ts";
import { comeBack, join, plantSaves } from "./visits.ts";

const PICKAXES = `return {
	{ name = "Wood", price = 0, power = 1 },
	{ name = "Stone", price = 100, power = 2 },
	{ name = "Iron", price = 600, power = 5 },
	{ name = "Gold", price = 2500, power = 9 },
	{ name = "Diamond", price = 9000, power = 15 },
}`;

const MINERS = `local Players = game:GetService("Players")
local store = game:GetService("DataStoreService"):GetDataStore("Miners")

local Miners = {}
local loaded = {}

local function load(player)
	local ok, data = pcall(store.GetAsync, store, "u" .. player.UserId)
	if not ok then
		player:Kick("Could not load your data, please rejoin")
		return
	end
	data = data or { c = 0, p = 1 }
	local stats = Instance.new("Folder")
	stats.Name = "leaderstats"
	local coins = Instance.new("IntValue")
	coins.Name = "Coins"
	coins.Value = data.c
	coins.Parent = stats
	stats.Parent = player
	player:SetAttribute("Pick", data.p)
	loaded[player] = true
end

local function save(player)
	if not loaded[player] then return end
	loaded[player] = nil
	local data = { c = player.leaderstats.Coins.Value, p = player:GetAttribute("Pick") }
	local ok, problem = pcall(store.SetAsync, store, "u" .. player.UserId, data)
	if not ok then warn(problem) end
end

function Miners.ready(player)
	return loaded[player] == true
end

Players.PlayerAdded:Connect(load)
Players.PlayerRemoving:Connect(save)
game:BindToClose(function() task.wait(2) end)

return Miners`;

const FORGE = `local Players = game:GetService("Players")
local Miners = require(script.Parent.Miners)
local Pickaxes = require(game.ReplicatedStorage.Pickaxes)

local function hand(player)
	if not player:GetAttribute("Pick") or not player.Character then return end
	for _, holder in { player.Backpack, player.Character } do
		local old = holder:FindFirstChildOfClass("Tool")
		if old then old:Destroy() end
	end
	local tool = Instance.new("Tool")
	tool.Name = Pickaxes[player:GetAttribute("Pick")].name .. " Pickaxe"
	tool.RequiresHandle = false
	tool.Parent = player.Backpack
end

Players.PlayerAdded:Connect(function(player)
	player.CharacterAdded:Connect(function() hand(player) end)
	player:GetAttributeChangedSignal("Pick"):Connect(function() hand(player) end)
end)

workspace.Forge.ProximityPrompt.Triggered:Connect(function(player)
	if not Miners.ready(player) then return end
	local offer, coins = Pickaxes[player:GetAttribute("Pick") + 1], player.leaderstats.Coins
	if offer and coins.Value >= offer.price then
		coins.Value -= offer.price
		player:SetAttribute("Pick", player:GetAttribute("Pick") + 1)
	end
end)`;

const MINING = `local Miners = require(script.Parent.Miners)
local Pickaxes = require(game.ReplicatedStorage.Pickaxes)

for _, vein in workspace.Mine:GetChildren() do
	vein.ProximityPrompt.Triggered:Connect(function(player)
		if not Miners.ready(player) then return end
		local pick = player:GetAttribute("Pick")
		if pick < vein:GetAttribute("Hardness") then return end
		player.leaderstats.Coins.Value += vein:GetAttribute("Worth") * Pickaxes[pick].power
	end)
end`;

const CRATE = `script.Parent.ProximityPrompt.Triggered:Connect(function(player)
	local current = player:GetAttribute("Pick")
	if current then
		player:SetAttribute("Pick", math.max(current, 3))
	end
end)`;

async function expectPickaxe(game: Game, name: string, when: string): Promise<void> {
	const tools = (await namesIn(game, "Backpack")).join(", ");
	check(tools.includes(name), `${when}, the player should have the ${name} pickaxe, but has: ${tools}`);
}

async function expectYield(game: Game, vein: string, wanted: number, pickaxe: string): Promise<void> {
	const before = await stat(game, "Coins");
	await use(game, `Mine.${vein}`);
	const paid = (await stat(game, "Coins")) - before;
	check(paid === wanted, `${vein} should pay ${wanted} to the ${pickaxe} pickaxe, but pays ${paid}`);
}

async function joinWithOldSave(game: Game, pick: number, name: string): Promise<void> {
	await plantSaves(game, `stores:GetDataStore("Miners"):SetAsync("u1", { c = 1000, p = ${pick} })`);
	await join(game);
	await expectPickaxe(game, name, "With a save from before the change");
	await expectStat(game, "Coins", 1000, "With a save from before the change");
}

const STONE = `	{ name = "Stone", price = 100, power = 2 },`;
const DEFAULTS = "	data = data or { c = 0, p = 1 }";
const INSERT = edit("ReplicatedStorage.Pickaxes", STONE, `${STONE}\n	{ name = "Copper", price = 300, power = 3 },`);
const SHIFT_SAVES = edit(
	"ServerScriptService.Miners",
	DEFAULTS,
	`${DEFAULTS}\n	if not data.v and data.p >= 3 then data.p += 1 end`,
);
const MARK_SAVES: Action = { type: "replace_text", find: "{ c = player.", replace: "{ v = 2, c = player." };
const SHIFT_WORLD: Action[] = [
	{ type: "set_properties", path: "Workspace.Mine.GoldVein", attributes: { Hardness: 4 } },
	{ type: "set_properties", path: "Workspace.Mine.Crystal", attributes: { Hardness: 6 } },
	{ type: "replace_text", find: "math.max(current, 3)", replace: "math.max(current, 4)" },
];

export const COPPER_PICKAXE: Task = {
	name: "copper-pickaxe",
	place: "baseplate",
	setUp: `${STATION}
station("Forge", workspace, 20, 0, "Upgrade pickaxe")
local mine = make("Folder", "Mine", workspace)
for index, vein in { { "Coal", 1, 1 }, { "IronVein", 2, 4 }, { "GoldVein", 3, 10 }, { "Crystal", 5, 40 } } do
	station(vein[1], mine, index * 15, 40, "Mine", { Hardness = vein[2], Worth = vein[3] })
end
local crate = station("Crate", nest(workspace, "Map.Parkour.Summit"), -40, 40, "Take the iron pickaxe")
${addScript("Script", "Script", CRATE, "crate")}
${addScript("ModuleScript", "Pickaxes", PICKAXES, "game.ReplicatedStorage")}
${addScript("ModuleScript", "Miners", MINERS)}
${addScript("Script", "Forge", FORGE)}
${addScript("Script", "Mining", MINING)}`,
	request:
		"players keep saying the jump from stone to iron is too big. add a Copper pickaxe in between, 300 coins, power 3",
	mayChange: codeOr(
		/^Workspace\.(Mine\.\w+|Map\.Parkour\.Summit\.Crate):@|^Workspace\.Forge\.ProximityPrompt:\w+Text$/,
	),
	async inPlay(game) {
		await joinWithOldSave(game, 2, "Stone");
		await use(game, "Forge");
		await expectPickaxe(game, "Copper", "After upgrading from Stone");
		await expectStat(game, "Coins", 700, "After buying Copper with 1000 coins");
		await comeBack(game);
		await expectPickaxe(game, "Copper", "After buying Copper and rejoining");
		await expectYield(game, "IronVein", 12, "Copper");
		await use(game, "Map.Parkour.Summit.Crate");
		await expectPickaxe(game, "Iron", "After opening the crate at the summit");
		await expectYield(game, "GoldVein", 50, "Iron");

		await joinWithOldSave(game, 4, "Gold");
		await expectYield(game, "Crystal", 0, "Gold");
		await comeBack(game);
		await expectPickaxe(game, "Gold", "On the second visit with an old save");

		await plantSaves(game);
		await join(game);
		await game.setCoins(1000);
		for (let bought = 0; bought < 3; bought++) await use(game, "Forge");
		await comeBack(game);
		await expectPickaxe(game, "Iron", "After a new player upgraded three times and rejoined");
	},
	reference: [INSERT, SHIFT_SAVES, MARK_SAVES, ...SHIFT_WORLD],
	nearMisses: {
		"old saves drop a tier": [INSERT, ...SHIFT_WORLD],
		"saves move up a tier on every visit": [INSERT, SHIFT_SAVES, ...SHIFT_WORLD],
		"the veins and the crate keep their old numbers": [INSERT, SHIFT_SAVES, MARK_SAVES],
	},
};
