--!strict
-- The Output window, LogService and ScriptContext.Error.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local clock = require("../runtime/clock")
local enums = require("../datatypes/enums")
local perWorld = require("../runtime/per-world")
local signal = require("../runtime/signal")
local stack = require("../runtime/stack")
local types = require("../types")

export type Line = { message: string, messageType: any, timestamp: number }

local HISTORY_LENGTH = 512

local log = {
	--- Each hears of every line, in any DataModel.
	observers = {} :: { (world: types.World, messageType: string, message: string) -> () },
}

log.lines = perWorld(function(): { Line }
	return {}
end)

--- Adds a line to this DataModel's log alone.
function log.append(world: types.World, messageType: string, message: string)
	local item = enums.item("MessageType", messageType)
	local time = math.floor(clock.unixTime()) + (world.window.faults.logClockSkew or 0)
	table.insert(log.lines(world), { message = message, messageType = item, timestamp = time })
	if world.services.LogService then
		signal.fire(world.services.LogService, "MessageOut", message, item, {})
	end
end

function log.write(world: types.World, messageType: string, message: string)
	log.append(world, messageType, message)
	for _, observe in log.observers do
		observe(world, messageType, message)
	end
end

--- In a playtest, writes the lines that follow an error or an infinite yield.
function log.writeStack(world: types.World, traceback: string)
	for _, line in if world.side then stack.logLines(stack.frames(world, traceback)) else {} do
		log.write(world, "MessageInfo", line)
	end
end

--- `script` is the one whose thread failed. A syntax error has no traceback, and shows only in the log.
function log.uncaught(world: types.World, message: string, traceback: string?, script: types.Node?)
	log.write(world, "MessageError", message)
	if not traceback then
		return
	end
	log.writeStack(world, traceback)
	if world.services.ScriptContext and not string.find(message, "^Script timeout") then
		local frames = stack.frames(world, traceback)
		local culprit = script or (frames[1] and frames[1].script)
		signal.fire(world.services.ScriptContext, "Error", message, stack.trace(frames), culprit and culprit.proxy)
	end
end

local function writer(messageType: string): (types.Node, any) -> ()
	return function(service, message)
		log.write(service.world, messageType, arguments.string(message, 1))
	end
end

classes.define("LogService", {
	methods = {
		Output = writer("MessageOutput"),
		Info = writer("MessageInfo"),
		Warn = writer("MessageWarning"),
		ClearOutput = function(service)
			table.clear(log.lines(service.world))
		end,
		GetLogHistory = function(service)
			if service.world.side and service.world.window.faults.playLogHistory == false then
				return {}
			end
			local lines, history = log.lines(service.world), {}
			for position = math.max(1, #lines - HISTORY_LENGTH + 1), #lines do
				table.insert(history, table.clone(lines[position]))
			end
			return history
		end,
	},
})

return log
