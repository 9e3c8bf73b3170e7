--!strict
-- The life of a playtest: start, frames and teardown.
local arguments = require("../datatypes/arguments")
local chat = require("./services/chat")
local classes = require("../api/classes")
local clients = require("./clients")
local copyPlace = require("./copy-place")
local enums = require("../datatypes/enums")
local frame = require("./frame")
local gameClock = require("../runtime/game-clock")
local network = require("./network")
local opaque = require("../datatypes/opaque")
local perWorld = require("../runtime/per-world")
local properties = require("../instances/properties")
local scheduler = require("../runtime/scheduler")
local state = require("./state")
local types = require("../types")
local worlds = require("./worlds")

type Test = state.Test
type World = types.World

local CLOSE_SECONDS = 30
local SETTLING_FRAMES = 4

local closeCallbacksOf = perWorld(function(): { thread }
	return {}
end)

local playtest = {}

--- One thread serves for the whole queue, unless a delivery yields or throws.
local function deliverAll(test: Test, queue: { () -> () })
	local delivered = 0
	local function deliverRest()
		while delivered < #queue do
			delivered += 1
			queue[delivered]()
		end
	end
	while delivered < #queue and not test.server.closed do
		scheduler.resume(state.thread(test.server, deliverRest))
	end
	scheduler.flush()
end

function playtest.deliverMessages(test: Test)
	local arriving = test.messages
	if #arriving > 0 then
		test.messages = {}
		deliverAll(test, arriving)
	end
end

--- Runs the next frame of the server and of each client.
function playtest.step(test: Test)
	local arriving = test.inTransit
	test.inTransit = {}
	test.clock.frames += 1
	playtest.deliverMessages(test)
	deliverAll(test, arriving)
	for _, world in { test.server, table.unpack(test.clients) } do
		scheduler.resume(state.thread(world, frame.step), world, gameClock.FRAME_SECONDS)
	end
end

local function runCloseCallbacks(server: World)
	local threads, deadline = closeCallbacksOf(server), scheduler.clock() + CLOSE_SECONDS
	for _, thread in threads do
		scheduler.resume(thread, enums.item("CloseReason", "DeveloperShutdown"))
	end
	for _, thread in threads do
		while coroutine.status(thread) ~= "dead" and scheduler.clock(thread) < deadline do
			scheduler.wait()
		end
	end
end

local function setTesting(edit: World, testing: boolean)
	edit.window.testing = testing
	if edit.services.StudioTestService then
		properties.announce(edit.services.StudioTestService, "EditModeActive")
	end
end

local function admitPlayers(test: Test)
	while test.expected > 0 and not test.ending do
		test.expected -= 1
		clients.join(test)
	end
end

local function play(test: Test)
	chat.createDefaults(test.server)
	worlds.open(test, test.server)
	admitPlayers(test)
	for _ = 1, SETTLING_FRAMES do
		scheduler.wait()
	end
	test.started = true
	while not test.ending do
		admitPlayers(test)
		scheduler.wait()
	end
	for _, client in test.clients do
		worlds.close(client)
		clients.drop(network.playerOf(client) :: types.Node, "Unknown")
	end
	scheduler.wait()
	runCloseCallbacks(test.server)
	worlds.close(test.server)
end

local function forgetInstances()
	for instance, each in opaque.nodes do
		if each.world.closed then
			opaque.nodes[instance] = nil
		end
	end
end

local function tearDown(test: Test)
	local lingering = test.edit.window.faults.playTeardown
	if lingering then
		scheduler.wait(lingering)
	end
	state.test = nil
	setTesting(test.edit, false)
	scheduler.wait(1)
	forgetInstances()
end

local function finish(test: Test)
	for _, world in { test.server, table.unpack(test.clients) } do
		worlds.kill(world)
	end
	test.ended = true
	scheduler.resume(state.thread(test.edit, tearDown), test)
end

--- Ends every DataModel of the test at once: no PlayerRemoving, BindToClose or Unloading, and no result.
function playtest.crash(test: Test)
	test.result = nil
	finish(test)
end

local function run(test: Test)
	local succeeded, failure = xpcall(play, debug.traceback, test)
	if not test.ended then
		finish(test)
	end
	assert(succeeded, failure)
end

--- Begins a test of the place as it is now. `args` is nil if the user began it. Setting its `ending` stops it.
function playtest.start(edit: World, mode: state.Mode, args: any, playerCount: number): Test
	if state.test or edit.window.faults.playtest then
		error("Failed to start the test: a test is already running, or has not finished stopping", 0)
	end
	local test: Test = {
		mode = mode,
		edit = edit,
		server = copyPlace.server(edit),
		clients = {},
		links = {},
		expected = playerCount,
		clock = gameClock.create(),
		isAutomated = args ~= nil,
		isLoading = false,
		args = args,
		result = nil,
		started = false,
		ending = false,
		ended = false,
		inTransit = {},
		messages = {},
	}
	test.server.clock = test.clock
	state.test, state.output, state.dataStoreWrites, state.purchasePrompts = test, {}, {}, {}
	state.receipts = {}
	setTesting(edit, true)
	scheduler.delay(0, state.thread(test.server, run), test)
	return test
end

classes.define("DataModel", {
	methods = {
		BindToClose = function(game, callback)
			state.requireServer(game.world, "BindToClose can only be called on the server.")
			table.insert(closeCallbacksOf(game.world), scheduler.create(arguments.of("function", callback, 1)))
		end,
	},
})

return playtest
