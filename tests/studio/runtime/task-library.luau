--!strict
-- The `task` and `coroutine` libraries, and the legacy globals that yield.
local scheduler = require("./scheduler")

local LEGACY_MINIMUM_WAIT = 1 / 30

local function toThread(value: any, caller: string): thread
	if type(value) == "function" then
		return scheduler.create(value)
	elseif type(value) ~= "thread" then
		error(`invalid argument #1 to '{caller}' (function or thread expected)`, 0)
	end
	return value
end

local taskLibrary = { wait = scheduler.wait }

function taskLibrary.spawn(value: any, ...: any): thread
	local thread = toThread(value, "spawn")
	if coroutine.status(thread) ~= "suspended" then
		error("cannot spawn non-suspended coroutine with arguments", 0)
	end
	scheduler.resume(thread, ...)
	return thread
end

function taskLibrary.defer(value: any, ...: any): thread
	local thread = toThread(value, "defer")
	scheduler.defer(thread, ...)
	return thread
end

function taskLibrary.delay(seconds: number?, value: any, ...: any): thread
	local thread = toThread(value, "delay")
	scheduler.delay(seconds or 0, thread, ...)
	return thread
end

function taskLibrary.cancel(thread: thread)
	local status = coroutine.status(thread)
	if status == "running" or status == "normal" then
		error("cannot cancel a thread that is currently running", 0)
	end
	coroutine.close(thread)
end

-- Only a script inside an Actor may call these, and the simulator runs nothing in parallel.
function taskLibrary.synchronize()
	error("task.synchronize() may only be called from a script that is a descendant of an Actor", 0)
end

function taskLibrary.desynchronize()
	error("task.desynchronize() may only be called from a script that is a descendant of an Actor", 0)
end

local function rethrow(succeeded: boolean, ...: any): ...any
	if not succeeded then
		error((...), 0)
	end
	return ...
end

local coroutineLibrary: any = table.clone(coroutine)

function coroutineLibrary.create(callback: (...any) -> ...any): thread
	return scheduler.create(callback)
end

coroutineLibrary.resume = scheduler.try

function coroutineLibrary.wrap(callback: (...any) -> ...any): (...any) -> ...any
	local thread = scheduler.create(callback)
	return function(...: any): ...any
		return rethrow(scheduler.try(thread, ...))
	end
end

return {
	task = table.freeze(taskLibrary),
	coroutine = table.freeze(coroutineLibrary),
	wait = function(seconds: number?)
		return scheduler.wait(math.max(seconds or 0, LEGACY_MINIMUM_WAIT)), scheduler.clock()
	end,
	delay = function(seconds: number, callback: () -> ())
		taskLibrary.delay(math.max(seconds, LEGACY_MINIMUM_WAIT), callback)
	end,
	spawn = function(callback: () -> ())
		taskLibrary.delay(LEGACY_MINIMUM_WAIT, callback)
	end,
}
