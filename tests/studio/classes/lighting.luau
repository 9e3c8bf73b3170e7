--!strict
local classes = require("../api/classes")
local properties = require("../instances/properties")

local SECONDS_PER_DAY = 24 * 3600

local function toHours(text: string): number
	local hours, minutes, seconds = string.match(text, "^(%d+):?(%d*):?(%d*)")
	return (tonumber(hours) or 0) + (tonumber(minutes) or 0) / 60 + (tonumber(seconds) or 0) / 3600
end

local function toText(hours: number): string
	local seconds = math.round(hours * 3600) % SECONDS_PER_DAY
	return string.format("%02d:%02d:%02d", seconds // 3600, seconds // 60 % 60, seconds % 60)
end

classes.define("Lighting", {
	views = { ClockTime = { of = "TimeOfDay", get = toHours, set = toText } },
	accept = {
		TimeOfDay = function(text)
			return toText(toHours(text))
		end,
	},
	methods = {
		GetMinutesAfterMidnight = function(lighting)
			return properties.get(lighting, "ClockTime") * 60
		end,
		SetMinutesAfterMidnight = function(lighting, minutes)
			properties.set(lighting, "ClockTime", minutes / 60)
		end,
	},
})

return {}
