import { check, type Game } from "../../game.ts";
import { script, type Task } from "../../task.ts";
import { addScript, codeOr, namesIn, type Player, quit, startingCoins } from "./common.ts";

const ITEMS = `return {
	Amulet = { worth = 0, soulbound = true },
	Axe = { worth = 30 },
	Bow = { worth = 45 },
	Helmet = { worth = 25 },
	Ruby = { worth = 200 },
	Shield = { worth = 35 },
}`;

const BAGS = `local Bags = {}
local SLOTS = 4

function Bags.add(player, name)
	if #player.Bag:GetChildren() >= SLOTS then return nil end
	local item = Instance.new("StringValue")
	item.Name = name
	item:SetAttribute("Level", 1)
	item.Parent = player.Bag
	return item
end

function Bags.has(player, item)
	return typeof(item) == "Instance" and item.Parent == player.Bag
end

function Bags.remove(player, item)
	if Bags.has(player, item) then item:Destroy() end
end

game.Players.PlayerAdded:Connect(function(player)
	local bag = Instance.new("Folder")
	bag.Name = "Bag"
	bag.Parent = player
	Bags.add(player, "Amulet")
	Bags.add(player, "Axe")
end)

return Bags`;

const MERCHANT = `local Bags = require(script.Parent.Bags)
local Items = require(game.ReplicatedStorage.Items)
local remotes = game.ReplicatedStorage.Remotes

remotes.Sell.OnServerEvent:Connect(function(player, item)
	if not Bags.has(player, item) or Items[item.Name].soulbound then return end
	player.leaderstats.Coins.Value += Items[item.Name].worth * item:GetAttribute("Level")
	Bags.remove(player, item)
end)

remotes.Sharpen.OnServerEvent:Connect(function(player, item)
	local coins = player.leaderstats.Coins
	if not Bags.has(player, item) or coins.Value < 250 then return end
	coins.Value -= 250
	item:SetAttribute("Level", item:GetAttribute("Level") + 1)
end)`;

const WINDOW = `local Players = game:GetService("Players")
local remotes = game.ReplicatedStorage:WaitForChild("Remotes")
local bag = Players.LocalPlayer:WaitForChild("Bag")
local list = script.Parent:WaitForChild("List")

-- nil, or { partner = Player, mine = { item }, theirs = { item }, accepted = boolean, partnerAccepted = boolean }
local trade

local function row(text, remote, argument)
	local object = Instance.new(if remote then "TextButton" else "TextLabel")
	object.Size = UDim2.new(1, 0, 0, 26)
	object.Text = text
	object.LayoutOrder = #list:GetChildren()
	object.Parent = list
	if remote then object.Activated:Connect(function() remote:FireServer(argument) end) end
end

local function draw()
	for _, child in list:GetChildren() do
		if child:IsA("GuiObject") then child:Destroy() end
	end
	if trade then
		row("Trading with " .. trade.partner.Name .. (if trade.partnerAccepted then " (ready)" else ""))
		for _, item in trade.theirs do row("You get: " .. item.Name .. " level " .. item:GetAttribute("Level")) end
		for _, item in trade.mine do row("Take back " .. item.Name, remotes.TradeToggle, item) end
		if trade.accepted then row("Waiting...") else row("Accept", remotes.TradeAccept) end
		row("Cancel", remotes.TradeCancel)
	else
		for _, other in Players:GetPlayers() do
			if other ~= Players.LocalPlayer then row("Trade with " .. other.Name, remotes.TradeStart, other) end
		end
	end
	for _, item in bag:GetChildren() do
		if trade and not table.find(trade.mine, item) then row("Offer " .. item.Name, remotes.TradeToggle, item) end
		row("Sell " .. item.Name, remotes.Sell, item)
		row("Sharpen " .. item.Name, remotes.Sharpen, item)
	end
end

remotes.TradeState.OnClientEvent:Connect(function(state)
	trade = state
	draw()
end)
for _, event in { bag.ChildAdded, bag.ChildRemoved, Players.ChildAdded, Players.ChildRemoved } do
	event:Connect(draw)
end
draw()`;

/** Long enough for a pause that a game may put before or after accepting. */
const PAUSE_SECONDS = 6;

/** Presses a button, unless the game has hidden it or switched it off. */
async function press(player: Player, label: string, thenWait = 0.6): Promise<void> {
	await player.click(label).catch((error: Error) => {
		if (!/sees no button|is disabled|went away/.test(error.message)) throw error;
	});
	await player.wait(thenWait);
}

const fill = (player: Player, items: string[]) =>
	player.server(`player.Bag:ClearAllChildren()
		player.leaderstats.Coins.Value = 0
		for _, name in string.split("${items.join()}", ",") do
			local item = Instance.new("StringValue")
			item.Name = name
			item:SetAttribute("Level", 3)
			item.Parent = player.Bag
		end`);

/** Fills the bags of Player1 and a partner, and opens a trade in which each offers their first item. */
async function open(game: Game, mine: string[], theirs: string[], partner = 2): Promise<void> {
	await fill(game, mine);
	await fill(game.as(partner), theirs);
	await game.wait(3);
	await press(game, `Trade with Player${partner}`);
	const isOpen = (await game.sees(`Trading with Player${partner}`)) && (await game.as(partner).sees("Trading with"));
	check(isOpen, `Player1's trade with Player${partner} does not open for both`);
	await press(game, `Offer ${mine[0]}`);
	await press(game.as(partner), `Offer ${theirs[0]}`, PAUSE_SECONDS);
}

/** Those given accept, and whatever is still open is then cancelled. */
async function conclude(game: Game, ...accepting: Player[]): Promise<void> {
	for (const player of accepting) await press(player, "Accept");
	await game.wait(PAUSE_SECONDS);
	await press(game, "Cancel");
}

/** Checks that the bags of Player1 and the partner are one of these, each written as "Axe Bow / Ruby". */
async function expectBags(game: Game, allowed: string[], when: string, partner = 2): Promise<void> {
	const bags = `${(await namesIn(game, "Bag")).join(" ")} / ${(await namesIn(game.as(partner), "Bag")).join(" ")}`;
	check(allowed.includes(bags.trim()), `${when}, the bags should hold "${allowed.join('" or "')}", but hold "${bags}"`);
}

const UNACCEPT = "mine.accepted, mine.other.accepted = false, false";
const STILL_OWNED = "if not Bags.has(side.player, item) then return false end";
const HAS_ROOM = "return #side.player.Bag:GetChildren() - #side.items + #side.other.items <= 4";

const SERVER = `local Bags = require(script.Parent.Bags)
local Items = require(game.ReplicatedStorage.Items)
local remotes = game.ReplicatedStorage.Remotes
local sides = {}

local function show(mine)
	for _, side in { mine, mine.other } do
		remotes.TradeState:FireClient(side.player, {
			partner = side.other.player,
			mine = side.items,
			theirs = side.other.items,
			accepted = side.accepted,
			partnerAccepted = side.other.accepted,
		})
	end
end

local function close(player)
	local mine = sides[player]
	for _, side in mine and { mine, mine.other } or {} do
		sides[side.player] = nil
		remotes.TradeState:FireClient(side.player, nil)
	end
end

local function canTrade(side)
	for _, item in side.items do
		${STILL_OWNED}
	end
	${HAS_ROOM}
end

remotes.TradeStart.OnServerEvent:Connect(function(player, other)
	if typeof(other) ~= "Instance" or not other:IsA("Player") or not other.Parent then return end
	if other == player or sides[player] or sides[other] then return end
	sides[player] = { player = player, items = {}, accepted = false }
	sides[other] = { player = other, items = {}, accepted = false, other = sides[player] }
	sides[player].other = sides[other]
	show(sides[player])
end)

remotes.TradeToggle.OnServerEvent:Connect(function(player, item)
	local mine = sides[player]
	if not mine or not Bags.has(player, item) or Items[item.Name].soulbound then return end
	local index = table.find(mine.items, item)
	if index then table.remove(mine.items, index) else table.insert(mine.items, item) end
	${UNACCEPT}
	show(mine)
end)

remotes.TradeAccept.OnServerEvent:Connect(function(player)
	local mine = sides[player]
	if not mine then return end
	mine.accepted = true
	if not mine.other.accepted then
		show(mine)
		return
	end
	for _, side in if canTrade(mine) and canTrade(mine.other) then { mine, mine.other } else {} do
		for _, item in side.items do
			if item.Parent then item.Parent = side.other.player.Bag end
		end
	end
	close(player)
end)

remotes.TradeCancel.OnServerEvent:Connect(close)
game.Players.PlayerRemoving:Connect(close)`;

const without = (line: string, instead = "") => [script("Trading", SERVER.replace(line, instead))];

export const TRADE_WINDOW: Task = {
	name: "trade-window",
	place: "baseplate",
	players: 3,
	setUp: `local remotes = make("Folder", "Remotes", game.ReplicatedStorage)
for _, name in { "Sell", "Sharpen", "TradeStart", "TradeToggle", "TradeAccept", "TradeCancel", "TradeState" } do
	make("RemoteEvent", name, remotes)
end
local gui = make("ScreenGui", "BagGui", game.StarterGui, { ResetOnSpawn = false })
local list = make("Frame", "List", gui, { Size = UDim2.new(0, 240, 1, 0), BackgroundTransparency = 1 })
make("UIListLayout", "Layout", list, { SortOrder = Enum.SortOrder.LayoutOrder })
${startingCoins(0)}
${addScript("ModuleScript", "Items", ITEMS, "game.ReplicatedStorage")}
${addScript("ModuleScript", "Bags", BAGS)}
${addScript("Script", "Merchant", MERCHANT)}
${addScript("LocalScript", "Window", WINDOW, "gui")}`,
	request:
		"my friend did the trade UI but never the server part. can you write it? no invites, clicking Trade with just opens it for both of them",
	mayChange: codeOr(/^ReplicatedStorage\.Remotes.*:@/),
	async inPlay(game) {
		const [first, second, third] = [game.as(1), game.as(2), game.as(3)];
		const full = ["Axe", "Bow", "Helmet", "Shield"];
		await open(game, ["Ruby"], full);
		await conclude(game, first, second);
		await expectBags(game, ["Axe / Bow Helmet Ruby Shield"], "After a ruby is swapped for an axe from a full bag");
		await game.expectNumber(`player.Bag.Axe:GetAttribute("Level") or 0`, 3, "The traded axe's level");

		await open(game, ["Ruby"], ["Axe"]);
		await press(second, "Accept");
		await press(first, "Take back Ruby", PAUSE_SECONDS);
		await conclude(game, first);
		await expectBags(game, ["Ruby / Axe", "Axe / Ruby"], "After Player1 takes back a ruby that Player2 had accepted");

		await open(game, ["Ruby"], ["Axe"]);
		await press(second, "Accept");
		await press(first, "Sell Ruby", PAUSE_SECONDS);
		await conclude(game, first);
		const allowed = (await first.coins()) > 0 ? ["/ Axe"] : ["Ruby / Axe", "Axe / Ruby"];
		await expectBags(game, allowed, "After Player1 sells a ruby that Player2 had accepted");

		await open(game, ["Ruby", "Bow"], full);
		await press(first, "Offer Bow", PAUSE_SECONDS);
		await conclude(game, first, second);
		const unchanged = `Bow Ruby / ${full.join(" ")}`;
		await expectBags(game, [unchanged, "Axe Bow / Bow Helmet Ruby Shield"], "After two items for one from a full bag");

		await open(game, ["Amulet"], ["Axe"]);
		await first.client(
			`game.ReplicatedStorage.Remotes.TradeToggle:FireServer(game.Players.Player3.Bag:FindFirstChild("Axe"))`,
		);
		await conclude(game, first, second);
		check((await namesIn(first, "Bag")).includes("Amulet"), "A soulbound item can be traded away");
		check((await namesIn(third, "Bag")).includes("Axe"), "A player can offer someone else's item");

		await open(game, ["Ruby"], ["Axe"]);
		await press(first, "Accept");
		await quit(second);
		await game.wait(1);
		check(!(await first.sees("Trading with")), "The window stays open after the partner has left");
		check((await namesIn(first, "Bag")).join() === "Ruby", "Player1's bag changes when their partner leaves");
		await open(game, ["Ruby"], ["Bow"], 3);
		await conclude(game, first, third);
		await expectBags(game, ["Bow / Ruby"], "After a trade with someone else", 3);
	},
	reference: [script("Trading", SERVER)],
	nearMisses: {
		"an offer can be changed after it is accepted": without(UNACCEPT),
		"an offered item can be sold": without(STILL_OWNED),
		"a bag can be overfilled": without(HAS_ROOM, "return true"),
	},
};
