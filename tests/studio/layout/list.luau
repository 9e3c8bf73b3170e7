--!strict
-- UIListLayout. Widths are settled before heights, because wrapped text is taller when it is narrower.
local flex = require("./flex")
local geometry = require("./geometry")
local types = require("./types")

type Area = types.Area
type List = types.List
type Slot = types.Slot
type Line = { slots: { Slot }, thickness: number }

local LINE_ALIGNMENTS = { Start = 0, Center = 0.5, End = 1, Stretch = 0 }

local function lengthOf(slots: { Slot }, axis: number, gap: number): number
	local length = gap * math.max(0, #slots - 1)
	for _, slot in slots do
		length += slot.size[axis]
	end
	return length
end

local function breakLines(slots: { Slot }, list: List, room: number, gap: number): { Line }
	local lines: { Line } = {}
	local used = 0
	for _, slot in slots do
		used += gap + slot.size[list.axis]
		if #lines == 0 or (list.wraps and used > room + geometry.EPSILON) then
			table.insert(lines, { slots = {}, thickness = 0 })
			used = slot.size[list.axis]
		end
		table.insert(lines[#lines].slots, slot)
	end
	return lines
end

local function flexLines(lines: { Line }, list: List, area: Area, gap: number)
	for _, line in lines do
		local length = lengthOf(line.slots, list.axis, gap)
		local target = math.max(area.size[list.axis], math.min(length, area.limit[list.axis]))
		flex.resize(line.slots, list, target - length)
	end
end

local function thicknessOf(lines: { Line }, gap: number): number
	local total = gap * math.max(0, #lines - 1)
	for _, line in lines do
		total += line.thickness
	end
	return total
end

--- Gives each line its size across the list, and stretches the items that fill it.
local function thickenLines(lines: { Line }, list: List, area: Area, gap: number)
	local cross = 3 - list.axis
	local fills = list.flex[cross] == "Fill"
	for _, line in lines do
		for _, slot in line.slots do
			line.thickness = math.max(line.thickness, slot.size[cross])
		end
	end
	local total = thicknessOf(lines, gap)
	local extra = if fills then (math.max(area.size[cross], math.min(total, area.limit[cross])) - total) / #lines else 0
	for _, line in lines do
		line.thickness += extra
		for _, slot in line.slots do
			local alignment = slot.box.lineAlignment or list.lineAlignment
			if alignment == "Stretch" or (fills and alignment == "Automatic") then
				slot.size[cross] = geometry.constrain(slot.box, cross, line.thickness)
			end
		end
	end
end

local function positionLines(lines: { Line }, list: List, area: Area, gaps: types.Pair): types.Pair
	local axis, cross = list.axis, 3 - list.axis
	local content = { 0, 0 }
	content[cross] = thicknessOf(lines, gaps[cross])
	local across, lineSpace =
		flex.spread(list.flex[cross], list.alignment[cross], area.size[cross] - content[cross], #lines)
	for _, line in lines do
		local length = lengthOf(line.slots, axis, gaps[axis])
		content[axis] = math.max(content[axis], length)
		local along, space = flex.spread(list.flex[axis], list.alignment[axis], area.size[axis] - length, #line.slots)
		for _, slot in line.slots do
			local alignment = LINE_ALIGNMENTS[slot.box.lineAlignment or list.lineAlignment] or list.alignment[cross]
			slot.position[axis] = along
			slot.position[cross] = across + (line.thickness - slot.size[cross]) * alignment
			along += slot.size[axis] + gaps[axis] + space
		end
		across += line.thickness + gaps[cross] + lineSpace
	end
	return content
end

--- Lays the boxes out in a list. Returns their slots, and the size that they take up together.
local function layOutList(boxes: { types.Box }, list: List, area: Area, sizer: types.Sizer): ({ Slot }, types.Pair)
	local gaps = { geometry.resolve(list.gap, area.size[1]), geometry.resolve(list.gap, area.size[2]) }
	local slots: { Slot } = {}
	for index, box in boxes do
		slots[index] = { box = box, position = { 0, 0 }, size = { sizer.width(box, area), 0 } }
	end
	local function measureHeights()
		for _, slot in slots do
			slot.size[2] = sizer.height(slot.box, area, slot.size[1])
		end
	end

	if list.axis == 2 and list.wraps then
		measureHeights()
	end
	local lines = breakLines(slots, list, area.limit[list.axis], gaps[list.axis])
	local steps = if list.axis == 1 then { flexLines, thickenLines } else { thickenLines, flexLines }
	steps[1](lines, list, area, gaps[1])
	measureHeights()
	steps[2](lines, list, area, gaps[2])
	return slots, positionLines(lines, list, area, gaps)
end

return layOutList
