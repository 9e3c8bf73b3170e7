--!strict
-- Keeps the client's DataModel in step with the server's, a frame behind. Nothing flows the other way.
local attributes = require("../instances/attributes")
local copyPlace = require("./copy-place")
local dataModel = require("../services/data-model")
local node = require("../instances/node")
local observers = require("../instances/observers")
local perWorld = require("../runtime/per-world")
local place = require("../files/place")
local properties = require("../instances/properties")
local proxy = require("../instances/proxy")
local state = require("./state")
local tags = require("../instances/tags")
local tree = require("../instances/tree")
local types = require("../types")

type Node = types.Node

local REPLICATED = string.split(
	"Workspace Players Lighting MaterialService ReplicatedFirst ReplicatedStorage StarterGui StarterPack "
		.. "StarterPlayer Teams SoundService TextChatService",
	" "
)

--- For each instance of a DataModel, the same instance on the other side.
local twinsOf = perWorld(function(): { [Node]: Node }
	return {}
end)

local replication = {}

local function link(original: Node, twin: Node): Node
	twinsOf(original.world)[original], twinsOf(twin.world)[twin] = twin, original
	return copyPlace.fill(twin, original)
end

local function isReplicated(target: Node?): boolean
	if not target or (target.class.isA.Camera and target.parent == target.world.services.Workspace) then
		return false
	end
	return if target.class.service
		then table.find(REPLICATED, target.class.name) ~= nil
		else isReplicated(target.parent)
end

local function move(twin: Node, parent: Node?)
	if not twin.parentLocked and not (parent and node.isInside(parent, twin)) then
		tree.setParent(twin, parent)
	end
end

--- Gives the twin of `original`, with whatever it lacks. New instances are added to `made`.
local function build(original: Node, client: types.World, made: { Node }): Node
	local twin = twinsOf(original.world)[original]
	if not twin then
		twin = link(original, proxy.create(client, original.class))
		table.insert(made, twin)
	end
	for _, child in node.children(original) do
		if isReplicated(child) then
			move(build(child, client, made), twin)
		end
	end
	return twin
end

local function redirectAll(made: { Node })
	for _, each in made do
		copyPlace.redirect(each, replication.twin)
	end
end

local function follow(original: Node, client: types.World)
	local twin = twinsOf(original.world)[original]
	if isReplicated(original) then
		local parent, made = replication.twin(original.parent :: Node), {}
		twin = twinsOf(original.world)[original]
		local arrived = if twin and twin.inPlace then twin else build(original, client, made)
		redirectAll(made)
		move(arrived, parent)
	elseif twin and original.destroyed and not twin.parentLocked then
		tree.destroy(twin)
	elseif twin then
		move(twin, nil)
	end
end

local function clientOf(original: Node): types.World?
	local client = original.world.side == "server" and state.test and state.test.client
	return if client and not client.closed then client else nil
end

--- The same instance on the other side, or nil if that side cannot see it.
function replication.twin(target: Node): Node?
	local twins, client = twinsOf(target.world), clientOf(target)
	if client and not twins[target] and isReplicated(target) then
		follow(target, client)
	end
	return twins[target]
end

--- A value as the other side receives it.
function replication.translate(value: any): any
	local target = node.of(value)
	local twin = target and replication.twin(target)
	return if target then twin and twin.proxy else value
end

--- Makes the client's DataModel from the server's present state.
function replication.join(server: types.World): types.World
	local client = dataModel.create(server.window)
	client.side, client.skipped = "client", server.skipped
	local made = { link(server.game, client.game) }
	for _, className in REPLICATED do
		table.insert(made, link(server.services[className], dataModel.service(client, className)))
	end
	for _, className in REPLICATED do
		build(server.services[className], client, made)
	end
	redirectAll(made)
	place.complete(client)
	return client
end

table.insert(observers.moved, function(moved)
	local client = clientOf(moved)
	if client and not moved.class.service then
		state.send(function()
			follow(moved, client)
		end)
	end
end)

local STORES: { [string]: (Node, string, any) -> () } =
	{ property = properties.store, attribute = attributes.store, tag = tags.store }

table.insert(observers.changed, function(changed, kind, key, _, value)
	local twin = clientOf(changed) and twinsOf(changed.world)[changed]
	if twin and not (kind == "property" and key == "CurrentCamera") then
		state.send(function()
			STORES[kind](twin, key, replication.translate(value))
		end)
	end
end)

return replication
