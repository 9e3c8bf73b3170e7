--!strict
local geometry = require("../geometry")
local metrics = require("./metrics")
local types = require("../types")

type Glyphs = types.Glyphs
type Line = types.Line

local lines = {}

local CODE_POINT = "[^\128-\191][\128-\191]*"
lines.ELLIPSIS = "..."

function lines.shape(spans: { types.Span }, base: types.Style): Glyphs
	local glyphs: Glyphs = { characters = {}, styles = {}, edges = { 0 }, base = base }
	local count = 0
	for _, span in spans do
		-- A tab draws as one space.
		local text = (if span.style.upper then span.text:upper() else span.text):gsub("\t", " ")
		for bytes in text:gmatch(CODE_POINT) do
			local character = if utf8.len(bytes :: string) == 1 then bytes :: string else "\u{FFFD}"
			count += 1
			glyphs.characters[count], glyphs.styles[count] = character, span.style
			glyphs.edges[count + 1] = glyphs.edges[count] + metrics.advance(utf8.codepoint(character), span.style)
		end
	end
	return glyphs
end

function lines.widthOf(glyphs: Glyphs, first: number, last: number): number
	return glyphs.edges[last + 1] - glyphs.edges[first]
end

local function makeLine(glyphs: Glyphs, first: number, last: number): Line
	local height = if last < first then glyphs.base.size else 0
	for index = first, last do
		height = math.max(height, glyphs.styles[index].size)
	end
	return { first = first, last = last, width = lines.widthOf(glyphs, first, last), height = height }
end

local function skipSpacesBack(glyphs: Glyphs, first: number, last: number): number
	while last >= first and glyphs.characters[last] == " " do
		last -= 1
	end
	return last
end

local function breakLines(glyphs: Glyphs, width: number): { Line }
	local result = {}
	local first, lastSpace = 1, 0
	for index, character in glyphs.characters do
		if character == "\n" then
			table.insert(result, makeLine(glyphs, first, index - 1))
			first = index + 1
		elseif character == " " then
			lastSpace = index
		else
			while index > first and lines.widthOf(glyphs, first, index) > width + geometry.EPSILON do
				local nextFirst = if lastSpace >= first then lastSpace + 1 else index
				table.insert(result, makeLine(glyphs, first, skipSpacesBack(glyphs, first, nextFirst - 1)))
				first = nextFirst
			end
		end
	end
	table.insert(result, makeLine(glyphs, first, #glyphs.characters))
	-- Spaces at the end of a line hang over the edge.
	for _, line in result do
		line.width = if line.width > width
			then lines.widthOf(glyphs, line.first, skipSpacesBack(glyphs, line.first, line.last))
			else line.width
	end
	return result
end

--- Breaks at line feeds, and at spaces to stay within `width`. A word that is too long by itself is split.
function lines.wrap(glyphs: Glyphs, width: number): { Line }
	local last = glyphs.wrapped
	if last and last.width == width then
		return last.lines
	end
	local result = table.freeze(breakLines(glyphs, width))
	glyphs.wrapped = { width = width, lines = result }
	return result
end

--- The smallest whole-pixel size that holds the lines. LineHeight scales the step from each line to the next.
function lines.bounds(list: { Line }, lineHeight: number): types.Pair
	local width, height = 0, 0
	for index, line in list do
		width = math.max(width, line.width)
		height += line.height * (if index < #list then lineHeight else 1)
	end
	return { math.max(0, math.ceil(width - geometry.EPSILON)), math.max(0, math.ceil(height - geometry.EPSILON)) }
end

local function truncate(text: types.Text, line: Line, width: number): Line
	local glyphs = text.glyphs
	local dots = #lines.ELLIPSIS * metrics.advance(string.byte("."), glyphs.base)
	local last = line.last
	while last >= line.first and lines.widthOf(glyphs, line.first, last) + dots > width do
		last -= 1
	end
	if text.truncate == "AtEnd" and last < line.last then
		local boundary = last + 1
		while boundary > line.first and glyphs.characters[boundary] ~= " " do
			boundary -= 1
		end
		last = if boundary > line.first then skipSpacesBack(glyphs, line.first, boundary) else last
	end
	local shortWidth = lines.widthOf(glyphs, line.first, last) + dots
	return { first = line.first, last = last, width = shortWidth, height = line.height, ellipsis = true }
end

export type Fitted = { lines: { Line }, bounds: types.Pair, needed: types.Pair, fits: boolean }

--- The lines that are drawn in a box of this size. Wrapped lines that fall below it are not drawn at all.
function lines.fit(text: types.Text, size: types.Pair): Fitted
	local all = lines.wrap(text.glyphs, if text.wrapped then size[1] else math.huge)
	local truncates = text.truncate ~= "None"
	local shown, top = {}, 0
	for index, line in all do
		if (text.wrapped or truncates) and index > 1 and top + line.height > size[2] + geometry.EPSILON then
			shown[#shown] = if truncates then truncate(text, all[#shown], size[1]) else shown[#shown]
			break
		end
		shown[index] = if truncates and line.width > size[1] + geometry.EPSILON
			then truncate(text, line, size[1])
			else line
		top += line.height * text.lineHeight
	end
	local needed = lines.bounds(all, text.lineHeight)
	local fits = #text.glyphs.characters == 0 or (needed[1] <= math.ceil(size[1]) and needed[2] <= math.ceil(size[2]))
	return { lines = shown, bounds = lines.bounds(shown, text.lineHeight), needed = needed, fits = fits }
end

return lines
