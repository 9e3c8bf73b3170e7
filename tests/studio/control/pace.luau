--!strict
-- The pause between two frames. It is skipped while a command waits for frames and nothing is due from outside.
-- So if a test leaves a call waiting while it does something else, Studio's timeouts come up to 16 times sooner. Such a
-- test sets `realTime`, or starts its work with `task.spawn` and lets the call return.
local clock = require("../runtime/clock")
local luneTask = require("@lune/task")
local outside = require("../runtime/outside")
local scheduler = require("../runtime/scheduler")
local session = require("./session")

local FRAME_SECONDS = 1 / 60
-- Even a skipped pause takes this long, so that Lune can read commands and sockets.
local SHORTEST_PAUSE = 0.001

--- For each command that waits for the next frame, the real time from which waits on the outside hold it up.
local waiters: { [thread]: number } = {}
local endPause: (() -> ())? = nil

local pace = {}

local function canSkip(): boolean
	if session.window.faults.realTime then
		return false
	end
	for _, since in waiters do
		if outside.isAwaitedSince(since) then
			return false
		end
	end
	return next(waiters) ~= nil
end

--- Yields a command until the next frame. That comes early, unless a wait on the outside has begun `since`.
function pace.nextFrame(since: number)
	local command = coroutine.running()
	waiters[command] = since
	if endPause and canSkip() then
		endPause()
	end
	scheduler.wait()
	waiters[command] = nil
end

local function sleep(seconds: number)
	local sleeper = coroutine.running()
	local function wake()
		endPause = nil
		luneTask.defer(sleeper)
	end
	local timer = luneTask.delay(seconds, wake)
	endPause = function()
		luneTask.cancel(timer)
		wake()
	end
	coroutine.yield()
end

--- Yields the loop of frames until Studio's clock is a frame past `frameBegan`.
function pace.pause(frameBegan: number)
	local function remaining(): number
		return math.max(frameBegan + FRAME_SECONDS - clock.now(), 0)
	end
	if canSkip() then
		luneTask.wait(SHORTEST_PAUSE)
	else
		sleep(math.max(remaining(), SHORTEST_PAUSE))
	end
	clock.skip(remaining())
end

return pace
