--!strict
-- The properties that show a part of a CFrame.
local datatypes = require("../datatypes/globals")
local types = require("../types")

local CFrame, Vector3 = datatypes.CFrame, datatypes.Vector3

--- Degrees to three decimals, as the engine reports them. Adding zero turns -0 into 0.
local function degrees(radians: number): number
	return math.round(math.deg(radians) * 1000) / 1000 + 0
end

local function toDegrees(x: number, y: number, z: number): any
	return Vector3.new(degrees(x), degrees(y), degrees(z))
end

local function rotated(frame: any, angles: any, order: string): any
	return CFrame.fromEulerAngles(math.rad(angles.X), math.rad(angles.Y), math.rad(angles.Z), order) + frame.Position
end

local function anglesYXZ(frame: any): (number, number, number)
	local right, up, back = frame.RightVector, frame.UpVector, Vector3.zero - frame.LookVector
	local level = math.sqrt(back.X ^ 2 + back.Z ^ 2)
	if level < 1e-5 then
		return math.atan2(-back.Y, 0), math.atan2(0 - right.Z, right.X), 0
	end
	return math.atan2(-back.Y, level), math.atan2(back.X + 0, back.Z), math.atan2(right.Y + 0, up.Y)
end

local function anglesXYZ(frame: any): (number, number, number)
	local right, up, back = frame.RightVector, frame.UpVector, Vector3.zero - frame.LookVector
	local level = math.sqrt(back.Y ^ 2 + back.Z ^ 2)
	if level < 1e-5 then
		return math.atan2(up.Z + 0, up.Y), math.atan2(back.X, 0), 0
	end
	return math.atan2(0 - back.Y, back.Z), math.atan2(back.X, level), math.atan2(0 - up.X, right.X)
end

--- A frame whose X axis is exactly `right`, and whose Y axis is as near to `up` as that allows.
local function fromAxes(frame: any, right: any, up: any): any
	local back = right:Cross(up)
	back = if back.Magnitude < 1e-6 then Vector3.zero - frame.LookVector else back.Unit
	return CFrame.fromMatrix(frame.Position, right.Unit, back:Cross(right.Unit), back)
end

local frameViews = {}

function frameViews.position(of: string): types.View
	return {
		of = of,
		get = function(frame)
			return frame.Position
		end,
		set = function(position, frame)
			return frame.Rotation + position
		end,
	}
end

function frameViews.angles(of: string, order: "XYZ" | "YXZ"): types.View
	return {
		of = of,
		get = function(frame)
			return toDegrees((if order == "YXZ" then anglesYXZ else anglesXYZ)(frame))
		end,
		set = function(angles, frame)
			return rotated(frame, angles, order)
		end,
	}
end

function frameViews.axis(of: string): types.View
	return {
		of = of,
		get = function(frame)
			return frame.RightVector
		end,
		set = function(axis, frame)
			return fromAxes(frame, axis, frame.UpVector)
		end,
	}
end

function frameViews.secondaryAxis(of: string): types.View
	return {
		of = of,
		get = function(frame)
			return frame.UpVector
		end,
		set = function(axis, frame)
			return fromAxes(frame, frame.RightVector, axis)
		end,
	}
end

return frameViews
