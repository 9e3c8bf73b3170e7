--!strict
-- Starts and stops the game's scripts.
local createContext = require("../runtime/context")
local log = require("../services/log")
local node = require("../instances/node")
local observers = require("../instances/observers")
local perWorld = require("../runtime/per-world")
local scheduler = require("../runtime/scheduler")
local shouldRun = require("./placement")
local state = require("./state")
local types = require("../types")

type Node = types.Node

local stateOf = perWorld(function()
	return { begun = false, running = {} :: { [Node]: types.Owner } }
end)

local scripts = {}

--- The globals and module cache that a DataModel's game scripts share.
scripts.context = perWorld(function(world): createContext.Context
	local context = createContext(world)
	context.owner.isGame = true
	return context
end)

local function start(script: Node)
	local world = script.world
	if stateOf(world).running[script] or not shouldRun(script) then
		return
	end
	local context = scripts.context(world)
	local owner = table.clone(context.owner)
	function owner.report(message: string, traceback: string?)
		log.uncaught(world, message, traceback, script)
	end
	stateOf(world).running[script] = owner
	local chunk, syntaxError = context.compile(script, context.environment(script))
	if chunk then
		scheduler.resumedAt = os.clock()
		scheduler.resume(scheduler.create(chunk, owner))
	else
		owner.report(syntaxError :: string)
	end
end

local function reconsider(root: Node)
	local running = stateOf(root.world).running
	for _, each in node.descendants(root, { root }) do
		if running[each] and not shouldRun(each) then
			running[each].stopped = true
			running[each] = nil
		elseif each.class.isA.Script and not running[each] then
			scheduler.defer(state.thread(root.world, start), each)
		end
	end
end

--- Starts the scripts that are there, ReplicatedFirst's first, and from now on those that arrive.
function scripts.begin(world: types.World)
	stateOf(world).begun = true
	reconsider(world.services.ReplicatedFirst)
	reconsider(world.game)
end

table.insert(observers.moved, function(moved)
	if moved.world.side and stateOf(moved.world).begun then
		reconsider(moved)
	end
end)

table.insert(observers.changed, function(changed, kind, key, _, value)
	if changed.world.side and kind == "property" and stateOf(changed.world).begun then
		local root = if key == "Disabled" then changed elseif key == "Character" then node.of(value) else nil
		if root then
			reconsider(root)
		end
	end
end)

return scripts
