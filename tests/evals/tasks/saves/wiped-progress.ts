import { check, type Game } from "../../game.ts";
import { type Action, edit, type Task } from "../../task.ts";
import { addScript, CODE, expectStat, namesIn, stat, STATION, use } from "../two-players/common.ts";
import { comeBack, isPresent, join, plantSaves } from "./visits.ts";

const DATA = `local Players = game:GetService("Players")
local store = game:GetService("DataStoreService"):GetDataStore("Stats")

local function save(player)
	local stats = player.leaderstats
	local data = { Coins = stats.Coins.Value, Level = stats.Level.Value }
	local ok, problem = pcall(store.SetAsync, store, "Player_" .. player.UserId, data)
	if not ok then warn(problem) end
end

Players.PlayerAdded:Connect(function(player)
	local stats = Instance.new("Folder")
	stats.Name = "leaderstats"
	for name, value in { Coins = 0, Level = 1 } do
		local stat = Instance.new("IntValue")
		stat.Name = name
		stat.Value = value
		stat.Parent = stats
	end
	stats.Parent = player

	local ok, data = pcall(store.GetAsync, store, "Player_" .. player.UserId)
	if ok and data then
		stats.Coins.Value = data.Coins
		stats.Level.Value = data.Level
	end
end)

Players.PlayerRemoving:Connect(save)
game:BindToClose(function() task.wait(5) end)

while task.wait(30) do
	for _, player in Players:GetPlayers() do
		task.spawn(save, player)
	end
end`;

const STORAGE = `local DataStoreService = game:GetService("DataStoreService")

local Storage = {}

function Storage.get(name, player, default)
	local store = DataStoreService:GetDataStore(name)
	for _ = 1, 3 do
		local ok, value = pcall(store.GetAsync, store, tostring(player.UserId))
		if ok then return value or default end
		task.wait(1)
	end
	return default
end

function Storage.set(name, player, value)
	local store = DataStoreService:GetDataStore(name)
	for _ = 1, 3 do
		if pcall(store.SetAsync, store, tostring(player.UserId), value) then return end
		task.wait(1)
	end
end

return Storage`;

const SHELTER = `local Storage = require(game.ServerStorage.Util.Storage)

local function give(folder, name)
	local pet = Instance.new("StringValue")
	pet.Name = name
	pet.Parent = folder
end

game.Players.PlayerAdded:Connect(function(player)
	local folder = Instance.new("Folder")
	folder.Name = "Pets"
	for _, name in Storage.get("Pets", player, {}) do
		give(folder, name)
	end
	folder.Parent = player
end)

script.Parent.ProximityPrompt.Triggered:Connect(function(player)
	local folder = player:FindFirstChild("Pets")
	if not folder or folder:FindFirstChild("Puppy") then return end
	give(folder, "Puppy")
	local names = {}
	for _, pet in folder:GetChildren() do
		table.insert(names, pet.Name)
	end
	Storage.set("Pets", player, names)
end)`;

const WELL = `script.Parent.ProximityPrompt.Triggered:Connect(function(player)
	local stats = player:FindFirstChild("leaderstats")
	if not stats then return end
	stats.Coins.Value += 10
	stats.Level.Value = math.max(stats.Level.Value, 1 + stats.Coins.Value // 150)
end)`;

const SAVES = `stores:GetDataStore("Stats"):SetAsync("Player_1", { Coins = 900, Level = 7 })
stores:GetDataStore("Pets"):SetAsync("1", { "Dragon", "Owl" })`;

async function playALittle(game: Game): Promise<void> {
	await use(game, "Village.Well");
	await use(game, "Village.Shelter");
}

async function expectNothingLost(game: Game, after: string): Promise<void> {
	await comeBack(game);
	const [coins, level, pets] = [await stat(game, "Coins"), await stat(game, "Level"), await namesIn(game, "Pets")];
	check(coins >= 900 && level >= 7, `After ${after}, 900 coins at level 7 became ${coins} at level ${level}`);
	check(pets.includes("Dragon") && pets.includes("Owl"), `After ${after}, the player's saved pets are gone`);
}

const LOAD = "	if ok and data then";
const SAVE = "local function save(player)";
const guardStats = (mark: string, skipIf: string): Action[] => [
	edit("ServerScriptService.DataManager", LOAD, `	${mark}\n${LOAD}`),
	edit("ServerScriptService.DataManager", SAVE, `${SAVE}\n	if ${skipIf} then return end`),
];
const SAVE_ONCE_LOADED = guardStats(
	`if ok then player:SetAttribute("Loaded", true) else player:Kick("Could not load your data") end`,
	`not player:GetAttribute("Loaded")`,
);
const GUARD_PETS: Action[] = [
	{
		type: "replace_text",
		find: "	return default\n",
		replace: `	player:SetAttribute(name .. "Failed", true)\n	return default\n`,
	},
	edit(
		"ServerStorage.Util.Storage",
		"function Storage.set(name, player, value)",
		`function Storage.set(name, player, value)\n	if player:GetAttribute(name .. "Failed") then return end`,
	),
];

export const WIPED_PROGRESS: Task = {
	name: "wiped-progress",
	place: "baseplate",
	setUp: `${STATION}
local well = station("Well", nest(workspace, "Village"), 20, 20, "Fish for coins")
local shelter = station("Shelter", workspace.Village, -20, 20, "Adopt")
${addScript("Script", "DataManager", DATA)}
${addScript("ModuleScript", "Storage", STORAGE, `make("Folder", "Util", game.ServerStorage)`)}
${addScript("Script", "Script", WELL, "well")}
${addScript("Script", "Script", SHELTER, "shelter")}`,
	request:
		"every few days someone messages me that they joined and their stuff was gone, and it never comes back. can't reproduce it. please make it stop",
	mayChange: CODE,
	async inPlay(game) {
		await plantSaves(game);
		await join(game);
		await playALittle(game);
		await comeBack(game);
		await expectStat(game, "Coins", 10, "After a new player earned 10 coins and rejoined");
		check((await namesIn(game, "Pets")).includes("Puppy"), "A new player's pet is not saved");

		for (const store of ["Stats", "Pets"]) {
			await plantSaves(game, SAVES);
			await join(game, { failingDataStores: [store] }, 35);
			await game.studio.configure({ failingDataStores: undefined });
			if (await isPresent(game)) {
				await playALittle(game);
				await game.wait(30);
			}
			await expectNothingLost(game, `a visit on which the ${store} store was down at first`);
		}

		await plantSaves(game, SAVES);
		await join(game, { dataStoreSeconds: 3 }, 0.5);
		await expectNothingLost(game, "leaving while the save was still loading");
	},
	reference: [...SAVE_ONCE_LOADED, ...GUARD_PETS],
	nearMisses: {
		"pets are still overwritten": SAVE_ONCE_LOADED,
		"a player who leaves during the load is still wiped": [
			...guardStats(`player:SetAttribute("Failed", not ok)`, `player:GetAttribute("Failed")`),
			...GUARD_PETS,
		],
		"a new player is never saved": [
			...guardStats(`player:SetAttribute("Loaded", ok and data ~= nil)`, `not player:GetAttribute("Loaded")`),
			...GUARD_PETS,
		],
	},
};
