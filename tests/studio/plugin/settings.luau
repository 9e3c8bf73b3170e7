--!strict
-- Plugin settings. Text that could corrupt Studio's file is refused, and counts as a problem even if that is caught.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local clock = require("../runtime/clock")
local json = require("../services/json")
local types = require("../types")

local function refuse(window: types.Window, reason: string): never
	table.insert(window.problems, `SetSetting: {reason}, which can corrupt Studio's settings file`)
	error(window.problems[#window.problems], 0)
end

local function hasBackslash(value: any): boolean
	for key, item in if type(value) == "table" then value else {} do
		if hasBackslash(key) or hasBackslash(item) then
			return true
		end
	end
	return type(value) == "string" and string.find(value, "\\", 1, true) ~= nil
end

local function withStringKeys(value: any): any
	if type(value) ~= "table" then
		return value
	end
	local copy = {}
	for key, item in value do
		copy[tostring(key)] = withStringKeys(item)
	end
	return copy
end

classes.define("Plugin", {
	methods = {
		GetSetting = function(plugin, key)
			local window = plugin.world.window
			local text = window.settings[arguments.string(key, 1)]
			local nilReads = window.faults.nilReads or 0
			if nilReads > 0 then
				window.faults.nilReads = nilReads - 1
				return nil
			end
			return if text and window.faults.settings ~= "readNil" then withStringKeys(json.decode(text)) else nil
		end,
		SetSetting = function(plugin, key, value)
			local window, text = plugin.world.window, json.encode(value)
			clock.skip(window.faults.settingSeconds or 0)
			if string.find(arguments.string(key, 1), "[\\.\"'%c]") then
				refuse(window, `the key "{key}" has a backslash, dot, quote or control character`)
			elseif hasBackslash(value) then
				refuse(window, `the value of "{key}" has a backslash`)
			elseif window.faults.settings ~= "dropWrites" then
				window.settings[tostring(key)] = if value == nil then nil :: any else text
			end
		end,
	},
})

return {}
