--!strict
-- Roblox's own interface, as far as it takes input: the buttons of the top bar, and the hotbar.
local arguments = require("../../datatypes/arguments")
local classes = require("../../api/classes")
local enums = require("../../datatypes/enums")
local geometry = require("../../layout/geometry")
local layoutTypes = require("../../layout/types")
local localPlayer = require("./local-player")
local node = require("../../instances/node")
local observers = require("../../instances/observers")
local perWorld = require("../../runtime/per-world")
local properties = require("../../instances/properties")
local tools = require("../tools")
local types = require("../../types")
local viewport = require("../../gui/viewport")

type Node = types.Node
type World = types.World

local SLOT_KEYS = { "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Zero" }
local SLOT_PIXELS, SLOT_GAP = 60, 5
local TOP_BAR_BUTTONS = geometry.rect(0, 0, viewport.TOP_BAR_BUTTONS, viewport.TOP_BAR)

local stateOf = perWorld(function()
	return { slots = {} :: { [number]: Node }, disabled = {} :: { [string]: boolean } }
end)

local coreGui = {}

--- Brings the hotbar up to date. A tool takes the first free slot, and keeps it while the player has it.
local function fillSlots(world: World): { [number]: Node }
	local slots, owned = stateOf(world).slots, {}
	for _, holder in { localPlayer.container(world, "Backpack"), localPlayer.body(world) } do
		for _, child in node.children(holder) do
			owned[#owned + 1] = if child.class.isA.Tool then child else nil
		end
	end
	for slot, tool in slots do
		local position = table.find(owned, tool)
		slots[slot] = if position then table.remove(owned, position) else nil
	end
	for slot in SLOT_KEYS do
		slots[slot] = slots[slot] or table.remove(owned, 1)
	end
	return slots
end

--- Whether a viewport pixel is on something of Roblox's.
function coreGui.covers(world: World, point: layoutTypes.Pair): boolean
	local count = 0
	for _ in if stateOf(world).disabled.Backpack then {} else fillSlots(world) do
		count += 1
	end
	local width, height = count * (SLOT_PIXELS + SLOT_GAP), SLOT_PIXELS + SLOT_GAP
	local across, down = viewport.size(world)
	local hotbar = geometry.rect((across - width) / 2, down - height, width, height)
	return geometry.contains(TOP_BAR_BUTTONS, point) or geometry.contains(hotbar, point)
end

--- A number key equips its slot's tool or puts it away, and Backspace drops the one in hand.
function coreGui.pressKey(world: World, key: string)
	local humanoid, slot = localPlayer.inBody(world, "Humanoid"), table.find(SLOT_KEYS, key)
	if not humanoid or properties.get(humanoid, "Health") <= 0 then
		return
	end
	local inHand = localPlayer.inBody(world, "Tool")
	local tool = slot and not stateOf(world).disabled.Backpack and fillSlots(world)[slot]
	if tool then
		tools.move(tool, if tool == inHand then localPlayer.container(world, "Backpack") else humanoid.parent)
	elseif key == "Backspace" and inHand then
		localPlayer.onServer(inHand, tools.drop)
	end
end

table.insert(observers.moved, function(moved)
	if moved.world.side == "client" and (moved.class.isA.Tool or moved.class.isA.Backpack) then
		fillSlots(moved.world)
	end
end)

local function namesOf(coreGuiType: any): { string }
	local wanted, names = arguments.enum("CoreGuiType", coreGuiType, 1).Name, {}
	for _, item in enums.Enum.CoreGuiType:GetEnumItems() do
		names[#names + 1] = if item.Name ~= "All" and (wanted == "All" or wanted == item.Name) then item.Name else nil
	end
	return names
end

classes.define("StarterGui", {
	methods = {
		SetCoreGuiEnabled = function(service, coreGuiType, enabled)
			for _, name in namesOf(coreGuiType) do
				stateOf(service.world).disabled[name] = not arguments.of("boolean", enabled, 2)
			end
		end,
		GetCoreGuiEnabled = function(service, coreGuiType)
			for _, name in namesOf(coreGuiType) do
				if stateOf(service.world).disabled[name] then
					return false
				end
			end
			return true
		end,
	},
})

return coreGui
