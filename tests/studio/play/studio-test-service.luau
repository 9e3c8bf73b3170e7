--!strict
local classes = require("../api/classes")
local marshal = require("../runtime/marshal")
local node = require("../instances/node")
local playtest = require("./playtest")
local scheduler = require("../runtime/scheduler")
local state = require("./state")
local types = require("../types")

--- A value as another DataModel receives it.
local function carried(given: any): any
	return marshal.all(function(value)
		return if node.of(value) then nil else marshal.sendable(value)
	end, given)
end

local function executor(mode: state.Mode): (types.Node, any) -> any
	return function(service, args)
		if args == nil then
			error("Argument 1 missing or nil", 0)
		end
		local behaviour = service.world.window.faults.playCall
		if behaviour == "inProgress" then
			error("Failed to start the test because a previous one is still in progress.", 0)
		elseif behaviour == "neverStarts" then
			coroutine.yield()
		end
		local test = playtest.start(service.world, mode, carried(args))
		if behaviour == "neverReturns" then
			coroutine.yield()
		end
		while not test.ended do
			scheduler.wait()
		end
		return test.result
	end
end

classes.define("StudioTestService", {
	getters = {
		EditModeActive = function(service)
			return not (service.world.window.faults.playtest or service.world.window.testing)
		end,
	},
	methods = {
		ExecutePlayModeAsync = executor("play"),
		ExecuteRunModeAsync = executor("run"),
		GetTestArgs = function(service)
			if service.world.side == "client" and (scheduler.currentOwner() :: types.Owner).isGame then
				-- The reference warns that it may fail in a LocalScript.
				return nil
			end
			return if state.test and service.world.side then carried(state.test.args) else nil
		end,
		EndTest = function(service, value)
			local test = state.test
			if not test or service.world ~= test.server then
				error("EndTest can only be called from the server DataModel of a running test", 0)
			elseif value == nil then
				error("Argument 1 missing or nil", 0)
			elseif not test.ending then
				local limit = service.world.window.faults.testResultBytes
				test.result = if limit and type(value) == "string" then string.sub(value, 1, limit) else carried(value)
				test.ending = true
			end
		end,
	},
})

return {}
