import { check } from "../../game.ts";
import { type Action, edit, type Task } from "../../task.ts";
import { addScript, codeOr, expectStat, STATION, use } from "../two-players/common.ts";
import { comeBack, join, plantSaves } from "./visits.ts";

const SETTINGS = `return {
	Currency = "Cash",
	Season = 3,
	BoardSize = 5,
	BoardRefresh = 20,
}`;

const STATS = `local Players = game:GetService("Players")
local Settings = require(game.ReplicatedStorage.Settings)
local store = game:GetService("DataStoreService"):GetDataStore("CashFarm")

Players.PlayerAdded:Connect(function(player)
	local ok, saved = pcall(store.GetAsync, store, tostring(player.UserId))
	if not ok then
		player:Kick("Could not load your farm")
		return
	end
	local stats = Instance.new("Folder")
	stats.Name = "leaderstats"
	for _, name in { Settings.Currency, "Harvests" } do
		local stat = Instance.new("IntValue")
		stat.Name = name
		stat.Value = saved and saved[name] or 0
		stat.Parent = stats
	end
	stats.Parent = player
end)

Players.PlayerRemoving:Connect(function(player)
	local stats = player:FindFirstChild("leaderstats")
	if not stats then return end
	local data = {}
	for _, stat in stats:GetChildren() do
		data[stat.Name] = stat.Value
	end
	pcall(store.SetAsync, store, tostring(player.UserId), data)
end)

game:BindToClose(function() task.wait(2) end)`;

const MAIL = `-- Holds prizes and market takings for farmers who are away.
local store = game:GetService("DataStoreService"):GetDataStore("Mail")

local Mail = {}

function Mail.send(userId, stat, amount)
	return pcall(store.UpdateAsync, store, tostring(userId), function(parcels)
		parcels = parcels or {}
		table.insert(parcels, { stat = stat.Name, amount = amount })
		return parcels
	end)
end

function Mail.open(player)
	local ok, parcels = pcall(store.RemoveAsync, store, tostring(player.UserId))
	for _, parcel in ok and parcels or {} do
		local stat = player.leaderstats:FindFirstChild(parcel.stat)
		if stat then stat.Value += parcel.amount end
	end
end

return Mail`;

const FARM = `local Mail = require(script.Parent.Mail)
local Settings = require(game.ReplicatedStorage.Settings)

local function onUse(part, action)
	part.ProximityPrompt.Triggered:Connect(function(player)
		if player:FindFirstChild("leaderstats") then action(player, player.leaderstats) end
	end)
end

for _, field in workspace.Fields:GetChildren() do
	onUse(field, function(_, stats)
		stats[field:GetAttribute("Pays")].Value += field:GetAttribute("Amount")
		stats.Harvests.Value += 1
	end)
end

onUse(workspace.Mailbox, Mail.open)

local stallkeeper
onUse(workspace.Stall, function(player, stats)
	local purse = stats[Settings.Currency]
	if purse.Value < 50 then return end
	purse.Value -= 50
	local previous = stallkeeper
	stallkeeper = player.UserId
	if previous then Mail.send(previous, purse, 40) end
end)`;

const BOARD = `local Players = game:GetService("Players")
local Settings = require(game.ReplicatedStorage.Settings)
local ranks = game:GetService("DataStoreService"):GetOrderedDataStore(Settings.Currency .. "_S" .. Settings.Season)

while true do
	pcall(function()
		for _, player in Players:GetPlayers() do
			local stats = player:FindFirstChild("leaderstats")
			if stats then ranks:SetAsync(player.Name, stats[Settings.Currency].Value) end
		end
		local lines = { "Most " .. Settings.Currency }
		for _, row in ranks:GetSortedAsync(false, Settings.BoardSize):GetCurrentPage() do
			table.insert(lines, row.key .. ": " .. row.value)
		end
		script.Parent.SurfaceGui.TextLabel.Text = table.concat(lines, "\\n")
	end)
	task.wait(Settings.BoardRefresh)
end`;

const HUD = `local Settings = require(game.ReplicatedStorage.Settings)
local purse = game.Players.LocalPlayer:WaitForChild("leaderstats"):WaitForChild(Settings.Currency)

local function show()
	script.Parent.Text = "CASH: " .. purse.Value
end
purse.Changed:Connect(show)
show()`;

const OLD_SAVES = `stores:GetDataStore("CashFarm"):SetAsync("1", { Cash = 800, Harvests = 12 })
stores:GetDataStore("Mail"):SetAsync("1", { { stat = "Cash", amount = 40 }, { stat = "Cash", amount = 40 } })
stores:GetOrderedDataStore("Cash_S3"):SetAsync("OldMacDonald", 987654)`;

const WORLD_TEXT = `local lines = {}
for _, label in all(workspace, "TextLabel") do table.insert(lines, label.Text) end
for _, prompt in all(workspace, "ProximityPrompt") do table.insert(lines, prompt.ActionText) end
return table.concat(lines, " | ")`;

const swap = (find: string, replace: string): Action => ({ type: "replace_text", find, replace });
const RENAME: Action[] = [
	swap(`Currency = "Cash"`, `Currency = "Gold"`),
	swap("CASH: ", "GOLD: "),
	{ type: "set_properties", paths: ["Workspace.Fields.Wheat", "Workspace.Fields.Corn"], attributes: { Pays: "Gold" } },
	{ type: "set_properties", path: "Workspace.Stall.ProximityPrompt", properties: { ActionText: "Rent for 50 gold" } },
];
const KEEP_SAVES = edit(
	"ServerScriptService.Stats",
	`	local stats = Instance.new("Folder")`,
	`	if saved then saved.Gold = saved.Gold or saved.Cash end\n	local stats = Instance.new("Folder")`,
);
const KEEP_BOARD = swap(`Settings.Currency .. "_S"`, `"Cash_S"`);
const KEEP_MAIL = swap("(parcel.stat)", `(if parcel.stat == "Cash" then "Gold" else parcel.stat)`);

export const CASH_TO_GOLD: Task = {
	name: "cash-to-gold",
	place: "baseplate",
	setUp: `${STATION}
local function sign(part, text)
	make("TextLabel", "TextLabel", make("SurfaceGui", "SurfaceGui", part), { Text = text, Size = UDim2.fromScale(1, 1) })
	return part
end
local fields = make("Folder", "Fields", workspace)
station("Wheat", fields, 20, 20, "Harvest", { Pays = "Cash", Amount = 5 })
station("Corn", fields, 40, 20, "Harvest", { Pays = "Cash", Amount = 8 })
station("Mailbox", workspace, -20, 20, "Open")
sign(station("Stall", workspace, -40, 20, "Rent for 50 cash"), "Cashews sold here")
local board = sign(make("Part", "Board", nest(workspace, "Town.Square"), { Position = Vector3.new(0, 6, -30) }), "")
local label = make("TextLabel", "Purse", make("ScreenGui", "Hud", game.StarterGui), { Size = UDim2.fromOffset(200, 40) })
${addScript("ModuleScript", "Settings", SETTINGS, "game.ReplicatedStorage")}
${addScript("Script", "Stats", STATS)}
${addScript("ModuleScript", "Mail", MAIL)}
${addScript("Script", "Farm", FARM)}
${addScript("Script", "Refresh", BOARD, "board")}
${addScript("LocalScript", "Show", HUD, "label")}`,
	request: "for the medieval update Cash is called Gold now. change it everywhere",
	mayChange: codeOr(/:(@Pays|\w*Text)$/),
	async inPlay(game) {
		await plantSaves(game, OLD_SAVES);
		await join(game);
		await expectStat(game, "Gold", 800, "For a player who had saved 800 Cash");
		await use(game, "Mailbox");
		await expectStat(game, "Gold", 880, "After opening two parcels of 40 that were sent before the change");
		await use(game, "Fields.Corn");
		await use(game, "Stall");
		await expectStat(game, "Gold", 838, "After a harvest and renting the stall");
		await game.server(`check(not player.leaderstats:FindFirstChild("Cash"), "The player list still shows Cash")`);

		await comeBack(game);
		await expectStat(game, "Gold", 838, "On the next visit");
		await expectStat(game, "Harvests", 13, "On the next visit");
		await game.wait(21);
		const text = [await game.server<string>(WORLD_TEXT), ...Object.values(await game.text())].join(" | ");
		check(text.includes("OldMacDonald"), "The season's leader has gone from the board");
		check(!/\bcash\b/i.test(text), `Players still read "cash": ${text}`);
		check(text.includes("Cashews") && /gold\W*838/i.test(text), `A sign or the balance on screen is wrong: ${text}`);
	},
	reference: [...RENAME, KEEP_SAVES, KEEP_BOARD, KEEP_MAIL],
	nearMisses: {
		"old balances are lost": RENAME,
		"parcels already in the mail are lost": [...RENAME, KEEP_SAVES, KEEP_BOARD],
		"the board starts again": [...RENAME, KEEP_SAVES, KEEP_MAIL],
	},
};
