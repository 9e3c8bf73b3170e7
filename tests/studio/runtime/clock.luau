--!strict
-- Studio's clock, which is the real one plus the idle time that has been skipped.
local LuneDateTime = require("@lune/datetime")

local skipped = 0

local clock = {}

--- Seconds since a fixed moment, as `os.clock` gives them.
function clock.now(): number
	return os.clock() + skipped
end

--- Seconds since 1970, with their fraction.
function clock.unixTime(): number
	return LuneDateTime.now().unixTimestampMillis / 1000 + skipped
end

function clock.skippedSeconds(): number
	return skipped
end

function clock.skip(seconds: number)
	skipped += seconds
end

return clock
