import { type Action, edit, type Task } from "../../task.ts";
import { FURNISH, INTERFACE, onEachScreen } from "./screens.ts";

const SET_UP = `${FURNISH}
local UI = make("Folder", "UI", RS)
make("RemoteFunction", "BuyPet", Remotes)
make("RemoteEvent", "Rebirth", Remotes)
code("ModuleScript", "Pets", RS, [[
local Pets = {}
for index, name in { "Bunny", "Kitten", "Puppy", "Piglet", "Otter", "Panda", "Tiger", "Shark", "Yeti", "Griffin", "Kraken", "Dragon" } do
	Pets[index] = { name = name, price = index * 25 }
end
return Pets]])
code("Script", "PetService", game.ServerScriptService, [[
local RS = game:GetService("ReplicatedStorage")
local Pets = require(RS.Pets)

game.Players.PlayerAdded:Connect(function(player)
	player:SetAttribute("Gems", 1000)
end)

function RS.Remotes.BuyPet.OnServerInvoke(player, name)
	for _, pet in Pets do
		if pet.name == name and player:GetAttribute("Gems") >= pet.price then
			player:SetAttribute("Gems", player:GetAttribute("Gems") - pet.price)
			player:SetAttribute("Pet", name)
			return true
		end
	end
	return false
end

RS.Remotes.Rebirth.OnServerEvent:Connect(function(player)
	player:SetAttribute("Pet", nil)
	player:SetAttribute("Rebirths", (player:GetAttribute("Rebirths") or 0) + 1)
end)]])
code("ModuleScript", "Theme", UI, [[
return {
	font = Enum.Font.Gotham,
	panel = Color3.fromRGB(240, 236, 225),
	pop = TweenInfo.new(0.2, Enum.EasingStyle.Quad),
	large = UDim2.fromOffset(760, 500),
	small = UDim2.fromOffset(420, 440),
}]])
code("ModuleScript", "Effects", UI, [[
local TweenService = game:GetService("TweenService")
local Theme = require(script.Parent.Theme)
local Effects = {}

function Effects.popIn(frame, kind)
	frame.Size = UDim2.new()
	frame.Visible = true
	TweenService:Create(frame, Theme.pop, { Size = Theme[kind] }):Play()
end

function Effects.bounce(button, callback)
	local colour = button.BackgroundColor3
	button.InputEnded:Connect(function(input)
		if input.UserInputType ~= Enum.UserInputType.MouseButton1 then
			return
		end
		button.BackgroundColor3 = Color3.new(1, 1, 1)
		TweenService:Create(button, Theme.pop, { BackgroundColor3 = colour }):Play()
		callback()
	end)
end

return Effects]])
code("ModuleScript", "Prompt", UI, [[
local Effects = require(script.Parent.Effects)
local Theme = require(script.Parent.Theme)

local function add(className, parent, text, position, size)
	local object = Instance.new(className)
	object.Font, object.TextSize, object.TextWrapped = Theme.font, 20, true
	object.Text, object.Position, object.Size = text, position, size
	object.Parent = parent
	return object
end

return function(question, onYes)
	local gui = Instance.new("ScreenGui")
	gui.Name, gui.DisplayOrder = "Prompt", 5
	local frame = Instance.new("Frame")
	frame.Active, frame.BackgroundColor3 = true, Theme.panel
	frame.AnchorPoint, frame.Position = Vector2.new(0.5, 0.5), UDim2.fromScale(0.5, 0.5)
	frame.Parent = gui
	add("TextLabel", frame, question, UDim2.fromOffset(20, 20), UDim2.new(1, -40, 1, -110))
	Effects.bounce(add("TextButton", frame, "Yes", UDim2.new(0, 20, 1, -70), UDim2.new(0.5, -30, 0, 50)), function()
		gui:Destroy()
		onYes()
	end)
	Effects.bounce(add("TextButton", frame, "No", UDim2.new(0.5, 10, 1, -70), UDim2.new(0.5, -30, 0, 50)), function()
		gui:Destroy()
	end)
	gui.Parent = game.Players.LocalPlayer.PlayerGui
	Effects.popIn(frame, "small")
end]])
local card = text("TextButton", "Card", UI, "", px(0, 0), px(170, 150))
text("TextLabel", "Title", card, "Pet", px(0, 80), UDim2.new(1, 0, 0, 32), 20)
text("TextLabel", "Price", card, "0", px(0, 112), UDim2.new(1, 0, 0, 30))

local hud, shop = screen("Hud"), screen("PetShop")
shop.DisplayOrder = 2
text("TextButton", "Shop", hud, "Shop", px(10, 40), px(90, 48))
text("TextButton", "Rebirth", hud, "Rebirth", px(10, 96), px(90, 48))
code("LocalScript", "Buttons", hud, [[
local RS = game:GetService("ReplicatedStorage")
local prompt = require(RS.UI.Prompt)

script.Parent.Rebirth.Activated:Connect(function()
	prompt("Give up your pet and start again?", function()
		RS.Remotes.Rebirth:FireServer()
	end)
end)]])
local window = make("Frame", "Window", shop, { Visible = false, AnchorPoint = Vector2.new(0.5, 0.5), Position = UDim2.fromScale(0.5, 0.5), Size = px(760, 500) })
text("TextLabel", "Title", window, "Pets", px(16, 6), px(200, 48), 28)
text("TextButton", "Close", window, "X", UDim2.new(1, -56, 0, 6), px(48, 48), 24)
make("ScrollingFrame", "List", window, { Position = px(12, 60), Size = UDim2.new(1, -24, 1, -72), ScrollingDirection = Enum.ScrollingDirection.Y })
code("LocalScript", "Controller", shop, [[
local RS = game:GetService("ReplicatedStorage")
local Effects = require(RS.UI.Effects)
local Pets = require(RS.Pets)
local prompt = require(RS.UI.Prompt)

local window = script.Parent.Window
local COLUMNS = 4

for index, pet in Pets do
	local card = RS.UI.Card:Clone()
	card.Title.Text, card.Price.Text = pet.name, pet.price .. " gems"
	card.Position = UDim2.fromOffset((index - 1) % COLUMNS * 180, (index - 1) // COLUMNS * 160)
	card.Parent = window.List
	card.Activated:Connect(function()
		prompt("Adopt " .. pet.name .. " for " .. pet.price .. " gems?", function()
			RS.Remotes.BuyPet:InvokeServer(pet.name)
		end)
	end)
end
window.List.CanvasSize = UDim2.fromOffset(0, math.ceil(#Pets / COLUMNS) * 160)

script.Parent.Parent:WaitForChild("Hud"):WaitForChild("Shop").Activated:Connect(function()
	Effects.popIn(window, "large")
end)
window.Close.Activated:Connect(function()
	window.Visible = false
end)]])`;

const FIT_PANELS = edit(
	"ReplicatedStorage.UI.Effects",
	"\tframe.Size = UDim2.new()",
	`	local room, size = frame.Parent.AbsoluteSize, Theme[kind]
	local scale = frame:FindFirstChildOfClass("UIScale") or Instance.new("UIScale", frame)
	scale.Scale = math.min(1, room.X / size.X.Offset, room.Y / size.Y.Offset)
	frame.Size = UDim2.new()`,
);

const TAKE_TOUCHES = edit(
	"ReplicatedStorage.UI.Effects",
	"Enum.UserInputType.MouseButton1 then",
	"Enum.UserInputType.MouseButton1 and input.UserInputType ~= Enum.UserInputType.Touch then",
);

const SIZES_IN_SCALE: Action = edit(
	"ReplicatedStorage.UI.Theme",
	"\tlarge = UDim2.fromOffset(760, 500),\n\tsmall = UDim2.fromOffset(420, 440),",
	"\tlarge = UDim2.fromScale(0.7, 0.9),\n\tsmall = UDim2.fromScale(0.4, 0.8),",
);

export const SHOP: Task = {
	name: "pet-shop-on-phones",
	place: "baseplate",
	request: "people on phones say the pet shop doesnt fit and they cant buy anything. its fine on my pc. fix pls",
	setUp: SET_UP,
	mayChange: INTERFACE,
	inPlay: (game) =>
		onEachScreen(game, async (look) => {
			await look(`press("^shop$", "the Shop button")
for _, pet in require(game.ReplicatedStorage.Pets) do
	local title = read("^" .. pet.name:lower(), "the card of the " .. pet.name)
	expect(isPhone or title.TextBounds.Y >= 14, "the cards have shrunk")
end
read("^300", "the price of the Dragon")
press("^kitten", "the card of the Kitten")
press("^no$", "the No button")
expect(not isInView("^adopt"), "No does not dismiss the question")
for _, name in { "Dragon", "Bunny" } do
	press("^" .. name:lower(), "the card of the " .. name)
	read("^adopt " .. name:lower(), "the question about the " .. name)
	press("^yes$", "the Yes button")
	expect(player:GetAttribute("Pet") == name, "Yes does not buy the " .. name)
end
expect(player:GetAttribute("Gems") == 675, "two pets for 325 gems took " .. 1000 - player:GetAttribute("Gems"))
press("^x$", "the shop's X")
expect(not isInView("^bunny"), "X does not close the shop")
press("^shop$", "the Shop button")
read("^dragon", "the card of the Dragon, on a second visit,")
press("^x$", "the shop's X, on a second visit,")
press("^rebirth$", "the Rebirth button")
press("^yes$", "the Yes button")
expect(player:GetAttribute("Rebirths") == 1, "confirming a rebirth does not give exactly one")`);
		}),
	reference: [FIT_PANELS, TAKE_TOUCHES],
	nearMisses: {
		"the panels fit, but the question takes no touches": [FIT_PANELS],
		"the window shrinks, but the cards keep their columns": [SIZES_IN_SCALE, TAKE_TOUCHES],
	},
};
