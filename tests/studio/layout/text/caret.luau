--!strict
-- Between places in a TextBox's text, counted in bytes from 1 as CursorPosition is, and places on screen.
local geometry = require("../geometry")
local lines = require("./lines")
local types = require("../types")

--- A place where the caret can stand.
type Stop = { position: number, x: number }
type Row = { stops: { Stop }, y: number, height: number }

local caret = {}

local function rowsOf(placed: types.Placed): { Row }
	local text = placed.box.text :: types.Text
	local glyphs = if text.isPlaceholder then lines.shape({}, text.glyphs.base) else text.glyphs
	local origin, inner = placed.arrangement.origin, placed.arrangement.inner
	local wrapped = lines.wrap(glyphs, if text.wrapped then inner[1] else math.huge)
	local positions = { 1 }
	for index, character in glyphs.characters do
		positions[index + 1] = positions[index] + #character
	end

	local rows: { Row } = {}
	local y = placed.rect.y + origin[2] + (inner[2] - lines.bounds(wrapped, text.lineHeight)[2]) * text.alignment[2]
	for number, line in wrapped do
		local left, stops = placed.rect.x + origin[1] + (inner[1] - line.width) * text.alignment[1], {}
		local following = wrapped[number + 1]
		for index = line.first, if following then following.first - 1 else line.last + 1 do
			table.insert(
				stops,
				{ position = positions[index], x = left + lines.widthOf(glyphs, line.first, index - 1) }
			)
		end
		rows[number] = { stops = stops, y = y, height = line.height }
		y += line.height * text.lineHeight
	end
	return rows
end

--- The position nearest to a point on screen.
function caret.positionAt(placed: types.Placed, point: types.Pair): number
	local rows = rowsOf(placed)
	local row = rows[1]
	for _, each in rows do
		row = if point[2] >= each.y then each else row
	end
	local nearest = row.stops[1]
	for _, stop in row.stops do
		nearest = if math.abs(stop.x - point[1]) <= math.abs(nearest.x - point[1]) then stop else nearest
	end
	return nearest.position
end

--- One rectangle for each line from one position to another. From a position to itself, that is the caret.
function caret.span(placed: types.Placed, from: number, to: number): { types.Rect }
	local rects, rows = {}, rowsOf(placed)
	local lastStops = rows[#rows].stops
	local limit = lastStops[#lastStops].position
	local first, last = math.min(from, to, limit), math.min(math.max(from, to), limit)
	for _, row in rows do
		local left, right = math.huge, -math.huge
		for _, stop in row.stops do
			if stop.position >= first and stop.position <= last then
				left, right = math.min(left, stop.x), stop.x
			end
		end
		if left <= right then
			table.insert(rects, geometry.rect(left, row.y, math.max(1, right - left), row.height))
		end
	end
	return rects
end

return caret
