--!strict
-- The editor's positions: lines and UTF-8 bytes, both counted from 1.
local arguments = require("../datatypes/arguments")

local positions = {}

--- The byte offset of a position. Throws if there is no such place, or it is inside a character.
function positions.toOffset(text: string, line: any, character: any): number
	local start: number? = if arguments.of("number", line, 1) >= 1 then 1 else nil
	for _ = 2, line do
		local newline = start and string.find(text, "\n", start, true)
		start = newline and newline + 1
	end
	if not start then
		error(`Line {line} is out of range`, 0)
	end
	local offset = start + arguments.of("number", character, 2) - 1
	if character < 1 or offset > (string.find(text, "\n", start, true) or #text + 1) then
		error(`Character {character} of line {line} is out of range`, 0)
	elseif string.find(text, "^[\x80-\xBF]", offset) then
		error(`Character {character} of line {line} splits a UTF-8 character`, 0)
	end
	return offset
end

function positions.fromOffset(text: string, offset: number): (number, number)
	local lines = string.split(string.sub(text, 1, offset - 1), "\n")
	return #lines, #lines[#lines] + 1
end

function positions.describe(text: string, offset: number): { line: number, character: number }
	local line, character = positions.fromOffset(text, offset)
	return { line = line, character = character }
end

--- The last offset up to this one at which a cursor can be.
function positions.nearest(text: string, offset: number): number
	local found = math.min(offset, #text + 1)
	while found > 1 and string.find(text, "^[\x80-\xBF]", found) do
		found -= 1
	end
	return found
end

return positions
