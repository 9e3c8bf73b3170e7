--!strict
-- The driver's commands for the benchmark.
local stretches = require("../runtime/stretches")

return { timeStretches = stretches.start, takeStretches = stretches.take } :: { [string]: (any) -> any }
