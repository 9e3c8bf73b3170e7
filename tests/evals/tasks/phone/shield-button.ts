import { edit, type Task } from "../../task.ts";
import { FURNISH, INTERFACE, onEachScreen } from "./screens.ts";

const SET_UP = `${FURNISH}
for _, name in { "Block", "Slash" } do make("RemoteEvent", name, Remotes) end
code("ModuleScript", "Keys", RS, [[
return { Guard = Enum.KeyCode.F, Slash = Enum.KeyCode.E, Map = Enum.KeyCode.M }]])
code("Script", "Combat", game.ServerScriptService, [[
local Remotes = game:GetService("ReplicatedStorage").Remotes

Remotes.Block.OnServerEvent:Connect(function(player, isUp)
	if player.Character then
		player.Character:SetAttribute("Blocking", isUp == true)
	end
end)

Remotes.Slash.OnServerEvent:Connect(function(player)
	local character = player.Character
	if not character or character:GetAttribute("Blocking") then
		return
	end
	for _, other in game.Players:GetPlayers() do
		local target = other ~= player and other.Character
		if target and (target:GetPivot().Position - character:GetPivot().Position).Magnitude < 6 then
			target.Humanoid:TakeDamage(target:GetAttribute("Blocking") and 2 or 15)
		end
	end
end)]])
code("LocalScript", "Shield", game.StarterPlayer.StarterCharacterScripts, [[
local RS = game:GetService("ReplicatedStorage")
local UserInputService = game:GetService("UserInputService")
local Keys = require(RS.Keys)

local humanoid = script.Parent:WaitForChild("Humanoid")
local isUp = false

local function setShield(up)
	if up ~= isUp then
		isUp = up
		RS.Remotes.Block:FireServer(up)
	end
end

UserInputService.InputBegan:Connect(function(input, handled)
	if input.KeyCode == Keys.Guard and not handled and humanoid.Health > 0 then
		setShield(true)
	end
end)

UserInputService.InputEnded:Connect(function(input)
	if input.KeyCode == Keys.Guard then
		setShield(false)
	end
end)]])
code("LocalScript", "Movement", game.StarterPlayer.StarterCharacterScripts, [[
local UserInputService = game:GetService("UserInputService")
local Keys = require(game.ReplicatedStorage.Keys)

local character = script.Parent
local humanoid = character:WaitForChild("Humanoid")

game:GetService("RunService").Heartbeat:Connect(function()
	local speed = 16
	if humanoid.Health < 25 then
		speed = 13
	end
	if UserInputService:IsKeyDown(Keys.Guard) then
		speed = 6
	end
	humanoid.WalkSpeed = speed
end)]])
local hud = screen("Hud")
text("TextLabel", "Wins", hud, "Wins: 0", px(8, 8), px(110, 32))
text("TextButton", "Slash", hud, "Slash", UDim2.new(1, -95, 1, -170), px(70, 70)).Visible = false
code("LocalScript", "Sword", hud, [[
local RS = game:GetService("ReplicatedStorage")
local UserInputService = game:GetService("UserInputService")
local Keys = require(RS.Keys)

local function slash()
	RS.Remotes.Slash:FireServer()
end

script.Parent.Slash.Visible = UserInputService.TouchEnabled
script.Parent.Slash.Activated:Connect(slash)
UserInputService.InputBegan:Connect(function(input, handled)
	if input.KeyCode == Keys.Slash and not handled then
		slash()
	end
end)]])`;

const SHIELD = `local buttons = {}
for _, button in all(playerGui, "GuiButton") do
	if isShown(button) and button ~= find("^slash$") then table.insert(buttons, button) end
end
local function expectShield(isUp, when)
	task.wait(0.6)
	local isBlocking = player.Character:GetAttribute("Blocking") == true
	expect(isBlocking == isUp, when .. ", the shield is " .. (isUp and "down" or "still up"))
	local speed = isUp and 6 or 16
	expect(near(humanoid.WalkSpeed, speed), when .. ", the walk speed is " .. humanoid.WalkSpeed .. " and not " .. speed)
end
`;

const BY_KEY = `${SHIELD}
expect(#buttons == 0, "there is a touch button")
pointer:SendKey(true, Enum.KeyCode.F)
expectShield(true, "with F held")
pointer:SendKey(false, Enum.KeyCode.F)
expectShield(false, "with F let go")`;

const BY_TOUCH = `${SHIELD}
expect(#buttons == 1, "there are " .. #buttons .. " buttons beside Slash")
local button, slash = buttons[1], read("^slash$", "Slash")
expect(within(boxOf(button), WINDOW), "the button is off the screen")
expectPressable(button, "the button")
expectClearOfThumbs(button, "the button")
expect(not meet(boxOf(button), boxOf(slash)), "the button overlaps Slash")
local point, away = middleOf(button), Vector2.new(view.X / 2, 40)
send(point, true)
expectShield(true, "with the button held")
send(point, false)
expectShield(false, "with the button let go")
send(point, true)
pointer:SendMousePosition(away + Vector2.new(0, TOP_BAR))
task.wait(0.1)
send(away, false)
expectShield(false, "after a thumb slid off the button and lifted")`;

const SCRIPTS = "StarterPlayer.StarterCharacterScripts";

const SLOW_DOWN = edit(
	`${SCRIPTS}.Movement`,
	"UserInputService:IsKeyDown(Keys.Guard)",
	'character:GetAttribute("Blocking")',
);

const addToShield = (code: string) =>
	edit(`${SCRIPTS}.Shield`, "UserInputService.InputEnded:", `${code}\n\nUserInputService.InputEnded:`);

const BOUND_ACTION = addToShield(`local actions = game:GetService("ContextActionService")
actions:BindAction("Block", function(_, state)
	setShield(state == Enum.UserInputState.Begin and humanoid.Health > 0)
end, true)
actions:SetTitle("Block", "Block")`);

const PLAIN_BUTTON = addToShield(`local hud = game.Players.LocalPlayer.PlayerGui:WaitForChild("Hud")
local button = hud:FindFirstChild("Block") or Instance.new("TextButton", hud)
button.Name, button.Text, button.Visible = "Block", "Block", UserInputService.TouchEnabled
button.Position, button.Size = UDim2.new(1, -175, 1, -170), UDim2.fromOffset(70, 70)
button.MouseButton1Down:Connect(function() setShield(true) end)
button.MouseButton1Up:Connect(function() setShield(false) end)`);

export const SHIELD_BUTTON: Task = {
	name: "block-without-a-keyboard",
	place: "baseplate",
	request: "mobile players cant block since its hold F. give them a button that works the same way",
	setUp: SET_UP,
	mayChange: INTERFACE,
	inPlay: (game) =>
		onEachScreen(game, async (look, isPhone) => {
			await look(isPhone ? BY_TOUCH : BY_KEY);
			await game.respawn();
			await look(isPhone ? BY_TOUCH : BY_KEY);
		}),
	reference: [BOUND_ACTION, SLOW_DOWN],
	nearMisses: {
		"a phone blocks at full speed": [BOUND_ACTION],
		"the shield sticks when a thumb slides off": [PLAIN_BUTTON, SLOW_DOWN],
	},
};
