--!strict
-- Lune's CFrame, with the constructors that it mirrors or lacks.
local arguments = require("./arguments")
local roblox = require("@lune/roblox") :: any

local Lune, Vector3 = roblox.CFrame, roblox.Vector3
local AXES: { [string]: any } = { X = Vector3.xAxis, Y = Vector3.yAxis, Z = Vector3.zAxis }

local CFrame = table.clone(Lune)

function CFrame.lookAlong(at: any, direction: any, up: any): any
	arguments.of("Vector3", at, 1)
	if arguments.of("Vector3", direction, 2).Magnitude == 0 then
		return Lune.new(at)
	end
	local look = direction.Unit
	local right = look:Cross(up or Vector3.yAxis)
	right = if right.Magnitude < 1e-6 then Vector3.xAxis else right.Unit
	return Lune.fromMatrix(at, right, right:Cross(look), Vector3.zero - look)
end

function CFrame.lookAt(at: any, target: any, up: any): any
	return CFrame.lookAlong(at, arguments.of("Vector3", target, 2) - arguments.of("Vector3", at, 1), up)
end

function CFrame.new(...: any): any
	local count = select("#", ...)
	if count == 2 then
		return CFrame.lookAt(...)
	elseif count == 12 then
		local x, y, z, r00, r01, r02, r10, r11, r12, r20, r21, r22 = ...
		local new = Vector3.new
		return Lune.fromMatrix(new(x, y, z), new(r00, r10, r20), new(r01, r11, r21), new(r02, r12, r22))
	end
	return Lune.new(...)
end

function CFrame.fromAxisAngle(axis: any, angle: number): any
	return Lune.fromAxisAngle(arguments.of("Vector3", axis, 1).Unit, angle)
end

function CFrame.fromEulerAngles(x: number, y: number, z: number, order: any): any
	local angles: { [string]: number } = { X = x, Y = y, Z = z }
	local result = Lune.identity
	for axis in string.gmatch(arguments.enum("RotationOrder", order or "XYZ", 4).Name, ".") do
		result *= Lune.fromAxisAngle(AXES[axis], angles[axis])
	end
	return result
end

function CFrame.fromEulerAnglesYXZ(x: number, y: number, z: number): any
	return CFrame.fromEulerAngles(x, y, z, "YXZ")
end

CFrame.fromOrientation = CFrame.fromEulerAnglesYXZ

return table.freeze(CFrame)
