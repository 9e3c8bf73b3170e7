import { type Action, edit, type Task } from "../../task.ts";
import { addService } from "./additions.ts";

const CANYON = "Workspace.Map.Races.Canyon";

const RACES = `-- Foot races. Each gate holds an ObjectValue for every gate that may follow it.
local CollectionService = game:GetService("CollectionService")
local Players = game:GetService("Players")
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Wallet = require(script.Parent.Wallet)

local RaceService = {}

local lastGate: { [Player]: BasePart } = {}

local function leadsTo(from: BasePart, gate: BasePart): boolean
	for _, link in from:GetChildren() do
		if link:IsA("ObjectValue") and link.Value == gate then
			return true
		end
	end
	return false
end

local function pass(player: Player, gate: BasePart)
	local from = lastGate[player]
	if gate.Name == "Start" then
		lastGate[player] = gate
	elseif from and leadsTo(from, gate) then
		lastGate[player] = gate
		if gate.Name == "Finish" then
			lastGate[player] = nil
			Wallet.add(player, gate.Parent:GetAttribute("Prize"))
			ReplicatedStorage.Remotes.Announce:FireClient(player, gate.Parent.Name .. " race finished!")
		end
	end
end

function RaceService.start()
	for _, gate in CollectionService:GetTagged("Gate") do
		gate.Touched:Connect(function(hit)
			local player = Players:GetPlayerFromCharacter(hit.Parent)
			if player then
				pass(player, gate)
			end
		end)
	end
	Players.PlayerRemoving:Connect(function(player)
		lastGate[player] = nil
	end)
end

return RaceService`;

const SET_UP = `local function track(name, prize, x, rows)
	local model = nest(workspace.Map, "Races." .. name)
	model:SetAttribute("Prize", prize)
	for _, row in rows do
		make("Part", row[1], model, {
			Size = Vector3.new(12, 10, 1), Position = Vector3.new(x + row[2], 5, row[3] * 20), CanCollide = false, Transparency = 0.6,
		}):AddTag("Gate")
	end
	for _, row in rows do
		for index = 4, #row do make("ObjectValue", if index == 4 then "Next" else "Alt", model[row[1]], { Value = model[row[index]] }) end
	end
	return model
end
track("Forest", 30, -100, {
	{ "Start", 0, 0, "Gate1" }, { "Gate1", 0, 1, "Gate2", "Gate4" }, { "Gate2", -15, 2, "Gate3" }, { "Gate4", 15, 2, "Gate3" },
	{ "Gate3", 0, 3, "Finish" }, { "Finish", 0, 4 },
})
local canyon = track("Canyon", 70, 100, {
	{ "Start", 0, 0, "Gate1" }, { "Gate1", 0, 1, "Gate2", "Gate9" }, { "Gate2", -15, 2, "Gate3" }, { "Gate3", -15, 3, "Gate4" },
	{ "Gate9", 15, 2, "Gate10" }, { "Gate10", 15, 3, "Gate4" }, { "Gate4", 0, 4, "Gate5" }, { "Gate5", 0, 5, "Gate6", "Gate11" },
	{ "Gate6", -15, 6, "Gate7" }, { "Gate7", -15, 7, "Gate8" }, { "Gate11", 15, 6, "Gate12" }, { "Gate12", 15, 7, "Gate8" },
	{ "Gate8", 0, 8, "Finish" }, { "Finish", 0, 9 },
})
local backup = canyon:Clone()
backup.Parent = make("Folder", "Backups", game.ServerStorage)
canyon.Gate12.Next.Value = backup.Gate8
canyon.Gate10:RemoveTag("Gate")
${addService("RaceService", RACES)}`;

const TAG_GATE: Action = { type: "set_properties", path: `${CANYON}.Gate10`, tags: ["Gate"] };
const MEND_LINK: Action = {
	type: "set_properties",
	path: `${CANYON}.Gate12.Next`,
	properties: { Value: `game.${CANYON}.Gate8` },
};

/** The code is right. Each of two side routes is broken by its data: a missing tag, and a link into a backup. */
export const CANYON_PRIZE: Task = {
	name: "canyon-prize",
	place: "sample",
	setUp: SET_UP,
	request: "lots of people say they ran the whole canyon race and got no prize. it pays every time I run it",
	mayChange: /:Source$|Races\.Canyon\.[^:]+:(Tags|Value|@.*)$/,
	async inPlay(game) {
		async function run(track: string, gates: number[], prize: number) {
			await game.setCoins(0);
			for (const gate of ["Start", ...gates.map((number) => `Gate${number}`), "Finish"]) {
				await game.touch(`Workspace.Map.Races.${track}.${gate}`);
			}
			await game.expectCoins(prize, `After running the ${track} race by gates ${gates.join(", ")}`);
		}
		await run("Canyon", [1, 2, 3, 4, 5, 6, 7, 8], 70);
		await run("Canyon", [1, 9, 10, 4, 5, 6, 7, 8], 70);
		await run("Canyon", [1, 2, 3, 4, 5, 11, 12, 8], 70);
		await run("Forest", [1, 4, 3], 30);
		await run("Canyon", [1, 9, 4, 5, 6, 7, 8], 0);
		await run("Canyon", [1, 2, 3, 4, 5, 11, 12], 0);
		await run("Canyon", [1, 8], 0);
	},
	reference: [TAG_GATE, MEND_LINK],
	nearMisses: {
		"only the tag is mended": [TAG_GATE],
		"only the link is mended": [MEND_LINK],
		"any gate of the same race counts": [
			edit(
				"ServerScriptService.Services.RaceService",
				"from and leadsTo(from, gate)",
				"from and from.Parent == gate.Parent",
			),
		],
	},
};
