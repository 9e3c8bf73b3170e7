--!strict
-- RemoteEvent, UnreliableRemoteEvent and RemoteFunction.
local classes = require("../api/classes")
local errors = require("../runtime/errors")
local marshal = require("../runtime/marshal")
local node = require("../instances/node")
local perWorld = require("../runtime/per-world")
local replication = require("./replication")
local scheduler = require("../runtime/scheduler")
local scripts = require("./scripts")
local signal = require("../runtime/signal")
local state = require("./state")
local types = require("../types")

type Node = types.Node
type Values = { [number]: any, n: number }

local backlogsOf = perWorld(function(): { [Node]: { Values } }
	return {}
end)

--- Copies the values now, and hands them to `receive` in the next frame as the other side sees them.
local function transmit(receive: (...any) -> (), ...: any)
	local sent = table.pack(marshal.all(marshal.sendable, ...))
	state.send(function()
		receive(marshal.all(replication.translate, table.unpack(sent, 1, sent.n)))
	end)
end

local function drain(remote: Node, event: string)
	local backlogs = backlogsOf(remote.world)
	while not signal.isHeard(remote, event) do
		scheduler.wait()
	end
	for _, values in backlogs[remote] do
		signal.fire(remote, event, table.unpack(values, 1, values.n))
	end
	backlogs[remote] = nil
end

--- Events wait for their first listener.
local function receiveEvent(event: string, instance: any, ...: any)
	local remote = node.of(instance)
	if not remote then
		return
	end
	local backlogs = backlogsOf(remote.world)
	if backlogs[remote] then
		table.insert(backlogs[remote], table.pack(...))
	else
		backlogs[remote] = { table.pack(...) }
		scheduler.resume(state.thread(remote.world, drain), remote, event)
	end
end

local function answer(remote: Node, callback: string, reply: (...any) -> (), ...: any)
	while not (remote.callbacks and remote.callbacks[callback]) do
		scheduler.wait()
	end
	local function report(caught: any): string
		local message = tostring(errors.plain(caught))
		scripts.context(remote.world).owner.report(message, debug.traceback(nil, 2))
		return message
	end
	transmit(reply, xpcall((remote.callbacks :: any)[callback], report, ...))
end

local function rethrow(succeeded: boolean, ...: any): ...any
	if not succeeded then
		error((...), 0)
	end
	return ...
end

local function invoke(callback: string, ...: any): ...any
	local caller = coroutine.running()
	local function reply(...: any)
		scheduler.defer(caller, ...)
	end
	transmit(function(instance, ...)
		local remote = node.of(instance)
		if remote then
			scheduler.defer(scheduler.create(answer, scripts.context(remote.world).owner), remote, callback, reply, ...)
		end
	end, ...)
	return rethrow(coroutine.yield())
end

local function sender(remote: Node, method: string): any
	state.requireClient(remote.world, `{method} can only be called from the client`)
	return remote.world.services.Players.proxy.LocalPlayer
end

local function checkRecipient(remote: Node, method: string, player: any)
	state.requireServer(remote.world, `{method} can only be called from the server`)
	local target = node.of(player)
	if player == nil then
		error("Argument 1 missing or nil", 0)
	elseif not target then
		error("Unable to cast value to Object", 0)
	elseif not target.class.isA.Player then
		error(`{method}: player argument must be a Player object`, 0)
	end
end

local function fireAllClients(remote: Node, ...: any)
	state.requireServer(remote.world, "FireAllClients can only be called from the server")
	if state.test and state.test.player then
		transmit(receiveEvent, "OnClientEvent", remote.proxy, ...)
	end
end

local function only(check: (types.World, string) -> (), message: string): (Node) -> ()
	return function(remote)
		check(remote.world, message)
	end
end

for _, className in { "RemoteEvent", "UnreliableRemoteEvent" } do
	classes.define(className, {
		guards = {
			OnServerEvent = only(state.requireServer, "OnServerEvent can only be used on the server"),
			OnClientEvent = only(state.requireClient, "OnClientEvent can only be used on the client"),
		},
		methods = {
			FireAllClients = fireAllClients,
			FireClient = function(remote, player, ...)
				checkRecipient(remote, "FireClient", player)
				fireAllClients(remote, ...)
			end,
			FireServer = function(remote, ...)
				transmit(receiveEvent, "OnServerEvent", remote.proxy, sender(remote, "FireServer"), ...)
			end,
		},
	})
end

classes.define("RemoteFunction", {
	guards = {
		OnServerInvoke = only(state.requireServer, "OnServerInvoke can only be implemented on the server"),
		OnClientInvoke = only(state.requireClient, "OnClientInvoke can only be implemented on the client"),
	},
	methods = {
		InvokeServer = function(remote, ...)
			return invoke("OnServerInvoke", remote.proxy, sender(remote, "InvokeServer"), ...)
		end,
		InvokeClient = function(remote, player, ...)
			checkRecipient(remote, "InvokeClient", player)
			return invoke("OnClientInvoke", remote.proxy, ...)
		end,
	},
})

return {}
