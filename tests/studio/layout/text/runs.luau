--!strict
local geometry = require("../geometry")
local lines = require("./lines")
local types = require("../types")

--- Part of one line, in one style.
export type Run = { text: string, style: types.Style, rect: types.Rect }

local function addLine(runs: { Run }, glyphs: types.Glyphs, line: types.Line, x: number, bottom: number)
	local function add(text: string, style: types.Style, offset: number, width: number)
		table.insert(
			runs,
			{ text = text, style = style, rect = geometry.rect(x + offset, bottom - style.size, width, style.size) }
		)
	end
	local last = line.last
	while last >= line.first and glyphs.characters[last] == " " do
		last -= 1
	end
	local first = line.first
	for index = line.first, last do
		if index == last or glyphs.styles[index + 1] ~= glyphs.styles[index] then
			local offset = lines.widthOf(glyphs, line.first, first - 1)
			add(
				table.concat(glyphs.characters, "", first, index),
				glyphs.styles[index],
				offset,
				lines.widthOf(glyphs, first, index)
			)
			first = index + 1
		end
	end
	if line.ellipsis then
		local offset = lines.widthOf(glyphs, line.first, line.last)
		add(lines.ELLIPSIS, glyphs.base, offset, line.width - offset)
	end
end

--- Where each piece of a text object's text is drawn on screen.
local function runsOf(placed: types.Placed): { Run }
	local runs: { Run } = {}
	local text = placed.box.text
	if not text then
		return runs
	end
	local origin, inner = placed.arrangement.origin, placed.arrangement.inner
	local fitted = lines.fit(text, inner)
	local y = placed.rect.y + origin[2] + (inner[2] - fitted.bounds[2]) * text.alignment[2]
	for _, line in fitted.lines do
		addLine(
			runs,
			text.glyphs,
			line,
			placed.rect.x + origin[1] + (inner[1] - line.width) * text.alignment[1],
			y + line.height
		)
		y += line.height * text.lineHeight
	end
	return runs
end

return runsOf
