--!strict
-- Times how long the plugin keeps control each time that the scheduler hands it over.
export type Record = { milliseconds: { number }, kilobytes: number }

local record: Record? = nil
local beganAt: number? = nil
local heapBefore = 0

local stretches = {}

function stretches.start()
	record = { milliseconds = {}, kilobytes = 0 }
end

function stretches.take(): Record
	local taken = record or error("Stretches are not being timed", 0)
	record = nil
	return taken
end

--- Whether a stretch began. A thread that the plugin resumes itself is part of the stretch under way.
function stretches.begin(): boolean
	if not record or beganAt then
		return false
	end
	heapBefore, beganAt = gcinfo(), os.clock()
	return true
end

function stretches.finish()
	if record and beganAt then
		table.insert(record.milliseconds, (os.clock() - beganAt) * 1000)
		record.kilobytes += math.max(gcinfo() - heapBefore, 0)
	end
	beganAt = nil
end

return stretches
