--!strict
-- What terrain's water does to a body: it slows it, and brings it to the surface if it floats.
-- Characters swim at the surface, and cannot dive.
local ground = require("../../space/ground")
local properties = require("../../instances/properties")
local rigid = require("./rigid")
local space = require("../../space/space")
local vectors = require("../../space/vectors")

local UP = vectors.UP
--- Roblox documents none of these. The first is in studs a second, each second.
local GRIP, FASTEST, EAGERNESS = 400, 12, 6
--- The share of its level speed that a loose body loses in a second.
local DRAG = 2
local SWIMMING_DEPTH, LEAPING_DEPTH = 0.5, 1.5
local CLOSE = 0.02

local water = {
	--- A Humanoid swims at this share of its WalkSpeed.
	PACE = 0.875,
}

--- The upward speed after a step, for a body that wants to be `rise` higher.
local function seek(speed: number, rise: number, seconds: number): number
	local wanted = if math.abs(rise) < CLOSE then 0 else math.clamp(rise * EAGERNESS, -FASTEST, FASTEST)
	return speed + math.clamp(wanted - speed, -GRIP * seconds, GRIP * seconds)
end

--- How deep a character's root is, if it swims. One that is leaping out does not.
function water.depthOf(body: rigid.Body): number?
	return if body.velocity.y > FASTEST + 1 then nil else ground.waterDepth(body.root.world, body.position, ground.CELL)
end

function water.canLeap(depth: number): boolean
	return depth < LEAPING_DEPTH
end

--- A swimmer's upward speed after a step.
function water.tread(speed: number, depth: number, seconds: number): number
	return seek(speed, depth - SWIMMING_DEPTH, seconds)
end

local function densityOf(body: rigid.Body): number
	if not body.cache.density then
		local volume = 0
		for _, part in body.parts do
			volume += properties.get(part, "Mass") / properties.get(part, "CurrentPhysicalProperties").Density
		end
		body.cache.density = rigid.mass(body) / volume
	end
	return body.cache.density
end

--- A loose body's velocity after a step in water, or nil if it is in none. It floats if it is less dense than water.
function water.carry(body: rigid.Body, seconds: number): vector?
	local shape = space.shapeOf(body.root)
	local height = shape.high.y - shape.low.y
	local depth = ground.waterDepth(body.root.world, shape.centre - UP * (height / 2), height + ground.CELL)
	if not depth then
		return nil
	end
	local rise = if densityOf(body) < 1 then depth - height * densityOf(body) else -math.huge
	return body.velocity * vectors.FLAT * math.max(1 - DRAG * seconds, 0) + UP * seek(body.velocity.y, rise, seconds)
end

return water
