--!strict
-- Runs scripts' threads frame by frame. They never meet Lune's scheduler, so each has an owner who hears of its errors.
local clock = require("./clock")
local errors = require("./errors")
local stretches = require("./stretches")
local types = require("../types")

type Entry = { thread: thread, arguments: { [number]: any, n: number }?, due: number, since: number?, depth: number }

type Failure = { value: any, traceback: string }

local MAX_DEFER_DEPTH = 80

local owners: { [thread]: types.Owner } = setmetatable({}, { __mode = "k" }) :: any
local failures: { [thread]: Failure } = setmetatable({}, { __mode = "k" }) :: any
local deferred: { Entry } = {}
local sleeping: { Entry } = {}
local deferDepth = 0

local scheduler = {
	--- When the scheduler last handed control to a script, in real time.
	resumedAt = os.clock(),
}

function scheduler.currentOwner(): types.Owner?
	return owners[coroutine.running()]
end

--- The clock of a thread's DataModel, which a playtest can run faster than Studio's.
function scheduler.clock(thread: thread?): number
	local owner = owners[thread or coroutine.running()]
	return clock.now() + (owner and owner.world.skipped or 0)
end

local function isStopped(thread: thread): boolean
	local owner = owners[thread]
	return owner ~= nil and (owner.stopped or owner.world.closed == true)
end

local function describeFailure(caught: any): Failure
	return { value = errors.plain(caught), traceback = debug.traceback(nil, 2) }
end

local function keepFailure(succeeded: boolean, ...: any): ...any
	if not succeeded then
		failures[coroutine.running()] = ...
	end
	return ...
end

--- Makes a thread for `owner`, by default for the owner of the running one.
function scheduler.create(callback: (...any) -> ...any, owner: types.Owner?): thread
	-- Lune's coroutine.resume rewrites an error as text with a traceback, so the thread catches its own.
	local thread = coroutine.create(function(...: any)
		return keepFailure(xpcall(callback, describeFailure, ...))
	end)
	owners[thread] = (owner or owners[coroutine.running()]) :: types.Owner
	return thread
end

local function restoreFailure(thread: thread, ...: any): (boolean, ...any)
	if failures[thread] then
		return false, failures[thread].value
	end
	return ...
end

--- `coroutine.resume`, for the threads that `create` makes.
function scheduler.try(thread: thread, ...: any): (boolean, ...any)
	if coroutine.status(thread) ~= "suspended" then
		return false, `cannot resume {coroutine.status(thread)} coroutine`
	end
	return restoreFailure(thread, coroutine.resume(thread, ...))
end

--- Resumes a thread that can still run, and tells its owner if it throws.
function scheduler.resume(thread: thread, ...: any)
	local owner = owners[thread]
	if isStopped(thread) or coroutine.status(thread) == "dead" then
		return
	end
	local isTimed = owner ~= nil and owner.isPlugin and stretches.begin()
	local succeeded, caught = scheduler.try(thread, ...)
	if isTimed then
		stretches.finish()
	end
	if not succeeded then
		local failure = failures[thread]
		local message = errors.describe(caught)
		assert(owner, message).report(message, if failure then failure.traceback else "")
	end
end

function scheduler.defer(thread: thread, ...: any)
	if deferDepth >= MAX_DEFER_DEPTH then
		error(`Maximum re-entrancy depth ({MAX_DEFER_DEPTH}) exceeded calling task.defer`, 0)
	end
	table.insert(deferred, { thread = thread, arguments = table.pack(...), due = 0, depth = deferDepth + 1 })
end

function scheduler.delay(seconds: number, thread: thread, ...: any)
	table.insert(
		sleeping,
		{ thread = thread, arguments = table.pack(...), due = scheduler.clock(thread) + seconds, depth = 0 }
	)
end

--- Yields until the first frame after `seconds`, and returns the time that passed.
function scheduler.wait(seconds: number?): number
	local now = scheduler.clock()
	table.insert(sleeping, { thread = coroutine.running(), due = now + (seconds or 0), since = now, depth = 0 })
	return coroutine.yield()
end

local function run(entry: Entry)
	deferDepth, scheduler.resumedAt = entry.depth, os.clock()
	if entry.arguments then
		scheduler.resume(entry.thread, table.unpack(entry.arguments, 1, entry.arguments.n))
	else
		scheduler.resume(entry.thread, scheduler.clock(entry.thread) - (entry.since :: number))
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
	local waiting = sleeping
	local due: { Entry } = {}
	sleeping = {}
	for _, entry in waiting do
		if not isStopped(entry.thread) then
			table.insert(if entry.due <= scheduler.clock(entry.thread) then due else sleeping, entry)
		end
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
