--!strict
-- The driver's commands for measuring time.
local clock = require("../runtime/clock")
local stretches = require("../runtime/stretches")

local commands: { [string]: (any) -> any } = {
	skippedSeconds = clock.skippedSeconds,
	timeStretches = stretches.start,
	takeStretches = stretches.take,
}

return commands
