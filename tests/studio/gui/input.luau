--!strict
-- The mouse and keyboard, as a widget meets them: it gets no key events, only text and focus.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local enums = require("../datatypes/enums")
local focus = require("./focus")
local properties = require("../instances/properties")
local proxy = require("../instances/proxy")
local scheduler = require("../runtime/scheduler")
local signal = require("../runtime/signal")
local types = require("../types")

type Node = types.Node

local shifted: { [Node]: boolean } = {}

local input = {}

local function newInput(world: types.World, inputType: string, key: string?): Node
	local object = proxy.create(world, classes.get("InputObject"))
	object.values =
		{ UserInputType = enums.item("UserInputType", inputType), KeyCode = enums.item("KeyCode", key or 0) }
	return object
end

input.new = newInput

local function isShown(object: Node): boolean
	local parent = object.parent
	return object.class.isA.PluginGui or object.class.isA.PlayerGui or (parent ~= nil and isShown(parent))
end

--- Presses and releases the mouse. Gives false if the button went away in between, as the click is then lost.
function input.click(button: Node): boolean
	local mouse = newInput(button.world, "MouseButton1")
	local centre = properties.get(button, "AbsolutePosition") + properties.get(button, "AbsoluteSize") / 2
	focus.release(button.world, false, mouse.proxy)
	signal.fire(button, "MouseEnter", centre.X, centre.Y)
	signal.fire(button, "InputBegan", mouse.proxy)
	signal.fire(button, "MouseButton1Down", centre.X, centre.Y)
	scheduler.wait()
	scheduler.wait()
	if not isShown(button) then
		return false
	end
	properties.setComputed(mouse, "UserInputState", enums.item("UserInputState", "End"))
	signal.fire(button, "MouseButton1Up", centre.X, centre.Y)
	signal.fire(button, "InputEnded", mouse.proxy)
	signal.fire(button, "MouseButton1Click")
	signal.fire(button, "Activated", mouse.proxy, 0)
	signal.fire(button, "MouseLeave", centre.X, centre.Y)
	return true
end

--- Focuses a box and replaces its text.
function input.type(box: Node, text: string)
	focus.capture(box)
	properties.set(box, "Text", text)
	properties.setComputed(box, "CursorPosition", #text + 1)
end

--- In a MultiLine box Enter only adds a line; elsewhere it ends the focus.
function input.pressEnter(box: Node, shift: boolean)
	if properties.get(box, "MultiLine") then
		input.type(box, properties.get(box, "Text") .. "\n")
		return
	end
	local key = newInput(box.world, "Keyboard", "Return")
	shifted[key] = shift
	focus.release(box.world, true, key.proxy)
end

classes.define("InputObject", {
	methods = {
		IsModifierKeyDown = function(object, modifier)
			return arguments.enum("ModifierKey", modifier, 1).Name == "Shift" and shifted[object] == true
		end,
	},
})

return input
