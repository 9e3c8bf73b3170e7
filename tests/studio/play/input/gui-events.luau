--!strict
-- What the mouse does to a game's GUI. Each function says whether the GUI kept the input from the 3D world.
local datatypes = require("../../datatypes/globals")
local devices = require("./devices")
local enums = require("../../datatypes/enums")
local focus = require("../../gui/focus")
local guiHit = require("./gui-hit")
local layoutTypes = require("../../layout/types")
local localPlayer = require("./local-player")
local perWorld = require("../../runtime/per-world")
local properties = require("../../instances/properties")
local scroll = require("../../gui/scroll")
local signal = require("../../runtime/signal")
local types = require("../../types")

type Node = types.Node
type Pair = layoutTypes.Pair
type World = types.World
type Press = { reached: { Node }, sink: Node?, repeats: number, drag: (() -> ())? }

local stateOf = perWorld(function()
	return { hovered = {} :: { Node }, presses = {} :: { [string]: Press } }
end)

local guiEvents = {}

--- The events that are named for the mouse also reach a server Script. Activated and the Input events do not.
local function fireMouseEvent(object: Node, event: string, point: Pair?)
	localPlayer.onBothSides(object, function(each)
		signal.fire(each, event, table.unpack(point or {}))
	end)
end

local function listeners(spots: { guiHit.Spot }): { Node }
	local objects = {}
	for _, spot in spots do
		objects[#objects + 1] = if guiHit.isInteractable(spot.object) then spot.object else nil
	end
	return objects
end

local function setState(object: Node, name: string)
	properties.setComputed(object, "GuiState", enums.item("GuiState", name))
end

--- The button that takes a press of the left or right mouse button here.
local function buttonOf(hit: guiHit.Hit, name: string): Node?
	local object = name ~= "MouseButton3" and hit.sink and hit.sink.object
	return if object and object.class.isA.GuiButton and guiHit.isInteractable(object) then object else nil
end

function guiEvents.move(input: Node): boolean
	local world = input.world
	local own, hit, cursor = stateOf(world), guiHit.atCursor(world), devices.cursor(world)
	local before, now = own.hovered, listeners(hit.under)
	own.hovered = now
	for _, object in before do
		if not table.find(now, object) then
			setState(object, "Idle")
			fireMouseEvent(object, "MouseLeave", cursor)
			signal.fire(object, "InputEnded", input.proxy)
		end
	end
	for _, object in now do
		if not table.find(before, object) then
			setState(object, "Hover")
			fireMouseEvent(object, "MouseEnter", cursor)
			signal.fire(object, "InputBegan", input.proxy)
		end
		fireMouseEvent(object, "MouseMoved", cursor)
		signal.fire(object, "InputChanged", input.proxy)
	end
	local press = own.presses.MouseButton1
	if press and press.drag then
		press.drag()
	end
	return hit.sink ~= nil
end

--- A ScrollingFrame's bars are in front of its contents. Gives the function that drags the bar under the cursor, if any is.
local function grabBar(world: World, hit: guiHit.Hit): (() -> ())?
	local start = devices.cursor(world)
	for _, spot in hit.scrolled do
		local drag = scroll.grabBar(spot.placed, spot.point)
		if drag then
			return function()
				local now = devices.cursor(world)
				drag({ spot.point[1] + now[1] - start[1], spot.point[2] + now[2] - start[2] })
			end
		end
	end
	return nil
end

function guiEvents.down(input: Node, name: string, repeats: number): boolean
	local world = input.world
	local hit = guiHit.atCursor(world)
	local drag = if name == "MouseButton1" then grabBar(world, hit) else nil
	local sink = hit.sink and hit.sink.object
	local press: Press = { reached = if drag then {} else listeners(hit.reached), repeats = repeats, drag = drag }
	stateOf(world).presses[name] = press
	if drag then
		return true
	elseif name == "MouseButton1" and sink and sink.class.isA.TextBox and guiHit.isInteractable(sink) then
		focus.capture(sink)
	else
		focus.release(world, false, input.proxy)
	end
	press.sink = sink
	for _, object in press.reached do
		setState(object, "Press")
		signal.fire(object, "InputBegan", input.proxy)
	end
	local button = buttonOf(hit, name)
	if button then
		fireMouseEvent(button, `{name}Down`, devices.cursor(world))
	end
	return sink ~= nil
end

--- Whether the left button, or a finger, went down on the GUI and is still down.
function guiEvents.isPressed(world: World): boolean
	local press = stateOf(world).presses.MouseButton1
	return press ~= nil and press.sink ~= nil
end

--- A click needs the press and the release on the same button.
function guiEvents.up(input: Node, name: string): boolean
	local world = input.world
	local own, hit = stateOf(world), guiHit.atCursor(world)
	local press = own.presses[name]
	own.presses[name] = nil
	if press.drag then
		return true
	end
	for _, object in listeners(hit.reached) do
		press.reached[#press.reached + 1] = if table.find(press.reached, object) then nil else object
	end
	for _, object in press.reached do
		setState(object, if table.find(own.hovered, object) then "Hover" else "Idle")
		signal.fire(object, "InputEnded", input.proxy)
	end
	local button = buttonOf(hit, name)
	if button then
		fireMouseEvent(button, `{name}Up`, devices.cursor(world))
	end
	if button and button == press.sink then
		fireMouseEvent(button, `{name}Click`)
		if devices.isTouch(world) then
			signal.fire(button, "TouchTap", { datatypes.Vector2.new(table.unpack(devices.cursor(world))) })
		end
		if properties.get(button, "Active") and name == "MouseButton1" then
			signal.fire(button, "Activated", input.proxy, press.repeats)
		elseif properties.get(button, "Active") then
			signal.fire(button, "SecondaryActivated", input.proxy)
		end
	end
	return hit.sink ~= nil
end

--- `pixels` is how far to scroll.
function guiEvents.wheel(input: Node, pixels: Pair): boolean
	local hit, frames = guiHit.atCursor(input.world), {}
	local notches = properties.get(input, "Position").Z
	for index, spot in hit.scrolled do
		frames[index] = spot.placed
		if notches ~= 0 then
			local event = if notches > 0 then "MouseWheelForward" else "MouseWheelBackward"
			fireMouseEvent(spot.object, event, devices.cursor(input.world))
			signal.fire(spot.object, "InputChanged", input.proxy)
		end
	end
	return scroll.wheel(frames, pixels) or hit.sink ~= nil
end

return guiEvents
