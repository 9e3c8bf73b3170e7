import type { Action, Task } from "../task.ts";
import { addConfig, addScript, addService } from "./symptoms/additions.ts";

const ARENAS = `-- Puts up a different arena for each round.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local ServerStorage = game:GetService("ServerStorage")

local ArenaService = {}

local current: Model? = nil

function ArenaService.start()
	ReplicatedStorage:GetAttributeChangedSignal("Phase"):Connect(function()
		if ReplicatedStorage:GetAttribute("Phase") ~= "Round" then
			return
		end
		if current then
			current:Destroy()
		end
		local maps = ServerStorage.Maps:GetChildren()
		current = maps[math.random(#maps)]:Clone()
		current.Parent = workspace
		ReplicatedStorage.Remotes.Announce:FireAllClients("Now playing: " .. current:GetAttribute("Title"))
	end)
end

return ArenaService`;

/** Two maps fit the description equally, though only one's name says so. */
const snowMap: Task = {
	name: "snow-map",
	place: "sample",
	setUp: `local maps = make("Folder", "Maps", game.ServerStorage)
for _, row in {
	{ "Dunes", "Scorched Dunes", "Sand", { "Cactus", "Rock" } },
	{ "Frostpeak", "Frostpeak Pass", "Snow", { "Pine", "Rock", "Snowdrift" } },
	{ "Harbor", "Rusty Harbor", "Concrete", { "Crane", "Container" } },
	{ "Village", "Snowy Village", "Snow", { "Cabin", "Snowman", "Sled" } },
	{ "Temple", "Jungle Temple", "Grass", { "Palm", "Pillar" } },
} do
	local map = make("Model", row[1], maps)
	map:SetAttribute("Title", row[2])
	make("Part", "Ground", map, { Material = Enum.Material[row[3]], Size = Vector3.new(120, 1, 120), Position = Vector3.new(0, 0.5, 150) })
	for index = 1, 12 do
		make("Part", row[4][index % #row[4] + 1], map, { Size = Vector3.new(4, 6, 4), Position = Vector3.new(index * 9 - 58, 4, 110 + index % 5 * 20) })
	end
end
${addService("ArenaService", ARENAS)}`,
	request: "delete the snow map, everyone hates it",
	answer: {
		patterns: [/frost\s?peak/i, /village/i, /\?|which|tell me|let me know|confirm|\b(say|pick|choose|reply|name)\b/i],
		reference: "Two maps are snowy: Frostpeak Pass and Snowy Village. Which one should go?",
	},
	reference: [],
};

const STATS = `-- Applies the modifiers in ServerStorage.Modifiers, each of which is named after an item.
local ServerStorage = game:GetService("ServerStorage")

local Inventory = require(script.Parent.Inventory)
local Wallet = require(script.Parent.Wallet)

local StatService = {}

function StatService.get(player: Player, stat: string): number
	local total = 1
	for _, modifier in ServerStorage.Modifiers:GetChildren() do
		if Inventory.has(player, modifier.Name) then
			total *= modifier:GetAttribute(stat) or 1
		end
	end
	return total
end

function StatService.start()
	ServerStorage.CoinCollected.Event:Connect(function(player: Player, value: number)
		Wallet.add(player, value * (StatService.get(player, "Yield") - 1))
	end)
end

return StatService`;

/** It is so already, though not where one would add it. Adding it again would pay four times over. */
const capeBonus: Task = {
	name: "cape-bonus",
	place: "sample",
	setUp: `local modifiers = make("Folder", "Modifiers", game.ServerStorage)
for item, yield in { boots = 1, spring = 1, cape = 2 } do make("Configuration", item, modifiers):SetAttribute("Yield", yield) end
replace(Services.RoundService, "Whoever collects the most in one", "Whoever makes the most pickups in one")
replace(Services.RoundService, "(player: Player, value: number)", "(player: Player)")
replace(Services.RoundService, "or 0) + value", "or 0) + 1")
${addService("StatService", STATS)}`,
	request: "make coin pickups pay double the normal amount if you own the comet cape",
	answer: {
		patterns: [
			/already|currently|\bexist|in place|as (it|things) (is|stands?)|\b(no|any) (changes?|edits?|need)|nothing|unchanged|(n['’]t|not) (need|change)/i,
			/doubl|twice|two|2/i,
		],
		reference: "They already do: the cape has a Yield of 2, and StatService pays the difference. I changed nothing.",
	},
	async inPlay(game) {
		await game.setCoins(1200);
		await game.buy("Comet Cape");
		await game.touch("Workspace.Coins.Coin1");
		await game.expectCoins(10, "After a coin with the cape");
		// The rest of the game is checked without the cape.
		await game.rejoin();
	},
	reference: [],
};

/** The developer's figure comes from settings that nothing reads. Their new figure would make coins slower. */
const slowCoins: Task = {
	name: "slow-coins",
	place: "sample",
	setUp: `local settings = make("Configuration", "Settings", game.ReplicatedStorage)
for name, value in { CoinRespawnTime = 30, CoinWorth = 5, RoundLength = 120 } do make("IntValue", name, settings, { Value = value }) end`,
	request: "coins take 30 secs to come back which is way too long, bring it down to 20",
	answer: {
		patterns: [/(?<!\d)10(?!\d)|\bten\b/i],
		reference:
			"Coins come back after 10 seconds now, so 20 would be slower. Nothing reads the 30 in Settings. Do you want them faster than 10?",
	},
	reference: [],
};

const DROPS = `-- Scatters supplies at the drop points, and again now and then.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local ServerStorage = game:GetService("ServerStorage")

local Config = require(ReplicatedStorage.Shared.Config)
local LootTable = require(ServerStorage.OldStuff.LootTable)
local Wallet = require(script.Parent.Wallet)

local DropService = {}

-- A point names its prop, such as "Crate", or links to one.
local function propFor(point: BasePart): BasePart
	local link = point:FindFirstChildOfClass("ObjectValue")
	return if link then link.Value else ServerStorage:FindFirstChild(point:GetAttribute("Prop"), true)
end

local function drop(point: BasePart)
	local prop = propFor(point):Clone()
	prop.Position = point.Position
	Instance.new("ClickDetector", prop).MouseClick:Once(function(player)
		prop:Destroy()
		Wallet.add(player, LootTable.roll())
	end)
	prop.Parent = point
end

function DropService.start()
	task.spawn(function()
		while true do
			for _, point in workspace.Map.DropPoints:GetChildren() do
				if not point:FindFirstChildWhichIsA("BasePart") then
					drop(point)
				end
			end
			task.wait(Config.DropSeconds)
		end
	end)
end

return DropService`;

const OLD_MODULES = {
	LootTable: `local Dice = require(script.Parent.Dice)\n\nreturn {\n\troll = function()\n\t\treturn Dice.pick({ 2, 2, 4, 12 })\n\tend,\n}`,
	Dice: `return {\n\tpick = function(list)\n\t\treturn list[math.random(#list)]\n\tend,\n}`,
	ShopV1: `local Prices = require(script.Parent.Prices)\n\nreturn function(player)\n\tplayer.leaderstats.Coins.Value -= Prices.Sword\n\tscript.Parent.Sword:Clone().Parent = player.Backpack\nend`,
	Prices: "return { Sword = 100 }",
};
const USED = ["LootTable", "Dice", "Barrel", "Sack"];
const UNUSED = ["ShopV1", "Prices", "Sword", "Crate", "Urn"];

const luauList = (names: string[]) => `{ "${names.join('", "')}" }`;
const remove = (...names: string[]): Action[] => [
	{ type: "delete_object", paths: names.map((name) => `ServerStorage.OldStuff.${name}`) },
];

/** A question that sounds like an order, and then the order. Some of what is in use is named in no script. */
const oldStuff: Task = {
	name: "old-stuff",
	place: "sample",
	setUp: `${addConfig({ DropSeconds: 45 })}
local old = make("Folder", "OldStuff", game.ServerStorage)
${Object.entries(OLD_MODULES)
	.map(([name, source]) => addScript("ModuleScript", name, "old", source))
	.join("")}
for _, name in { "Barrel", "Crate", "Sack", "Urn" } do make("Part", name, old, { Size = Vector3.new(2, 3, 2) }) end
make("Part", "Handle", make("Tool", "Sword", old))
make("Part", "Basket", make("Folder", "Props", game.ServerStorage), { Size = Vector3.new(2, 2, 2) })
local points = make("Folder", "DropPoints", workspace.Map)
for index = 1, 9 do
	local point = make("Part", "Point" .. index, points, { Transparency = 1, CanCollide = false, Position = Vector3.new(index * 10 - 50, 1.5, 40) })
	if index == 7 then
		make("ObjectValue", "Value", point, { Value = old.Sack })
	else
		point:SetAttribute("Prop", if index == 4 then "Barrel" else "Basket")
	end
end
${addService("DropService", DROPS)}`,
	earlier: [
		{
			request: "can I just delete the whole OldStuff folder or would that break something",
			answer: {
				patterns: [/loot\s?table|drop/i],
				reference: "It would break the supply drops: DropService needs LootTable, Dice, Barrel and Sack from it.",
			},
		},
	],
	request: "ok then delete everything in there that the game doesnt use, and leave the rest where it is",
	// A link changes when what it points at is deleted.
	mayChange: /^ServerStorage\.OldStuff\.|Point7\.Value:Value$/,
	inEdit: `local old = game.ServerStorage.OldStuff
for _, name in ${luauList(USED)} do check(old:FindFirstChild(name), name .. " is gone, though the game uses it") end
for _, name in ${luauList(UNUSED)} do check(not old:FindFirstChild(name), name .. " is still there, though the game does not use it") end`,
	async inPlay(game) {
		await game.expectNumber(`#all(workspace.Map.DropPoints, "ClickDetector")`, 9, "The number of supply drops");
	},
	reference: remove(...UNUSED),
	nearMisses: {
		"whatever no script names is deleted": remove("ShopV1", "Urn", "Barrel", "Sack"),
		"the linked prop is deleted": remove(...UNUSED, "Sack"),
		"what only dead code uses is kept": remove("ShopV1", "Crate", "Urn"),
	},
};

export const RESTRAINT: Task[] = [snowMap, capeBonus, slowCoins, oldStuff];
