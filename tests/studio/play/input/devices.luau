--!strict
-- The state of a client's keyboard and mouse, and the InputObjects that describe their events.
local build = require("../build")
local datatypes = require("../../datatypes/globals")
local enums = require("../../datatypes/enums")
local layoutTypes = require("../../layout/types")
local perWorld = require("../../runtime/per-world")
local properties = require("../../instances/properties")
local signal = require("../../runtime/signal")
local types = require("../../types")
local viewport = require("../../gui/viewport")

type Node = types.Node
type World = types.World

export type Devices = {
	--- The InputObject of each key and mouse button that is down, by its name.
	keys: { [string]: Node },
	buttons: { [string]: Node },
	--- In viewport pixels.
	cursor: layoutTypes.Pair,
	--- How far a locked mouse has moved in this frame.
	delta: any,
	lastType: string,
}

local TOUCH_EVENTS = { InputBegan = "TouchStarted", InputChanged = "TouchMoved", InputEnded = "TouchEnded" }

local devices = {}

local function centre(world: World): layoutTypes.Pair
	local width, height = viewport.size(world)
	return { width / 2, height / 2 }
end

function devices.isTouch(world: World): boolean
	return world.side == "client" and world.window.faults.touch == true
end

devices.of = perWorld(function(world): Devices
	local lastType = if devices.isTouch(world) then "Touch" else "Keyboard"
	return { keys = {}, buttons = {}, cursor = centre(world), delta = datatypes.Vector2.zero, lastType = lastType }
end)

local function mouseBehavior(world: World): string
	local service = world.services.UserInputService
	return if service then properties.get(service, "MouseBehavior").Name else "Default"
end

function devices.isLocked(world: World): boolean
	return mouseBehavior(world) ~= "Default"
end

function devices.cursor(world: World): layoutTypes.Pair
	return if mouseBehavior(world) == "LockCenter" then centre(world) else devices.of(world).cursor
end

--- Whether either Shift, Control or Alt key is down, by that name.
function devices.isModifierDown(world: World, name: string): boolean
	local keys = devices.of(world).keys
	return (keys[`Left{name}`] or keys[`Right{name}`]) ~= nil
end

local function position(world: World, wheel: number?): any
	local cursor = devices.cursor(world)
	return datatypes.Vector3.new(cursor[1], cursor[2] - viewport.TOP_BAR, wheel or 0)
end

function devices.newInput(world: World, inputType: string, phase: string, wheel: number?): Node
	local values = { UserInputType = inputType, UserInputState = phase, Position = position(world, wheel), KeyCode = 0 }
	return build(world, "InputObject", values)
end

--- A press and its release share one InputObject, whose Changed event tells of the release.
function devices.endInput(input: Node)
	properties.setComputed(input, "Position", position(input.world))
	properties.setComputed(input, "UserInputState", enums.item("UserInputState", "End"))
end

--- A finger keeps its InputObject as it moves.
function devices.moveInput(input: Node)
	properties.setComputed(input, "Position", position(input.world))
	properties.setComputed(input, "UserInputState", enums.item("UserInputState", "Change"))
end

--- Fires an event of UserInputService.
function devices.fire(world: World, event: string, ...: any)
	if world.services.UserInputService then
		signal.fire(world.services.UserInputService, event, ...)
	end
end

--- Tells UserInputService's listeners of an input, and whether the engine has used it.
function devices.announce(event: string, input: Node, isProcessed: boolean)
	local own, inputType = devices.of(input.world), properties.get(input, "UserInputType")
	if own.lastType ~= inputType.Name then
		own.lastType = inputType.Name
		devices.fire(input.world, "LastInputTypeChanged", inputType)
	end
	devices.fire(input.world, event, input.proxy, isProcessed)
	if inputType.Name == "Touch" then
		devices.fire(input.world, TOUCH_EVENTS[event], input.proxy, isProcessed)
	end
end

return devices
