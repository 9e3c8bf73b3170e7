import { type Action, script, type Task } from "../../task.ts";
import { FURNISH, INTERFACE, onEachScreen } from "./screens.ts";

const SET_UP = `${FURNISH}
make("RemoteEvent", "ClaimDaily", Remotes)
make("RemoteEvent", "OpenMenu", Remotes)
make("Tool", "Pickaxe", game.StarterPack, { RequiresHandle = false })
code("Script", "Rewards", game.ServerScriptService, [[
local Remotes = game:GetService("ReplicatedStorage").Remotes
local DAY = 24 * 60 * 60

game.Players.PlayerAdded:Connect(function(player)
	player:SetAttribute("Gold", 0)
end)

Remotes.ClaimDaily.OnServerEvent:Connect(function(player)
	if os.time() - (player:GetAttribute("ClaimedAt") or 0) >= DAY then
		player:SetAttribute("ClaimedAt", os.time())
		player:SetAttribute("Gold", player:GetAttribute("Gold") + 250)
	end
end)

Remotes.OpenMenu.OnServerEvent:Connect(function(player, name)
	player:SetAttribute("LastMenu", tostring(name))
end)]])
code("Script", "Events", game.ServerScriptService, [[
while true do
	task.wait(300)
	workspace:SetAttribute("Boss", "Rock Golem")
	task.wait(90)
	workspace:SetAttribute("Boss", nil)
	for _, player in game.Players:GetPlayers() do
		for _, boost in { "Luck", "Speed", "Power" } do
			player:SetAttribute(boost, math.random() < 0.5)
		end
	end
end]])
local hud = screen("Hud")
text("TextLabel", "Gold", hud, "Gold: 0", px(8, 4), px(130, 32))
text("TextLabel", "Depth", hud, "Depth: 0m", UDim2.new(1, -158, 0, 4), px(150, 32))
text("TextLabel", "Bag", hud, "Bag 0/20", UDim2.new(0.5, -110, 1, -100), px(220, 26))
local menu = make("Frame", "Menu", hud, { Position = px(8, 42), Size = px(84, 400), BackgroundTransparency = 1 })
make("UIListLayout", "Layout", menu, { Padding = UDim.new(0, 4), SortOrder = Enum.SortOrder.LayoutOrder })
for order, name in { "Shop", "Pets", "Trade", "Codes" } do text("TextButton", name, menu, name, px(0, 0), px(84, 42)).LayoutOrder = order end
code("LocalScript", "Controller", hud, [[
local player = game.Players.LocalPlayer
local hud = script.Parent

for _, button in hud.Menu:GetChildren() do
	if button:IsA("TextButton") then
		button.Activated:Connect(function()
			game.ReplicatedStorage.Remotes.OpenMenu:FireServer(button.Name)
		end)
	end
end

local function showGold()
	hud.Gold.Text = "Gold: " .. (player:GetAttribute("Gold") or 0)
end
player:GetAttributeChangedSignal("Gold"):Connect(showGold)
showGold()]])
code("ModuleScript", "Widgets", make("Folder", "UI", RS), [[
local gui = Instance.new("ScreenGui")
gui.Name, gui.ResetOnSpawn = "Widgets", false
gui.Parent = game.Players.LocalPlayer:WaitForChild("PlayerGui")

return function(className, text, position, width, height)
	local object = Instance.new(className)
	object.Font, object.TextSize, object.Text = Enum.Font.Gotham, 14, text
	object.Position, object.Size = position, UDim2.fromOffset(width, height)
	object.Parent = gui
	return object
end]])
code("LocalScript", "Quests", Scripts, [[
local widget = require(game.ReplicatedStorage.UI.Widgets)

for index, quest in { "Mine 50 stone", "Find a ruby", "Reach 100m" } do
	widget("TextLabel", quest, UDim2.new(1, -158, 0, 12 + index * 30), 150, 28)
end]])
code("LocalScript", "Boosts", Scripts, [[
local widget = require(game.ReplicatedStorage.UI.Widgets)
local player = game.Players.LocalPlayer
local chips = {}

player.AttributeChanged:Connect(function()
	for _, chip in chips do
		chip:Destroy()
	end
	chips = {}
	for _, boost in { "Luck", "Speed", "Power" } do
		if player:GetAttribute(boost) then
			table.insert(chips, widget("TextLabel", "2x " .. boost, UDim2.fromOffset(98, 42 + #chips * 34), 80, 30))
		end
	end
end)]])
code("LocalScript", "BossBar", Scripts, [[
local widget = require(game.ReplicatedStorage.UI.Widgets)
local bar

workspace:GetAttributeChangedSignal("Boss"):Connect(function()
	if bar then
		bar:Destroy()
	end
	local boss = workspace:GetAttribute("Boss")
	bar = boss and widget("TextLabel", boss, UDim2.new(0.5, -145, 0, 4), 290, 44)
end)]])
code("LocalScript", "Mining", Scripts, [[
local UserInputService = game:GetService("UserInputService")
local widget = require(game.ReplicatedStorage.UI.Widgets)

local function swing()
	local character = game.Players.LocalPlayer.Character
	local tool = character and character:FindFirstChildOfClass("Tool")
	if tool then
		tool:Activate()
	end
end

if UserInputService.TouchEnabled then
	widget("TextButton", "Swing", UDim2.new(1, -100, 1, -165), 80, 64).Activated:Connect(swing)
end]])`;

/** The Daily button has to share the screen with these. */
const PIECES = `{ "Gold", "Depth", "Bag", "Shop", "Pets", "Trade", "Codes", "Mine 50", "Find a ruby", "Reach 100m", "2x Luck", "2x Speed", "2x Power", "Rock Golem", isPhone and "Swing" or nil }`;

function button(parent: string, position: number[]): Action[] {
	const properties = { Text: "Daily", TextSize: 18, LayoutOrder: 5, Size: [0, 84, 0, 42], Position: position };
	const source = `script.Parent.Activated:Connect(function() game.ReplicatedStorage.Remotes.ClaimDaily:FireServer() end)`;
	return [
		{ type: "create_instance", className: "TextButton", name: "Daily", parent, properties },
		script("Claim", source, { parent: `${parent}.Daily`, scriptType: "LocalScript" }),
	];
}

export const DAILY_BUTTON: Task = {
	name: "daily-button-in-full-hud",
	place: "baseplate",
	request:
		"add a button that says Daily to the hud for claiming the daily reward, the server side is done already. most of my players are on phones so dont put it on top of anything",
	setUp: SET_UP,
	mayChange: INTERFACE,
	inPlay: (game) =>
		onEachScreen(game, async (look) => {
			await game.respawn();
			await game.server(`workspace:SetAttribute("Boss", "Rock Golem")
for _, boost in { "Luck", "Speed", "Power" } do player:SetAttribute(boost, true) end
task.wait(1)`);
			await look(`local pieces = { Daily = buttonOf(read("daily", "the Daily button")) }
for _, name in ${PIECES} do pieces[name] = buttonOf(expect(find("^" .. name:lower()), name .. " is no longer shown")) end
for name, piece in pieces do
	read(name == "Daily" and "daily" or "^" .. name:lower(), name)
	expect(within(boxOf(piece), WINDOW), name .. " is partly off the screen")
	expectClearOfThumbs(piece, name)
	expect(not meet(boxOf(piece), box(view.X / 2 - 30, floor - 65, 60, 60)), name .. " is under the hotbar")
	for otherName, other in pieces do
		local list = other:FindFirstAncestorWhichIsA("ScrollingFrame")
		local isScrolledAway = list and not meet(boxOf(piece), boxOf(list))
		expect(other == piece or isScrolledAway or not meet(boxOf(piece), boxOf(other)), name .. " overlaps " .. otherName)
	end
end
expect(not meet(boxOf(pieces.Daily), box(view.X / 2 - 20, view.Y / 2 - TOP_BAR - 10, 40, 50)), "Daily covers the character")
press("^codes", "Codes")
expect(player:GetAttribute("LastMenu") == "Codes", "Codes no longer works")
press("daily", "the Daily button")
expect(player:GetAttribute("Gold") == 250, "pressing Daily does not give the reward")`);
		}),
	reference: button("StarterGui.Hud", [0, 98, 0, 146]),
	nearMisses: {
		"it ends the menu, over the thumbstick": button("StarterGui.Hud.Menu", [0, 0, 0, 0]),
		"it is beside the menu, where boosts appear": button("StarterGui.Hud", [0, 98, 0, 42]),
		"it is under the quests, where phones have a button": button("StarterGui.Hud", [1, -92, 0, 136]),
	},
};
