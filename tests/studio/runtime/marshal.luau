--!strict
-- What becomes of arguments that pass through the engine: tables are copied, without metatables or keys of mixed kinds.
local node = require("../instances/node")

--- Decides what arrives for a value that is not a table.
export type Convert = (any) -> any

local marshal = {}

function marshal.same(value: any): any
	return value
end

--- For leaving a Luau VM: functions and threads stay behind.
function marshal.sendable(value: any): any
	if type(value) == "buffer" then
		return buffer.fromstring(buffer.tostring(value))
	end
	return if type(value) == "function" or type(value) == "thread" then nil else value
end

local function keyText(key: any): string
	return if node.of(key) then `<Instance> ({key})` else tostring(key)
end

local function copy(convert: Convert, value: any, open: { [any]: boolean }): any
	if type(value) ~= "table" then
		return convert(value)
	elseif open[value] then
		error("tables cannot be cyclic", 0)
	end
	open[value] = true
	local result: { [any]: any } = {}
	for position = 1, rawlen(value) do
		result[position] = copy(convert, rawget(value, position), open)
	end
	for key, item in next, if rawlen(value) == 0 then value else {} do
		result[keyText(key)] = copy(convert, item, open)
	end
	open[value] = nil
	return result
end

function marshal.all(convert: Convert, ...: any): ...any
	local values = table.pack(...)
	for position = 1, values.n do
		values[position] = copy(convert, values[position], {})
	end
	return table.unpack(values, 1, values.n)
end

return marshal
