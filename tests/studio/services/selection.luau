--!strict
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local node = require("../instances/node")
local observers = require("../instances/observers")
local perWorld = require("../runtime/per-world")
local scheduler = require("../runtime/scheduler")
local signal = require("../runtime/signal")
local types = require("../types")

type Node = types.Node

local stateOf = perWorld(function()
	return { selected = {} :: { Node } }
end)

local function toNodes(instances: any): { Node }
	local nodes = {}
	for position, instance in arguments.of("table", instances, 1) do
		nodes[position] = arguments.node(instance, 1)
	end
	return nodes
end

--- Selects those of `candidates` that are in the place and not in `without`, each once.
local function choose(service: Node, candidates: { Node }, without: { Node })
	local state, selected, seen = stateOf(service.world), {}, {}
	for _, each in without do
		seen[each] = true
	end
	local changed = false
	for _, each in candidates do
		if each.inPlace and not seen[each] then
			seen[each] = true
			table.insert(selected, each)
			changed = changed or state.selected[#selected] ~= each
		end
	end
	if changed or #selected ~= #state.selected then
		state.selected = selected
		-- This event is deferred whatever the place's signal behaviour.
		scheduler.defer(scheduler.create(signal.fire), service, "SelectionChanged")
	end
end

table.insert(observers.moved, function(moved, oldParent)
	local service = oldParent and oldParent.inPlace and not moved.inPlace and moved.world.services.Selection
	if service then
		choose(service, stateOf(moved.world).selected, {})
	end
end)

classes.define("Selection", {
	methods = {
		Get = function(service)
			return node.proxies(stateOf(service.world).selected)
		end,
		Set = function(service, instances)
			choose(service, toNodes(instances), {})
		end,
		Add = function(service, instances)
			local all, added = table.clone(stateOf(service.world).selected), toNodes(instances)
			choose(service, table.move(added, 1, #added, #all + 1, all), {})
		end,
		Remove = function(service, instances)
			choose(service, stateOf(service.world).selected, toNodes(instances))
		end,
	},
})

return {}
