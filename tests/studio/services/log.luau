--!strict
-- The Output window, LogService and ScriptContext.Error.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local enums = require("../datatypes/enums")
local perWorld = require("../runtime/per-world")
local signal = require("../runtime/signal")
local types = require("../types")

export type Line = { message: string, messageType: any, timestamp: number }

local HISTORY_LENGTH = 512

local log = {}

log.lines = perWorld(function(): { Line }
	return {}
end)

function log.write(world: types.World, messageType: string, message: string)
	local item = enums.item("MessageType", messageType)
	table.insert(log.lines(world), { message = message, messageType = item, timestamp = os.time() })
	if world.services.LogService then
		signal.fire(world.services.LogService, "MessageOut", message, item, {})
	end
end

function log.uncaught(world: types.World, message: string, traceback: string?)
	log.write(world, "MessageError", message)
	local isTimeout = string.find(message, "^Script timeout") ~= nil
	if world.services.ScriptContext and traceback and not isTimeout then
		signal.fire(world.services.ScriptContext, "Error", message, traceback, nil)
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
			local lines, history = log.lines(service.world), {}
			for position = math.max(1, #lines - HISTORY_LENGTH + 1), #lines do
				table.insert(history, table.clone(lines[position]))
			end
			return history
		end,
	},
})

return log
