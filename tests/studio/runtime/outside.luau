--!strict
-- What Studio is waiting for from outside its process, such as an HTTP reply or a file. Only real time brings it.

--- When each wait began, in real time.
local waits: { [thread]: number } = {}

local outside = {}

local function finish(succeeded: boolean, ...: any): ...any
	waits[coroutine.running()] = nil
	if not succeeded then
		error((...), 0)
	end
	return ...
end

--- Calls a function that yields to Lune's scheduler.
function outside.await(work: (...any) -> ...any, ...: any): ...any
	waits[coroutine.running()] = os.clock()
	return finish(pcall(work, ...))
end

--- Whether a wait that began at this real time, or later, is still going on.
function outside.isAwaitedSince(moment: number): boolean
	for _, beganAt in waits do
		if beganAt >= moment then
			return true
		end
	end
	return false
end

return outside
