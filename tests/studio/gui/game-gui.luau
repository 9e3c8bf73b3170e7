--!strict
-- What scripts can read of the layout of a game's GUI. Reading brings it up to date, as in the engine.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local datatypes = require("../datatypes/globals")
local enums = require("../datatypes/enums")
local node = require("../instances/node")
local properties = require("../instances/properties")
local screen = require("./screen")
local types = require("../types")
local unsimulated = require("../runtime/unsimulated")
local viewport = require("./viewport")

type Node = types.Node

local Rect, Vector2 = datatypes.Rect, datatypes.Vector2

local COMPUTED = {
	GuiBase2d = { "AbsolutePosition", "AbsoluteSize" },
	ScrollingFrame = { "AbsoluteCanvasSize", "AbsoluteWindowSize" },
	TextBox = { "TextBounds", "TextFits" },
	TextButton = { "TextBounds", "TextFits" },
	TextLabel = { "TextBounds", "TextFits" },
	UIGridLayout = { "AbsoluteCellCount", "AbsoluteCellSize" },
	UIGridStyleLayout = { "AbsoluteContentSize" },
}

local function refuseUnknownLayouts(object: Node)
	local parent = object.parent
	if parent and not object.class.isA.LayerCollector then
		for _, sibling in node.children(parent) do
			if sibling.class.isA.UIPageLayout or sibling.class.isA.UITableLayout then
				unsimulated.raise(`The layout of a {sibling.class.name}`)
			end
		end
		refuseUnknownLayouts(parent)
	end
end

for className, names in COMPUTED do
	local getters = {}
	for _, name in names do
		getters[name] = function(object: Node): any
			if screen.layOutGame(object) then
				refuseUnknownLayouts(object)
			end
			return properties.stored(object, name)
		end
	end
	classes.define(className, { getters = getters })
end

local function absoluteRotation(object: Node?): number
	local isRotated = object and object.class.isA.GuiObject
	return if object and isRotated then properties.get(object, "Rotation") + absoluteRotation(object.parent) else 0
end

classes.define("GuiBase2d", { getters = { AbsoluteRotation = absoluteRotation } })

classes.define("ScreenGui", {
	views = {
		IgnoreGuiInset = {
			of = "ScreenInsets",
			get = function(insets)
				return insets.Name ~= "CoreUISafeInsets"
			end,
			set = function(ignores, insets)
				local ignoring = if insets.Name == "CoreUISafeInsets" then "DeviceSafeInsets" else insets
				return enums.item("ScreenInsets", if ignores then ignoring else "CoreUISafeInsets")
			end,
		},
	},
})

classes.define("GuiService", {
	getters = {
		TopbarInset = function(service)
			local bar = Rect.new(viewport.TOP_BAR_BUTTONS, 0, (viewport.size(service.world)), viewport.TOP_BAR)
			return if service.world.side == "client" then bar else Rect.new(0, 0, 0, 0)
		end,
	},
	methods = {
		GetGuiInset = function(service)
			return Vector2.new(0, if service.world.side == "client" then viewport.TOP_BAR else 0), Vector2.zero
		end,
		GetInsetArea = function(service, insets)
			local name = arguments.enum("ScreenInsets", insets, 1).Name
			if service.world.side ~= "client" then
				return Rect.new(0, 0, viewport.WIDTH, viewport.HEIGHT)
			end
			local area = viewport.area(service.world, name)
			return Rect.new(area.x, area.y, area.x + area.width, area.y + area.height)
		end,
		IsTenFootInterface = function()
			return false
		end,
	},
})

return {}
