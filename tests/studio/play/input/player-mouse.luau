--!strict
-- Player:GetMouse(), and what the cursor points at in the 3D world.
local classes = require("../../api/classes")
local datatypes = require("../../datatypes/globals")
local devices = require("./devices")
local enums = require("../../datatypes/enums")
local localPlayer = require("./local-player")
local node = require("../../instances/node")
local properties = require("../../instances/properties")
local sight = require("./sight")
local signal = require("../../runtime/signal")
local types = require("../../types")
local viewport = require("../../gui/viewport")

type Node = types.Node
type World = types.World

local CFrame, Vector3 = datatypes.CFrame, datatypes.Vector3
local REACH = 1000

local playerMouse = {}

local function mouseOf(world: World): Node
	return node.of((localPlayer.of(world) :: Node).proxy:GetMouse()) :: Node
end

function playerMouse.fire(world: World, event: string, ...: any)
	signal.fire(mouseOf(world), event, ...)
end

function playerMouse.ray(world: World): any
	local camera, cursor = viewport.camera(world), devices.cursor(world)
	return viewport.ray(camera or error("The client has no CurrentCamera", 0), cursor[1], cursor[2], 0)
end

--- The RaycastResult under the cursor. The player's own character and the TargetFilter are looked through.
function playerMouse.hit(world: World): any?
	local ray, body = playerMouse.ray(world), localPlayer.body(world)
	local ignored = { properties.get(mouseOf(world), "TargetFilter") }
	ignored[#ignored + 1] = body and body.proxy
	return sight.cast(world, ray.Origin, ray.Direction * REACH, ignored)
end

local function targetSurface(mouse: Node): any
	local hit, best, face = playerMouse.hit(mouse.world), -math.huge, enums.item("NormalId", "Right")
	local normal = hit and hit.Instance.CFrame:VectorToObjectSpace(hit.Normal)
	-- In the order of Enum.NormalId.
	for index, along in if normal then { normal.X, normal.Y, normal.Z, -normal.X, -normal.Y, -normal.Z } else {} do
		if along > best then
			best, face = along, enums.item("NormalId", index - 1)
		end
	end
	return face
end

classes.define("PlayerMouse", {
	getters = {
		ViewSizeX = function(mouse)
			return (viewport.size(mouse.world))
		end,
		ViewSizeY = function(mouse)
			return (select(2, viewport.size(mouse.world)))
		end,
		TargetSurface = targetSurface,
		X = function(mouse)
			return devices.cursor(mouse.world)[1]
		end,
		Y = function(mouse)
			return devices.cursor(mouse.world)[2] - viewport.TOP_BAR
		end,
		UnitRay = function(mouse)
			return playerMouse.ray(mouse.world)
		end,
		Origin = function(mouse)
			local ray = playerMouse.ray(mouse.world)
			return CFrame.lookAlong(ray.Origin, ray.Direction, Vector3.yAxis)
		end,
		Hit = function(mouse)
			local ray, hit = playerMouse.ray(mouse.world), playerMouse.hit(mouse.world)
			return CFrame.lookAlong(if hit then hit.Position else ray.Origin + ray.Direction * REACH, ray.Direction)
		end,
		Target = function(mouse)
			local hit = playerMouse.hit(mouse.world)
			return hit and hit.Instance
		end,
	},
})

return playerMouse
