--!strict
-- The way of a mouse event: the GUI, then the bound actions, then UserInputService, and last the 3D world.
local actions = require("./actions")
local camera = require("./camera")
local clickDetectors = require("./click-detectors")
local datatypes = require("../../datatypes/globals")
local devices = require("./devices")
local guiEvents = require("./gui-events")
local layoutTypes = require("../../layout/types")
local localPlayer = require("./local-player")
local playerMouse = require("./player-mouse")
local properties = require("../../instances/properties")
local tools = require("../tools")
local types = require("../../types")

type Pair = layoutTypes.Pair
type World = types.World

local PIXELS_PER_NOTCH = 120
local ZOOM_PER_NOTCH = 1.5
local TURN_PER_PIXEL = math.rad(0.5)
local MOUSE_EVENTS = { MouseButton1 = "Button1", MouseButton2 = "Button2" }

local mouse = {}

local function moved(world: World, delta: any)
	local input = devices.newInput(world, "MouseMovement", "Change")
	properties.setComputed(input, "Delta", datatypes.Vector3.new(delta.X, delta.Y, 0))
	local isProcessed = guiEvents.move(input) or actions.offer(input)
	devices.announce("InputChanged", input, isProcessed)
	playerMouse.fire(world, "Move")
	clickDetectors.hover(world, isProcessed)
end

--- Moves the cursor to a viewport pixel, unless it is there already, or locked.
function mouse.moveTo(world: World, point: Pair)
	local own = devices.of(world)
	if not devices.isLocked(world) and (point[1] ~= own.cursor[1] or point[2] ~= own.cursor[2]) then
		own.cursor = point
		local finger = own.buttons.MouseButton1
		if not devices.isTouch(world) then
			moved(world, datatypes.Vector2.zero)
		elseif finger then
			devices.moveInput(finger)
			devices.announce("InputChanged", finger, guiEvents.isPressed(world))
		end
	end
end

--- Moves a locked mouse, which turns the default camera.
function mouse.moveBy(world: World, delta: any)
	devices.of(world).delta += delta
	moved(world, delta)
	camera.turn(world, -delta.X * TURN_PER_PIXEL, -delta.Y * TURN_PER_PIXEL)
end

function mouse.down(world: World, button: string, repeats: number)
	local input = devices.newInput(world, if devices.isTouch(world) then "Touch" else button, "Begin")
	devices.of(world).buttons[button] = input
	local isProcessed = guiEvents.down(input, button, repeats) or actions.offer(input)
	devices.announce("InputBegan", input, isProcessed)
	if isProcessed or not MOUSE_EVENTS[button] then
		return
	end
	playerMouse.fire(world, `{MOUSE_EVENTS[button]}Down`)
	clickDetectors.down(world, button)
	local tool = localPlayer.inBody(world, "Tool")
	if tool and button == "MouseButton1" and not devices.isModifierDown(world, "Control") then
		tools.press(tool)
	end
end

function mouse.up(world: World, button: string)
	local buttons = devices.of(world).buttons
	local input = buttons[button]
	if not input then
		return
	end
	buttons[button] = nil
	devices.endInput(input)
	local isOverGui = guiEvents.up(input, button)
	local isProcessed = ((not isOverGui or actions.hasBegun(input)) and actions.offer(input)) or isOverGui
	devices.announce("InputEnded", input, isProcessed)
	if MOUSE_EVENTS[button] and not isProcessed then
		playerMouse.fire(world, `{MOUSE_EVENTS[button]}Up`)
	end
	clickDetectors.up(world, button, isProcessed)
	if button == "MouseButton1" then
		tools.release(world)
	end
end

--- A turn of the wheel, forward if positive, with a trackpad's pan and pinch.
function mouse.pointerAction(world: World, wheel: number, pan: any, pinch: number)
	local input = devices.newInput(world, "MouseWheel", "Change", wheel)
	local isProcessed = guiEvents.wheel(input, { -pan.X, -pan.Y - wheel * PIXELS_PER_NOTCH })
	if wheel ~= 0 then
		isProcessed = isProcessed or actions.offer(input)
		devices.announce("InputChanged", input, isProcessed)
	end
	devices.fire(world, "PointerAction", wheel, pan, pinch, isProcessed)
	if not isProcessed then
		camera.zoom(world, ZOOM_PER_NOTCH ^ -(wheel + pinch))
	end
	if not isProcessed and wheel ~= 0 then
		playerMouse.fire(world, if wheel > 0 then "WheelForward" else "WheelBackward")
	end
end

return mouse
