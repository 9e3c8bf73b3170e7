--!strict
-- The driver's commands for measuring and skipping time.
local clock = require("../runtime/clock")
local stretches = require("../runtime/stretches")

local commands: { [string]: (any) -> any } = {
	skipTime = function(given)
		clock.skip(given.seconds)
	end,
	skippedSeconds = clock.skippedSeconds,
	timeStretches = stretches.start,
	takeStretches = stretches.take,
}

return commands
