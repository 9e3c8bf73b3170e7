--!strict
-- Shares out the room along one line of a list.
local geometry = require("./geometry")
local types = require("./types")

local flex = {}

local FILL = { grow = 1, shrink = 1 }

local function weightOf(slot: types.Slot, list: types.List, growing: boolean): number
	local ratios = slot.box.flex or (if list.flex[list.axis] == "Fill" then FILL else nil)
	if not ratios then
		return 0
	end
	-- Larger items give up more, so that none reaches zero before the others.
	return if growing then ratios.grow else ratios.shrink * slot.size[list.axis]
end

--- Grows or shrinks the flexible slots by `free` in all. What a constraint refuses goes to the others.
function flex.resize(slots: { types.Slot }, list: types.List, free: number)
	local axis, growing = list.axis, free > 0
	local weights: { [types.Slot]: number } = {}
	for _, slot in slots do
		local weight = weightOf(slot, list, growing)
		weights[slot] = if weight > 0 then weight else nil
	end
	while next(weights) and math.abs(free) > geometry.EPSILON do
		local total = 0
		for _, weight in weights do
			total += weight
		end
		local share = free / total
		for slot, weight in weights do
			local wanted = slot.size[axis] + share * weight
			local size = geometry.constrain(slot.box, axis, wanted)
			free -= size - slot.size[axis]
			slot.size[axis] = size
			weights[slot] = if size == wanted then weight else nil
		end
	end
end

--- Where the first of `count` items starts, and the extra room after each, given the room left over.
function flex.spread(mode: string, alignment: number, free: number, count: number): (number, number)
	if free > 0 and mode == "SpaceBetween" then
		return 0, free / math.max(1, count - 1)
	elseif free > 0 and mode == "SpaceAround" then
		return free / count / 2, free / count
	elseif free > 0 and mode == "SpaceEvenly" then
		return free / (count + 1), free / (count + 1)
	end
	return free * alignment, 0
end

return flex
