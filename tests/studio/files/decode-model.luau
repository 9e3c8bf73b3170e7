--!strict
local checkXmlLimits = require("./xml-limits")
local roblox = require("@lune/roblox")

-- By their file's bytes, since the plugin is loaded many times.
local models: { [string]: { any } } = {}

--- Lune's instances for a model file. They are shared, and must not be changed.
local function decodeModel(bytes: string): { any }
	if not models[bytes] then
		checkXmlLimits(bytes)
		models[bytes] = roblox.deserializeModel(bytes)
	end
	return models[bytes]
end

return decodeModel
