--!strict
-- The driver's commands for starting, stopping and looking into a playtest.
local dataStores = require("../play/services/data-stores")
local evaluate = require("./evaluate")
local gameClock = require("../runtime/game-clock")
local network = require("../play/network")
local playtest = require("../play/playtest")
local purchases = require("../play/services/purchases")
local scripts = require("../play/scripts")
local session = require("./session")
local state = require("../play/state")
local waiting = require("./waiting")

local commands: { [string]: (any) -> any } = {}

function commands.startPlay(request)
	local test = playtest.start(session.world, request.mode, nil, request.players)
	return waiting.forStudio(function()
		return test.started or test.ended
	end)
end

function commands.waitForPlay(request)
	local started = waiting.poll(request.seconds, function()
		return state.test and state.test.started
	end)
	return if started then nil else error(`No playtest started within {request.seconds} seconds`, 0)
end

function commands.stopPlay()
	local test = state.test
	if test then
		test.ending = true
		waiting.forStudio(function()
			return state.test ~= test
		end)
	end
	return waiting.settle()
end

function commands.playFor(request)
	return waiting.gameFrames(math.round(request.seconds / gameClock.FRAME_SECONDS))
end

function commands.isPlaying()
	return state.test ~= nil
end

function commands.inPlay(request)
	local test = state.test or error("No playtest is running", 0)
	local world = if request.side == "server" then test.server else test.clients[request.player]
	assert(world and not world.closed, `The playtest has no client for Player{request.player}`)
	local context = scripts.context(world)
	local environment = context.environment(nil)
	environment.input = request.input
	return evaluate(request.code, environment, context.owner)
end

function commands.playOutput()
	return state.output
end

function commands.dataStoreWrites()
	return state.dataStoreWrites
end

function commands.purchasePrompts()
	return state.purchasePrompts
end

function commands.clearDataStores()
	dataStores.clear()
	return nil
end

function commands.sendReceipt(request)
	local client = state.test and state.test.clients[request.player]
	local player = client and network.playerOf(client)
	assert(player and network.clientOf(player), `No playtest with a player {request.player} is running`)
	purchases.sendReceipt(player, request.productId, request.purchaseId)
	return nil
end

function commands.receipts()
	return state.receipts
end

return commands
