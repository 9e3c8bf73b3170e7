--!strict
-- Converts between Lune's enum items, fonts and contents and ours. Every other datatype is Lune's own.
local Content = require("./content")
local Font = require("./font")
local enums = require("./enums")
local opaque = require("./opaque")
local roblox = require("@lune/roblox") :: any

local luneValues = {}

function luneValues.fromLune(value: any): any
	local typeName = typeof(value)
	if typeName == "EnumItem" then
		return enums.item(string.match(tostring(value), "^Enum%.([^.]+)") :: string, value.Value)
	elseif typeName == "Font" then
		return Font.new(value.Family, value.Weight.Name, value.Style.Name)
	elseif typeName == "Content" then
		return Content.fromUri(value.Uri or "")
	end
	return value
end

function luneValues.toLune(value: any): any
	local typeName = opaque.typeof(value)
	if typeName == "EnumItem" then
		return roblox.Enum[tostring(value.EnumType)][value.Name]
	elseif typeName == "Font" then
		return roblox.Font.new(value.Family, luneValues.toLune(value.Weight), luneValues.toLune(value.Style))
	elseif typeName == "Content" then
		return if value.Uri then roblox.Content.fromUri(value.Uri) else roblox.Content.none
	end
	return value
end

return luneValues
