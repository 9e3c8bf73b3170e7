--!strict
-- The simulated Studio's process: one numbered JSON command a line in, one JSON reply a line out, and sixty frames a second.
require("./behaviours")

local clock = require("./runtime/clock")
local draw = require("./gui/draw")
local errors = require("./runtime/errors")
local json = require("./services/json")
local luneTask = require("@lune/task")
local pace = require("./control/pace")
local plain = require("./control/plain")
local process = require("@lune/process")
local run = require("./services/run")
local scheduler = require("./runtime/scheduler")
local session = require("./control/session")
local stdio = require("@lune/stdio")

local commands: { [string]: (any) -> any } = {}
for _, group in
	{
		require("./control/editor-commands"),
		require("./control/layout-commands"),
		require("./control/live-commands"),
		require("./control/measure-commands"),
		require("./control/place-commands"),
		require("./control/play-commands"),
		require("./control/player-commands"),
		require("./control/widget-commands"),
	}
do
	for name, command in group do
		commands[name] = command
	end
end

local replies: { string } = {}
local isWriting = false

local function answer(line: string)
	local number, text = string.match(line, "^(%d+) (.*)")
	local id = tonumber(number)
	local succeeded, reply = pcall(function()
		local request = json.decode(text :: string)
		return json.encode({ id = id, result = plain((commands[request.command](request.arguments))) })
	end)
	local failure = if succeeded then nil else plain(errors.describe(errors.plain(reply)))
	table.insert(replies, `{if failure then json.encode({ id = id, error = failure }) else reply}\n`)
end

--- Writing yields, and two writes at once could interleave.
local function sendReplies()
	while not isWriting and #replies > 0 do
		isWriting = true
		stdio.write(table.remove(replies, 1) :: string)
		isWriting = false
	end
end

local function runFrames()
	local previous = clock.now()
	while true do
		local started = clock.now()
		run.step(session.world, started - previous)
		scheduler.flush()
		scheduler.step()
		draw.frame(session.world)
		scheduler.flush()
		sendReplies()
		previous = started
		pace.pause(started)
	end
end

luneTask.spawn(function()
	local _, failure = xpcall(runFrames, debug.traceback)
	stdio.ewrite(`{failure}\n`)
	process.exit(1)
end)

-- Input ends when the driver closes or dies.
while true do
	local line = stdio.readLine()
	if line == "" then
		process.exit(0)
	end
	scheduler.defer(scheduler.create(answer, session.commandBar.owner), line)
	scheduler.flush()
	sendReplies()
end
