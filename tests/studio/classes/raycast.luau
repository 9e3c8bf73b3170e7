--!strict
-- Rays against the parts' boxes. Shapes, terrain and collision groups are not simulated.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local datatypes = require("../datatypes/globals")
local node = require("../instances/node")
local opaque = require("../datatypes/opaque")
local properties = require("../instances/properties")
local types = require("../types")

type Node = types.Node

local Vector3 = datatypes.Vector3
local LONGEST_RAY = 15_000
local AXES: { [string]: any } = { X = Vector3.xAxis, Y = Vector3.yAxis, Z = Vector3.zAxis }

local newResult = opaque.define("RaycastResult", {})

local function isEligible(part: Node, params: any): boolean
	if not params then
		return properties.get(part, "CanQuery") or properties.get(part, "CanCollide")
	end
	local isListed = false
	for _, listed in params.FilterDescendantsInstances do
		isListed = isListed or listed == part.proxy or node.isInside(part, node.of(listed))
	end
	local isSolid = properties.get(part, "CanCollide")
		or (not params.RespectCanCollide and properties.get(part, "CanQuery"))
	return isSolid and isListed == (params.FilterType.Name == "Include")
end

--- How far along the ray it enters the part, and that face's normal. A ray that starts inside does not hit.
local function entry(part: Node, origin: any, unit: any): (number?, any)
	local frame, half = properties.get(part, "CFrame"), properties.get(part, "Size") / 2
	local from, along = frame:PointToObjectSpace(origin), frame:VectorToObjectSpace(unit)
	local enters, leaves, normal = -math.huge, math.huge, nil
	for name, axis in AXES do
		local start, speed, reach = from[name], along[name], half[name]
		if speed ~= 0 then
			local side = math.sign(speed)
			local near = (-side * reach - start) / speed
			if near > enters then
				enters, normal = near, axis * -side
			end
			leaves = math.min(leaves, (side * reach - start) / speed)
		elseif math.abs(start) > reach then
			return nil, nil
		end
	end
	if enters < 0 or enters > leaves then
		return nil, nil
	end
	return enters, frame:VectorToWorldSpace(normal)
end

local function raycast(root: Node, origin: any, direction: any, params: any): any
	arguments.of("Vector3", origin, 1)
	local length, nearest = math.min(arguments.of("Vector3", direction, 2).Magnitude, LONGEST_RAY), nil
	local filter = params and arguments.of("RaycastParams", params, 3)
	for _, part in node.descendants(root) do
		if length > 0 and part.class.isA.BasePart and not part.class.isA.Terrain and isEligible(part, filter) then
			local distance, normal = entry(part, origin, direction.Unit)
			if distance and distance <= length then
				length = distance
				nearest = {
					Distance = distance,
					Instance = part.proxy,
					Material = properties.get(part, "Material"),
					Normal = normal,
					Position = origin + direction.Unit * distance,
				}
			end
		end
	end
	return nearest and newResult(nearest)
end

classes.define("WorldRoot", { methods = { Raycast = raycast } })

return {}
