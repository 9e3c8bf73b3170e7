--!strict
local standardGlobals = require("./standard-globals")
local types = require("../types")

--- The globals that tell the time in a playtest's DataModel.
local function clocks(world: types.World): { [string]: any }
	local function ahead(read: () -> number): () -> number
		return function()
			return read() + (world.skipped or 0)
		end
	end
	local clock, tick = ahead(os.clock), ahead(standardGlobals.tick)
	local started, library = clock(), table.clone(standardGlobals.os)
	library.clock = clock
	function library.time(date: any): number
		return if date then os.time(date) else math.floor(tick())
	end
	return {
		os = table.freeze(library),
		tick = tick,
		elapsedTime = clock,
		time = function()
			return clock() - started
		end,
	}
end

return clocks
