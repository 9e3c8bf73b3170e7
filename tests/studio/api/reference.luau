--!strict
-- The classes, members and enums that a plugin can use, from the table that the driver derives from @rbxts/types.
local fs = require("@lune/fs")
local process = require("@lune/process")
local roblox = require("@lune/roblox")
local serde = require("@lune/serde")
local types = require("../types")

type ClassEntry = { superclass: string?, creatable: boolean, service: boolean, deprecated: boolean, members: string }
type ApiTable = { classes: { [string]: ClassEntry }, enums: { [string]: string }, decompositions: string }

local api: ApiTable = serde.decode("json", fs.readFile(process.args[1]))
local database = roblox.getReflectionDatabase()

local reference = { classes = api.classes, enums = api.enums }

--- The members that a class itself declares.
function reference.members(className: string): { types.Member }
	local entry = api.classes[className]
	return if entry then serde.decode("json", entry.members) else {}
end

function reference.enumItems(enumName: string): { { name: string, value: number } }
	return serde.decode("json", api.enums[enumName])
end

local decompositions: { [string]: string }?

--- Each character that Unicode's Normal Form D takes apart, with its parts.
function reference.decompositions(): { [string]: string }
	decompositions = decompositions or serde.decode("json", api.decompositions)
	return decompositions :: { [string]: string }
end

--- Lune's record of a class, which also knows the properties that scripts cannot reach.
function reference.stored(className: string): any?
	return database:GetClass(className)
end

return reference
