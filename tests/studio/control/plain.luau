--!strict
local node = require("../instances/node")
local standardGlobals = require("../runtime/standard-globals")

local MAX_DEPTH = 200
-- Holds the place of a hole in an array: any userdata is encoded as null.
local NULL = newproxy()

local function wellFormed(text: string): string
	local pieces, position = {}, 1
	local length, broken = utf8.len(text)
	while not length do
		table.insert(pieces, `{string.sub(text, position, (broken :: number) - 1)}\u{FFFD}`)
		position = (broken :: number) + 1
		length, broken = utf8.len(text, position)
	end
	return table.concat(pieces) .. string.sub(text, position)
end

--- A copy that JSON can hold: an instance becomes its full name, and whatever else JSON lacks becomes its text.
local function plain(value: any, depth: number?): any
	local kind, target = type(value), node.of(value)
	if kind == "nil" or kind == "boolean" or (kind == "number" and math.abs(value) < math.huge) then
		return value
	elseif kind ~= "table" then
		return wellFormed(if target then node.fullName(target) else standardGlobals.tostring(value))
	elseif (depth or 0) > MAX_DEPTH then
		error("The result is cyclic, or nested too deeply", 0)
	end
	local copy: { [any]: any } = {}
	for position = 1, rawlen(value) do
		copy[position] = if value[position] == nil then NULL else plain(value[position], (depth or 0) + 1)
	end
	for key, item in next, if rawlen(value) > 0 then {} else value do
		copy[plain(if type(key) == "userdata" then key else tostring(key))] = plain(item, (depth or 0) + 1)
	end
	return copy
end

return plain
