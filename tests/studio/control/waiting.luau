--!strict
local draw = require("../gui/draw")
local scheduler = require("../runtime/scheduler")

-- React draws a frame or two after a change, and its effects run a frame after that.
local QUIET_FRAMES = 4
local MAX_FRAMES = 15

local waiting = {}

--- Waits until the widget has stopped changing, or is plainly animating.
function waiting.settle(): nil
	for frame = 1, MAX_FRAMES do
		scheduler.wait()
		if frame >= QUIET_FRAMES and draw.quietFrames >= QUIET_FRAMES then
			break
		end
	end
	return nil
end

--- Asks `find` each frame until it gives something, and gives nil after `seconds`.
function waiting.poll<Found>(seconds: number, find: () -> Found?): Found?
	local deadline, found = os.clock() + seconds, find()
	while not found and os.clock() < deadline do
		scheduler.wait()
		found = find()
	end
	return found
end

return waiting
