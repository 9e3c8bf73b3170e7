--!strict
-- Where a game's ScreenGui, SurfaceGui or BillboardGui is, and how many pixels it has.
local datatypes = require("../datatypes/globals")
local geometry = require("../layout/geometry")
local layoutTypes = require("../layout/types")
local node = require("../instances/node")
local properties = require("../instances/properties")
local types = require("../types")
local viewport = require("./viewport")

type Node = types.Node
type Rect = layoutTypes.Rect

--- A SurfaceGui's face: a frame at its centre whose X runs right and whose Z points at the reader, and its size in studs.
export type Face = { part: Node, frame: any, width: number, height: number }

local CFrame, Vector3 = datatypes.CFrame, datatypes.Vector3
local X, Y, Z = Vector3.xAxis, Vector3.yAxis, Vector3.zAxis
--- For each face of a part, its normal and the way that text runs on it.
local FACES = {
	Front = { -Z, -X },
	Back = { Z, X },
	Right = { X, -Z },
	Left = { -X, Z },
	Top = { Y, -Z },
	Bottom = { -Y, Z },
}

local get = properties.get

local canvas = {}

local function adorneeOf(gui: Node): Node?
	local adornee = node.of(get(gui, "Adornee")) or gui.parent
	return if adornee and node.isInside(adornee, gui.world.services.Workspace) then adornee else nil
end

function canvas.face(gui: Node): Face?
	local part = adorneeOf(gui)
	if not part or not part.class.isA.BasePart then
		return nil
	end
	local normal, right = table.unpack(FACES[get(gui, "Face").Name])
	local size, up = get(part, "Size"), normal:Cross(right)
	return {
		part = part,
		frame = get(part, "CFrame") * CFrame.fromMatrix(normal * size / 2, right, up, normal),
		width = math.abs(size:Dot(right)),
		height = math.abs(size:Dot(up)),
	}
end

--- The centre of what a BillboardGui adorns, and half of its size.
local function boundsOf(adornee: Node): (any, any)
	if adornee.class.isA.Attachment then
		return get(adornee, "WorldPosition"), Vector3.zero
	elseif adornee.class.isA.BasePart then
		return get(adornee, "Position"), get(adornee, "Size") / 2
	elseif adornee.class.isA.Model then
		local frame, size = adornee.proxy:GetBoundingBox()
		return frame.Position, size / 2
	end
	return nil, nil
end

--- A BillboardGui's rectangle in viewport pixels, and its depth. Nil if it is behind the camera.
function canvas.billboard(gui: Node): (Rect?, number)
	local adornee, camera = adorneeOf(gui), viewport.camera(gui.world)
	if not adornee or not camera then
		return nil, 0
	end
	local centre, half = boundsOf(adornee)
	if not centre then
		return nil, 0
	end
	centre += get(gui, "StudsOffsetWorldSpace") + get(gui, "ExtentsOffsetWorldSpace") * half
	centre += get(camera, "CFrame"):VectorToWorldSpace(get(gui, "StudsOffset") + get(gui, "ExtentsOffset") * half)
	local seen = viewport.project(camera, centre)
	if seen.Z <= 0 then
		return nil, 0
	end
	local size, shift, perStud = get(gui, "Size"), get(gui, "SizeOffset"), viewport.focalLength(camera) / seen.Z
	local width, height = size.X.Scale * perStud + size.X.Offset, size.Y.Scale * perStud + size.Y.Offset
	return geometry.rect(seen.X + (shift.X - 0.5) * width, seen.Y - (shift.Y + 0.5) * height, width, height), seen.Z
end

local function surfaceRect(gui: Node): Rect?
	if get(gui, "SizingMode").Name == "FixedSize" then
		local size = get(gui, "CanvasSize")
		return geometry.rect(0, 0, size.X, size.Y)
	end
	local face, perStud = canvas.face(gui), get(gui, "PixelsPerStud")
	return face and geometry.rect(0, 0, face.width * perStud, face.height * perStud)
end

--- The rectangle that a GUI's children are laid out in, or nil if it is shown nowhere.
function canvas.rect(gui: Node): Rect?
	local isA = gui.class.isA
	if isA.ScreenGui and node.isInside(gui, gui.world.services.Players) then
		return viewport.area(gui.world, get(gui, "ScreenInsets").Name)
	elseif isA.SurfaceGui and gui.inPlace then
		return surfaceRect(gui)
	end
	local rect = isA.BillboardGui and canvas.billboard(gui)
	return if rect then geometry.rect(0, 0, rect.width, rect.height) else nil
end

return canvas
