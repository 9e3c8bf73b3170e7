--!strict
-- Which of a game's GUI objects are at a point, and which of them keeps input from what is behind it.
-- `Rotation` is ignored.
local arguments = require("../../datatypes/arguments")
local classes = require("../../api/classes")
local drawOrder = require("../../layout/draw-order")
local enums = require("../../datatypes/enums")
local geometry = require("../../layout/geometry")
local layers = require("./layers")
local layoutTypes = require("../../layout/types")
local node = require("../../instances/node")
local properties = require("../../instances/properties")
local screen = require("../../gui/screen")
local types = require("../../types")
local viewport = require("../../gui/viewport")

type Node = types.Node

--- An object, and the point in the pixels of its GUI.
export type Spot = { object: Node, placed: layoutTypes.Placed, point: layoutTypes.Pair }

--- From the front: all of `under` are at the point, and a press gets as far as `reached`. The last of those may be the `sink`.
--- Scrolling gets to `scrolled`: those, and the frames that hold the sink.
export type Hit = { under: { Spot }, reached: { Spot }, scrolled: { Spot }, sink: Spot? }

local guiHit = {}

local function spotsOf(found: { layers.Layer }): { Spot }
	local spots = {}
	for _, layer in found do
		local root = screen.layOutGame(layer.gui)
		local window = if layer.gui.class.isA.ScreenGui then viewport.area(layer.gui.world, "None") else nil
		local order = if root then drawOrder(screen.host, root, window) else {}
		for index = #order, 1, -1 do
			local placed = order[index].placed
			if geometry.contains(placed.rect, layer.point) and geometry.contains(order[index].clip, layer.point) then
				table.insert(spots, { object = placed.box.node, placed = placed, point = layer.point })
			end
		end
	end
	return spots
end

local function sinks(object: Node): boolean
	local isA = object.class.isA
	return isA.GuiButton
		or isA.TextBox
		or properties.get(object, "Active")
		or properties.get(object, "InputSink").Name ~= "None"
end

function guiHit.isInteractable(object: Node?): boolean
	if not object or object.class.isA.LayerCollector then
		return true
	end
	local isOn = not object.class.isA.GuiObject or properties.get(object, "Interactable")
	return isOn and guiHit.isInteractable(object.parent)
end

function guiHit.atCursor(world: types.World): Hit
	local hit: Hit = { under = spotsOf(layers.underCursor(world)), reached = {}, scrolled = {} }
	for _, spot in hit.under do
		if (not hit.sink or node.isInside(hit.sink.object, spot.object)) and guiHit.isInteractable(spot.object) then
			table.insert(hit.scrolled, spot)
		end
		if not hit.sink then
			table.insert(hit.reached, spot)
			hit.sink = if sinks(spot.object) then spot else nil
		end
	end
	return hit
end

classes.define("GuiObject", {
	getters = {
		GuiState = function(object)
			local isOn = guiHit.isInteractable(object)
			return if isOn then properties.stored(object, "GuiState") else enums.item("GuiState", "NonInteractable")
		end,
	},
})

classes.define("PlayerGui", {
	methods = {
		GetGuiObjectsAtPosition = function(playerGui, x, y)
			local point, objects = { arguments.of("number", x, 1), arguments.of("number", y, 2) }, {}
			for index, spot in spotsOf(layers.onScreen(playerGui, point)) do
				objects[index] = spot.object.proxy
			end
			return objects
		end,
	},
})

return guiHit
