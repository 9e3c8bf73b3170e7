--!strict
-- The buttons of bound actions on a touch device. The reference gives no places, so they form a row above the jump button.
local build = require("../build")
local datatypes = require("../../datatypes/globals")
local localPlayer = require("./local-player")
local node = require("../../instances/node")
local types = require("../../types")

type Node = types.Node

local UDim2 = datatypes.UDim2
local PIXELS, GAP = 45, 5

local touchButtons = {}

local function frameOf(world: types.World): Node
	local playerGui = localPlayer.container(world, "PlayerGui") :: Node
	local gui = node.child(playerGui, "ContextActionGui")
		or build(world, "ScreenGui", { Name = "ContextActionGui", ResetOnSpawn = false }, playerGui)
	return node.child(gui, "ContextButtonFrame")
		or build(world, "Frame", {
			Name = "ContextButtonFrame",
			BackgroundTransparency = 1,
			Position = UDim2.fromScale(0.7, 0.5),
			Size = UDim2.fromScale(0.3, 0.5),
		}, gui)
end

--- Makes an ImageButton, which passes on each InputObject that begins or ends on it.
function touchButtons.add(world: types.World, onInput: (Node) -> ()): any
	local frame = frameOf(world)
	local button = build(world, "ImageButton", {
		Name = "ContextActionButton",
		Position = UDim2.fromOffset(#node.children(frame) * (PIXELS + GAP), 0),
		Size = UDim2.fromOffset(PIXELS, PIXELS),
	}, frame)
	local title = { Name = "ActionTitle", Text = "", BackgroundTransparency = 1, Size = UDim2.fromScale(1, 1) }
	build(world, "TextLabel", title, button)
	for _, event in { "InputBegan", "InputEnded" } do
		button.proxy[event]:Connect(function(input)
			onInput(node.of(input) :: Node)
		end)
	end
	return button.proxy
end

return touchButtons
