--!strict
-- The window's playtest, and the engine's own threads.
local perWorld = require("../runtime/per-world")
local scheduler = require("../runtime/scheduler")
local types = require("../types")

export type Mode = "play" | "run" | "multiplayer"
--- `player` names the client that wrote the line, in a multiplayer test.
export type Line = { side: string, player: string?, type: string, message: string }
--- A removal has no `value`.
export type DataStoreWrite = { store: string, scope: string, ordered: boolean, key: string, value: any }
export type PurchasePrompt = { kind: string, id: number, player: string }
export type Receipt = { purchaseId: string, outcome: "waiting" | "granted" | "unresolved" }

--- The line between the server and one client. One end closes first, and the other a frame later.
export type Link = {
	client: types.World,
	--- The server's Player.
	player: types.Node,
	isOpenOnServer: boolean,
	isOpenOnClient: boolean,
}

export type Test = {
	mode: Mode,
	edit: types.World,
	server: types.World,
	--- Every client that has joined, in order. One that was kicked runs on; one that left is `closed`.
	clients: { types.World },
	--- By client, and by the server's Player.
	links: { [types.World | types.Node]: Link },
	--- How many players have yet to join.
	expected: number,
	clock: types.GameClock,
	--- Whether it was begun through StudioTestService.
	isAutomated: boolean,
	--- A file is being read, which takes real time and none of the game's.
	isLoading: boolean,
	args: any,
	result: any,
	started: boolean,
	ending: boolean,
	ended: boolean,
	--- What is on its way between the server and the clients, in order. It arrives in the next frame.
	inTransit: { () -> () },
	--- The same for plugin connections, which carry messages even while the game is held.
	messages: { () -> () },
}

local state = {
	test = nil :: Test?,
	--- These four are of the running test, or else of the last one.
	output = {} :: { Line },
	dataStoreWrites = {} :: { DataStoreWrite },
	purchasePrompts = {} :: { PurchasePrompt },
	receipts = {} :: { Receipt },
}

local engineOf = perWorld(function(world): types.Owner
	local function report(message: string, traceback: string?)
		table.insert(world.window.problems, `The simulator failed: {message}\n{traceback}`)
	end
	return { world = world, isPlugin = false, stopped = false, report = report }
end)

--- A thread that keeps a DataModel's time, and outlives the script that caused it.
function state.thread(world: types.World, callback: (...any) -> ...any): thread
	return scheduler.create(callback, engineOf(world))
end

--- Runs `deliver` in the next frame. `network` sends between the server and a client.
function state.send(deliver: () -> ())
	if state.test then
		table.insert(state.test.inTransit, deliver)
	end
end

--- Whether scripts here count as a client's, as they do while editing and in Run mode.
function state.isClient(world: types.World): boolean
	return world.side ~= "server" or (state.test ~= nil and state.test.mode == "run")
end

function state.requireServer(world: types.World, message: string)
	if world.side == "client" then
		error(message, 0)
	end
end

function state.requireClient(world: types.World, message: string)
	if not state.isClient(world) then
		error(message, 0)
	end
end

return state
