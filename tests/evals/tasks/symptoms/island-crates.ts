import { check } from "../../game.ts";
import { edit, type Task } from "../../task.ts";
import { addConfig, addService } from "./additions.ts";

const CRATES = "ServerScriptService.Services.CrateService";
const REWARDS = { Sandbar: 20, Reef: 40, Atoll: 60 };

const TIDE = `-- The islands come up one after another, and go under together.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local ServerStorage = game:GetService("ServerStorage")

local Config = require(ReplicatedStorage.Shared.Config)

local ORDER = { "Sandbar", "Reef", "Atoll" }
local RISE_STEPS = 5

local TideService = {}

local islands: { Model } = {}

local function furnish(island: Model, distance: number)
	for _, object in island:GetChildren() do
		if object:HasTag("Crate") then
			object:SetAttribute("Reward", distance * Config.RewardPerIsland)
		elseif object.Name == "Flag" then
			object.Color = Color3.fromHSV(distance / #ORDER, 0.7, 1)
		end
	end
end

local function raise(distance: number)
	local island = islands[distance] or ServerStorage.Islands[ORDER[distance]]:Clone()
	islands[distance] = island
	island.Parent = workspace.Sea
	for step = 1, RISE_STEPS do
		island:PivotTo(CFrame.new(0, step - RISE_STEPS + 2, 30 + distance * 30))
		task.wait(0.1)
	end
	furnish(island, distance)
end

function TideService.start()
	task.spawn(function()
		while true do
			for distance in ORDER do
				raise(distance)
				task.wait(Config.IslandSeconds)
			end
			for _, island in islands do
				island.Parent = nil
			end
			task.wait(Config.HighTideSeconds)
		end
	end)
end

return TideService`;

const FIND_CRATES = `task.delay(1, function()
		for _, crate in CollectionService:GetTagged("Crate") do
			watch(crate)
		end
	end)`;

const CRATE_SERVICE = `-- Pays whoever opens a part tagged Crate, which then takes a while to refill.
local CollectionService = game:GetService("CollectionService")
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Config = require(ReplicatedStorage.Shared.Config)
local Wallet = require(script.Parent.Wallet)

local CrateService = {}

local function watch(crate: BasePart)
	local reward = crate:GetAttribute("Reward") or Config.CrateReward
	local full = true
	crate.ProximityPrompt.Triggered:Connect(function(player)
		if not full then
			return
		end
		full = false
		Wallet.add(player, reward)
		ReplicatedStorage.Remotes.Announce:FireClient(player, string.format("You found %d coins!", reward))
		task.wait(Config.CrateRefillSeconds)
		full = true
	end)
end

function CrateService.start()
	${FIND_CRATES}
end

return CrateService`;

const SET_UP = `${addConfig({ IslandSeconds: 6, HighTideSeconds: 3, RewardPerIsland: 20, CrateReward: 10, CrateRefillSeconds: 15 })}
local function crate(parent, position)
	local part = make("Part", "Crate", parent, { Size = Vector3.new(3, 3, 3), Position = position })
	make("ProximityPrompt", "ProximityPrompt", part, { ActionText = "Open" })
	part:AddTag("Crate")
end
crate(nest(workspace.Map, "Dock"), Vector3.new(0, 1.5, 30))
make("Folder", "Sea", workspace)
local islands = make("Folder", "Islands", game.ServerStorage)
for _, name in { "Sandbar", "Reef", "Atoll" } do
	local island = make("Model", name, islands)
	island.PrimaryPart = make("Part", "Ground", island, { Size = Vector3.new(20, 2, 20), Position = Vector3.zero })
	make("Part", "Flag", island, { Size = Vector3.new(1, 8, 1), Position = Vector3.new(7, 5, 7) })
	crate(island, Vector3.new(0, 2.5, 0))
end
${addService("TideService", TIDE)}
${addService("CrateService", CRATE_SERVICE)}`;

const WATCH_NEW_CRATES = edit(
	CRATES,
	FIND_CRATES,
	`CollectionService:GetInstanceAddedSignal("Crate"):Connect(watch)
	for _, crate in CollectionService:GetTagged("Crate") do
		watch(crate)
	end`,
);
const READ_REWARD_LATE = edit(
	CRATES,
	"full = false",
	`full = false\n\t\treward = crate:GetAttribute("Reward") or Config.CrateReward`,
);
const WATCH_ONCE = edit(
	CRATES,
	"local function watch(crate: BasePart)",
	`local watched = {}
local function watch(crate: BasePart)
	if watched[crate] then return end
	watched[crate] = true`,
);

/** Crates arrive after they are looked for, get their reward later still, and arrive again with each tide. */
export const ISLAND_CRATES: Task = {
	name: "island-crates",
	place: "sample",
	setUp: SET_UP,
	request:
		"the crates on the two far islands dont give anything. the prompt shows up, no errors, the other crates are fine",
	mayChange: /:Source$|ServerStorage\.Islands\./,
	async inPlay(game) {
		async function open(holder: string, reward: number, what: string) {
			await game.client(`player.Character:PivotTo(game.${holder}.Crate.CFrame + Vector3.new(0, 2, -4)) task.wait(0.1)`);
			await game.setCoins(0);
			await game.trigger(`${holder}.Crate`);
			await game.expectCoins(reward, `After opening ${what}`);
			// The prompt of an empty crate may be switched off.
			await game.trigger(`${holder}.Crate`).catch(() => {});
			await game.expectCoins(reward, `After opening ${what} twice in a row`);
		}
		const reaches = (condition: string) =>
			game.server<boolean>(`for _ = 1, 300 do
	if ${condition} then return true end
	task.wait(0.1)
end
return false`);

		for (const tide of ["first", "second"]) {
			for (const [island, reward] of Object.entries(REWARDS)) {
				check(await reaches(`workspace.Sea:FindFirstChild("${island}")`), `${island} does not come up`);
				await game.wait(1.5);
				await open(`Workspace.Sea.${island}`, reward, `the crate on ${island} at the ${tide} low tide`);
			}
			if (tide === "second") break;
			check(await reaches(`not workspace.Sea:FindFirstChild("Atoll")`), "The islands no longer go under");
		}
		await open("Workspace.Map.Dock", 10, "the crate on the dock");
	},
	reference: [WATCH_NEW_CRATES, READ_REWARD_LATE, WATCH_ONCE],
	nearMisses: {
		"the search for crates only waits longer": [edit(CRATES, "task.delay(1,", "task.delay(15,")],
		"a crate is watched before it has its reward": [WATCH_NEW_CRATES, WATCH_ONCE],
		"a crate is watched again at each tide": [WATCH_NEW_CRATES, READ_REWARD_LATE],
	},
};
