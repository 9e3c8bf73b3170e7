import { check } from "../../game.ts";
import { edit, type Task } from "../../task.ts";
import { addConfig, addScript, addService } from "./additions.ts";

const GOODS = { Apple: 7, Lantern: 30, Rope: 110 };
const DIALOG = "StarterGui.Hud.Dialog";

const MARKET = `-- Sells what is on the market's stalls. Goods stack.
local CollectionService = game:GetService("CollectionService")
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Wallet = require(script.Parent.Wallet)

local Remotes = ReplicatedStorage.Remotes

local MarketService = {}

local function sell(player: Player, stall: unknown)
	if typeof(stall) ~= "Instance" or not stall:HasTag("Stall") then
		return
	end
	if not Wallet.spend(player, stall:GetAttribute("Price")) then
		Remotes.Announce:FireClient(player, "Not enough coins.")
		return
	end
	player:SetAttribute(stall.Name, (player:GetAttribute(stall.Name) or 0) + 1)
	Remotes.Announce:FireClient(player, "Thank you!")
end

function MarketService.start()
	for _, stall in CollectionService:GetTagged("Stall") do
		stall.ProximityPrompt.Triggered:Connect(function(player)
			Remotes.Offer:FireClient(player, stall)
		end)
	end
	Remotes.Accept.OnServerEvent:Connect(sell)
end

return MarketService`;

const DIALOG_SOURCE = `-- Asks the player a yes or no question.
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Config = require(ReplicatedStorage:WaitForChild("Shared"):WaitForChild("Config"))

local frame = script.Parent:WaitForChild("DialogFrame")
local latest = 0

local Dialog = {}

function Dialog.hide()
	frame.Visible = false
end

function Dialog.ask(question: string, onYes: () -> ())
	latest += 1
	local mine = latest
	frame.Question.Text = question
	frame.Visible = true

	local connections = {}
	local function answer(agreed: boolean)
		for _, connection in connections do
			connection:Disconnect()
		end
		Dialog.hide()
		if agreed then
			onYes()
		end
	end
	for button, agreed in { [frame.Yes] = true, [frame.No] = false } do
		table.insert(connections, button.Activated:Connect(function()
			answer(agreed)
		end))
	end

	task.delay(Config.DialogSeconds, function()
		if latest == mine then
			Dialog.hide()
		end
	end)
end

return Dialog`;

const OFFERS = `local Players = game:GetService("Players")
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Dialog = require(script.Parent:WaitForChild("Dialog"))

local Remotes = ReplicatedStorage:WaitForChild("Remotes")

Remotes:WaitForChild("Offer").OnClientEvent:Connect(function(stall)
	Dialog.ask(string.format("Buy %s for %d?", stall.Name, stall:GetAttribute("Price")), function()
		Remotes.Accept:FireServer(stall)
	end)
end)

Players.LocalPlayer.CharacterRemoving:Connect(Dialog.hide)`;

const HELP = `local Dialog = require(script.Parent:WaitForChild("Dialog"))
local Toast = require(script.Parent:WaitForChild("Toast"))

script.Parent:WaitForChild("HelpButton").Activated:Connect(function()
	Dialog.ask("Want a tip?", function()
		Toast.show("Look under the castle.")
	end)
end)`;

const SET_UP = `${addConfig({ DialogSeconds: 8 })}
local hud = game.StarterGui.Hud
local frame = make("Frame", "DialogFrame", hud, { Visible = false, Position = UDim2.new(0.5, -150, 0.6, 0), Size = UDim2.fromOffset(300, 100) })
make("TextLabel", "Question", frame, { Size = UDim2.fromScale(1, 0.5), Text = "" })
for index, name in { "Yes", "No" } do
	make("TextButton", name, frame, { Text = name, Size = UDim2.fromScale(0.5, 0.5), Position = UDim2.fromScale(index / 2 - 0.5, 0.5) })
end
make("TextButton", "HelpButton", hud, { Text = "Help", Position = UDim2.fromOffset(16, 112), Size = UDim2.fromOffset(180, 44) })
for _, name in { "Offer", "Accept" } do make("RemoteEvent", name, game.ReplicatedStorage.Remotes) end
for index, goods in { ${Object.entries(GOODS)
	.map(([name, price]) => `{ "${name}", ${price} }`)
	.join(", ")} } do
	local stall = make("Part", goods[1], nest(workspace.Map, "Market"), { Size = Vector3.new(3, 3, 2), Position = Vector3.new(index * 4 - 8, 1.5, 7.5) })
	stall:SetAttribute("Price", goods[2])
	stall:AddTag("Stall")
	make("ProximityPrompt", "ProximityPrompt", stall, { ActionText = "Look", ObjectText = goods[1], MaxActivationDistance = 14 })
end
${addService("MarketService", MARKET)}
${addScript("ModuleScript", "Dialog", "hud", DIALOG_SOURCE)}
${addScript("LocalScript", "Offers", "hud", OFFERS)}
${addScript("LocalScript", "Help", "hud", HELP)}`;

/** Questions that nobody answers leave their handlers on the buttons of a dialog that two scripts share. */
export const PHANTOM_CHARGES: Task = {
	name: "phantom-charges",
	place: "sample",
	setUp: SET_UP,
	request:
		"players keep saying the market took more coins than it should have. I've bought everything there loads of times and its always right for me",
	mayChange: /:Source$|Hud\.DialogFrame|Remotes\.(Offer|Accept):/,
	async inPlay(game) {
		async function look(goods: keyof typeof GOODS) {
			await game.trigger(`Workspace.Map.Market.${goods}`);
			await game.wait(0.6);
		}
		/** A solution may keep the first question on screen or show the second, so this goes by what the player reads. */
		async function agree(when: string) {
			check(await game.sees("Yes"), `${when}, no question is on screen`);
			let price = 0;
			for (const [goods, cost] of Object.entries(GOODS)) if (await game.sees(`Buy ${goods}`)) price = cost;
			await game.setCoins(1000);
			await game.click("Yes");
			await game.wait(1);
			const paid = 1000 - (await game.coins());
			check(paid === price, `${when}, the player agreed to pay ${price} and was charged ${paid}`);
		}

		for (const when of ["At the first purchase", "At a second purchase of the same thing"]) {
			await look("Apple");
			await agree(when);
		}
		await game.expectNumber(`player:GetAttribute("Apple") or 0`, 2, "The number of apples");

		await look("Rope");
		await game.click("No");
		await look("Apple");
		await agree("After declining another offer");

		await look("Rope");
		await game.wait(9);
		check(!(await game.sees("Buy Rope")), "An unanswered question no longer goes away");
		await look("Lantern");
		await agree("After letting another offer run out");

		await look("Rope");
		await look("Apple");
		await agree("After looking at two stalls in a row");

		await look("Rope");
		await game.click("Help");
		await game.wait(0.6);
		await agree("After pressing Help with an offer open");

		await look("Rope");
		await game.wait(5);
		await game.click("No");
		await look("Lantern");
		await game.wait(4);
		await agree("After thinking about an offer for a few seconds");
	},
	reference: [
		edit(
			DIALOG,
			"\tlocal connections = {}",
			"\tfor _, old in connections do\n\t\told:Disconnect()\n\tend\n\ttable.clear(connections)",
		),
		edit(DIALOG, "local latest = 0", "local latest = 0\nlocal connections = {}"),
	],
	nearMisses: {
		"the server ignores a second purchase in the same moment": [
			edit(
				"ServerScriptService.Services.MarketService",
				"local function sell(player: Player, stall: unknown)",
				`local last = {}
local function sell(player: Player, stall: unknown)
	if os.clock() - (last[player] or -1) < 0.5 then return end
	last[player] = os.clock()`,
			),
		],
		"only a question that runs out is cleaned up": [
			edit(DIALOG, "if latest == mine then\n\t\t\tDialog.hide()", "if latest == mine then\n\t\t\tanswer(false)"),
		],
		"only the market's latest offer counts": [
			edit(
				"StarterGui.Hud.Offers",
				`Remotes:WaitForChild("Offer").OnClientEvent:Connect(function(stall)`,
				`local current\nRemotes:WaitForChild("Offer").OnClientEvent:Connect(function(stall)\n\tlocal mine = {}\n\tcurrent = mine`,
			),
			edit(
				"StarterGui.Hud.Offers",
				"Remotes.Accept:FireServer(stall)",
				"if current == mine then Remotes.Accept:FireServer(stall) end",
			),
		],
	},
};
