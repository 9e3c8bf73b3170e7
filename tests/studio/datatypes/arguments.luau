--!strict
-- Checks the arguments of engine calls, with the engine's words.
local enums = require("./enums")
local opaque = require("./opaque")
local types = require("../types")

local arguments = {}

local function refuse(value: any, position: number, wanted: string): never
	if value == nil then
		error(`Argument {position} missing or nil`, 0)
	end
	error(`Unable to cast {opaque.typeof(value)} to {wanted}`, 0)
end

function arguments.of(typeName: string, value: any, position: number): any
	return if opaque.typeof(value) == typeName then value else refuse(value, position, typeName)
end

function arguments.string(value: any, position: number): string
	if type(value) == "string" then
		return value
	end
	return if type(value) == "number" then tostring(value) else refuse(value, position, "string")
end

function arguments.node(value: any, position: number): types.Node
	return opaque.nodes[value] or refuse(value, position, "Instance")
end

function arguments.enum(enumName: string, value: any, position: number): any
	return enums.item(enumName, value) or refuse(value, position, `Enum.{enumName}`)
end

return arguments
