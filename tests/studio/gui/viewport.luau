--!strict
-- A client's window, and where the 3D world appears in it. Viewport pixels start at the window's corner.
-- Screen pixels, which AbsolutePosition and InputObject use, start below the top bar.
local datatypes = require("../datatypes/globals")
local geometry = require("../layout/geometry")
local layoutTypes = require("../layout/types")
local node = require("../instances/node")
local properties = require("../instances/properties")
local types = require("../types")

type Node = types.Node

local WIDTH, HEIGHT, TOP_BAR = 1280, 720, 58
local TOP_BAR_BUTTONS = 164

local viewport = { WIDTH = WIDTH, HEIGHT = HEIGHT, TOP_BAR = TOP_BAR, TOP_BAR_BUTTONS = TOP_BAR_BUTTONS }

--- The window's width and height. Only a client's can differ from the default.
function viewport.size(world: types.World): (number, number)
	local screen = if world.side == "client" then world.window.faults.screen else nil
	if screen then
		return screen.width, screen.height
	end
	return WIDTH, HEIGHT
end

--- The area of an item of Enum.ScreenInsets, in screen pixels.
function viewport.area(world: types.World, insets: string): layoutTypes.Rect
	local width, height = viewport.size(world)
	if insets == "CoreUISafeInsets" then
		return geometry.rect(0, 0, width, height - TOP_BAR)
	elseif insets == "TopbarSafeInsets" then
		return geometry.rect(TOP_BAR_BUTTONS, -TOP_BAR, width - TOP_BAR_BUTTONS, TOP_BAR)
	end
	return geometry.rect(0, -TOP_BAR, width, height)
end

function viewport.camera(world: types.World): Node?
	return node.of(properties.get(world.services.Workspace, "CurrentCamera"))
end

--- How many pixels a stud covers, a stud away from the camera.
function viewport.focalLength(camera: Node): number
	local _, height = viewport.size(camera.world)
	return height / 2 / math.tan(math.rad(properties.get(camera, "FieldOfView")) / 2)
end

--- A point's viewport pixels and depth, and whether it is in view.
function viewport.project(camera: Node, point: any): (any, boolean)
	local seen = properties.get(camera, "CFrame"):PointToObjectSpace(point)
	local depth = -seen.Z
	local pixels = viewport.focalLength(camera) / (if depth == 0 then 1e-6 else depth)
	local width, height = viewport.size(camera.world)
	local x, y = width / 2 + seen.X * pixels, height / 2 - seen.Y * pixels
	return datatypes.Vector3.new(x, y, depth), depth > 0 and x >= 0 and x <= width and y >= 0 and y <= height
end

--- The unit ray through a viewport pixel, starting `depth` studs in front of the camera.
function viewport.ray(camera: Node, x: number, y: number, depth: number): any
	local frame, focal = properties.get(camera, "CFrame"), viewport.focalLength(camera)
	local width, height = viewport.size(camera.world)
	local along = frame:VectorToWorldSpace(datatypes.Vector3.new((x - width / 2) / focal, (height / 2 - y) / focal, -1))
	return datatypes.Ray.new(frame.Position + along * depth, along.Unit)
end

return viewport
