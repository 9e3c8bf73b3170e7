--!strict
-- Runs scripts' threads frame by frame. They never meet Lune's scheduler, so each has an owner who hears of its errors.
local errors = require("./errors")
local types = require("../types")

type Entry = { thread: thread, arguments: { [number]: any, n: number }?, due: number, since: number?, depth: number }

local MAX_DEFER_DEPTH = 80

local owners: { [thread]: types.Owner } = setmetatable({}, { __mode = "k" }) :: any
local deferred: { Entry } = {}
local sleeping: { Entry } = {}
local deferDepth = 0

local scheduler = {
	--- When the scheduler last handed control to a script.
	resumedAt = os.clock(),
}

function scheduler.currentOwner(): types.Owner?
	return owners[coroutine.running()]
end

--- Makes a thread for `owner`, by default for the owner of the running one.
function scheduler.create(callback: (...any) -> ...any, owner: types.Owner?): thread
	local thread = coroutine.create(callback)
	owners[thread] = (owner or owners[coroutine.running()]) :: types.Owner
	return thread
end

function scheduler.resume(thread: thread, ...: any)
	local owner = owners[thread]
	if (owner and owner.stopped) or coroutine.status(thread) == "dead" then
		return
	end
	local succeeded, caught = coroutine.resume(thread, ...)
	if not succeeded then
		local message = tostring(errors.plain(caught))
		assert(owner, debug.traceback(thread, message)).report(message, debug.traceback(thread))
	end
end

function scheduler.defer(thread: thread, ...: any)
	if deferDepth >= MAX_DEFER_DEPTH then
		error(`Maximum re-entrancy depth ({MAX_DEFER_DEPTH}) exceeded calling task.defer`, 0)
	end
	table.insert(deferred, { thread = thread, arguments = table.pack(...), due = 0, depth = deferDepth + 1 })
end

function scheduler.delay(seconds: number, thread: thread, ...: any)
	table.insert(sleeping, { thread = thread, arguments = table.pack(...), due = os.clock() + seconds, depth = 0 })
end

--- Yields until the first frame after `seconds`, and returns the time that passed.
function scheduler.wait(seconds: number?): number
	local now = os.clock()
	table.insert(sleeping, { thread = coroutine.running(), due = now + (seconds or 0), since = now, depth = 0 })
	return coroutine.yield()
end

local function run(entry: Entry)
	deferDepth, scheduler.resumedAt = entry.depth, os.clock()
	if entry.arguments then
		scheduler.resume(entry.thread, table.unpack(entry.arguments, 1, entry.arguments.n))
	else
		scheduler.resume(entry.thread, os.clock() - (entry.since :: number))
	end
	deferDepth = 0
end

--- Runs what was deferred, and what that defers in turn.
function scheduler.flush()
	while #deferred > 0 do
		local batch = deferred
		deferred = {}
		for _, entry in batch do
			run(entry)
		end
	end
end

--- Wakes the threads whose time has come, earliest first.
function scheduler.step()
	local now, waiting = os.clock(), sleeping
	local due: { Entry } = {}
	sleeping = {}
	for _, entry in waiting do
		table.insert(if entry.due <= now then due else sleeping, entry)
	end
	local order: { [Entry]: number } = {}
	for position, entry in due do
		order[entry] = position
	end
	table.sort(due, function(left, right)
		return left.due < right.due or (left.due == right.due and order[left] < order[right])
	end)
	for _, entry in due do
		run(entry)
		scheduler.flush()
	end
end

return scheduler
