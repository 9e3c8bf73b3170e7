--!strict
-- The ways in which a command waits.
local draw = require("../gui/draw")
local pace = require("./pace")

-- React draws a frame or two after a change, and its effects run a frame after that.
local QUIET_FRAMES = 4
local MAX_FRAMES = 15

local waiting = {}

--- Waits for something that Studio does by itself. A request that was open already, like a held poll, does not slow it.
function waiting.forStudio(isDone: (frames: number) -> boolean): nil
	local began, frames = os.clock(), 0
	while not isDone(frames) do
		pace.nextFrame(began)
		frames += 1
	end
	return nil
end

function waiting.frames(count: number): nil
	return waiting.forStudio(function(frames)
		return frames >= count
	end)
end

--- Waits until the widget has stopped changing, or is plainly animating.
function waiting.settle(): nil
	return waiting.forStudio(function(frames)
		return frames >= MAX_FRAMES or (frames >= QUIET_FRAMES and draw.quietFrames >= QUIET_FRAMES)
	end)
end

--- Asks `find` each frame until it gives something, and gives nil after `seconds` of real time.
--- Any open request may be what it waits for, so time is skipped only while there is none.
function waiting.poll<Found>(seconds: number, find: () -> Found?): Found?
	local deadline, found = os.clock() + seconds, find()
	while not found and os.clock() < deadline do
		pace.nextFrame(-math.huge)
		found = find()
	end
	return found
end

return waiting
