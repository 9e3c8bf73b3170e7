--!strict
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local clients = require("./clients")
local marshal = require("../runtime/marshal")
local network = require("./network")
local node = require("../instances/node")
local playtest = require("./playtest")
local scheduler = require("../runtime/scheduler")
local state = require("./state")
local types = require("../types")
local unsimulated = require("../runtime/unsimulated")

local MAX_PLAYERS = 8

--- A value as another DataModel receives it.
local function carried(given: any): any
	return marshal.all(function(value)
		return if node.of(value) then nil else marshal.sendable(value)
	end, given)
end

local function execute(service: types.Node, mode: state.Mode, playerCount: number, args: any): any
	local behaviour = service.world.window.faults.playCall
	if behaviour == "inProgress" then
		error("Failed to start the test because a previous one is still in progress.", 0)
	elseif behaviour == "neverStarts" then
		coroutine.yield()
	end
	local test = playtest.start(service.world, mode, carried(args), playerCount)
	if behaviour == "neverReturns" then
		coroutine.yield()
	end
	while not test.ended do
		scheduler.wait()
	end
	for _, world in { test.server, table.unpack(test.clients) } do
		local gap = unsimulated.firstIn(world)
		if gap then
			error(`{gap}.`, 0)
		end
	end
	return test.result
end

local function required(value: any, position: number): any
	return if value == nil then error(`Argument {position} missing or nil`, 0) else value
end

--- `present` is how many players the test has already.
local function checkCount(given: any, present: number): number
	local count = math.floor(arguments.of("number", given, 1))
	if not (count >= 1 and count + present <= MAX_PLAYERS) then
		error(`A test must have between 1 and {MAX_PLAYERS} players`, 0)
	end
	return count
end

local function canLeave(service: types.Node): boolean
	local test, link = state.test, network.link(service.world)
	return test ~= nil and test.mode == "multiplayer" and not test.ending and link ~= nil and link.isOpenOnClient
end

classes.define("StudioTestService", {
	getters = {
		EditModeActive = function(service)
			return not (service.world.window.faults.playtest or service.world.window.testing)
		end,
	},
	methods = {
		ExecutePlayModeAsync = function(service, args)
			return execute(service, "play", 1, required(args, 1))
		end,
		ExecuteRunModeAsync = function(service, args)
			return execute(service, "run", 0, required(args, 1))
		end,
		ExecuteMultiplayerTestAsync = function(service, count, args)
			return execute(service, "multiplayer", checkCount(count, 0), required(args, 2))
		end,
		AddPlayers = function(service, count)
			local test = state.test
			if not test or service.world ~= test.server or test.mode ~= "multiplayer" then
				error("AddPlayers can only be called from the server DataModel of a running multiplayer test", 0)
			end
			test.expected += checkCount(count, #network.clients() + test.expected)
		end,
		CanLeaveTest = canLeave,
		LeaveTest = function(service)
			if not canLeave(service) then
				error("LeaveTest can only be called from a connected client of a running multiplayer test", 0)
			end
			clients.leave(service.world)
		end,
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
				-- The reference leaves this in doubt, so the harder case is taken.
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
