--!strict
-- Studio's own Explorer: which rows are open, and what a click on one does.
local dataModel = require("../services/data-model")
local editor = require("../services/editor-state")
local node = require("../instances/node")
local observers = require("../instances/observers")
local session = require("./session")
local types = require("../types")

type Node = types.Node

-- stylua: ignore
local SERVICES = {
	"Workspace", "Players", "Lighting", "ReplicatedFirst", "ReplicatedStorage", "ServerScriptService", "ServerStorage",
	"StarterGui", "StarterPack", "StarterPlayer", "Teams", "SoundService",
}
local MAX_CHILDREN = 200

local world = session.world
local ids: { [Node]: number }, listed: { Node } = {}, {}
local opened: { [Node]: boolean } = {}
local lastSelected: { Node } = {}
local revision = 0

local explorer = {}

local function selection(): any
	return dataModel.service(world, "Selection").proxy
end

local function noteChange(changed: Node?)
	revision += if changed and changed.inPlace and changed.world == world then 1 else 0
end

table.insert(observers.changed, function(changed, _, key)
	noteChange(if key == "Name" then changed else nil)
end)

table.insert(observers.moved, function(moved, oldParent)
	noteChange(moved)
	noteChange(oldParent)
end)

--- Differs whenever the rows do. As in Studio, an object that becomes selected is revealed.
function explorer.revision(): number
	local selected: { Node } = {}
	local isSame = true
	for index, instance in selection():Get() do
		selected[index] = node.of(instance) :: Node
		isSame = isSame and selected[index] == lastSelected[index]
	end
	if not isSame or #selected ~= #lastSelected then
		lastSelected, revision = selected, revision + 1
		for _, each in selected do
			local ancestor = each.parent
			while ancestor do
				opened[ancestor], ancestor = true, ancestor.parent
			end
		end
	end
	return revision
end

local function addRows(rows: { any }, object: Node, depth: number)
	if not ids[object] then
		table.insert(listed, object)
		ids[object] = #listed
	end
	local children = node.children(object)
	opened[object] = if opened[object] == nil then depth == 0 and object.name ~= "Lighting" else opened[object]
	local shown = if opened[object] then math.min(#children, MAX_CHILDREN) else 0
	table.insert(rows, {
		id = ids[object],
		name = object.name,
		className = object.class.name,
		depth = depth,
		open = if #children > 0 then opened[object] else nil,
		unlisted = if opened[object] then #children - shown else 0,
		selected = table.find(lastSelected, object) ~= nil,
	})
	for index = 1, shown do
		addRows(rows, children[index], depth + 1)
	end
end

function explorer.rows(): { any }
	local rows = {}
	for _, name in SERVICES do
		if world.services[name] then
			addRows(rows, world.services[name], 0)
		end
	end
	return rows
end

--- `add` is a click with Ctrl, and `open` a double click.
function explorer.act(id: number, action: "select" | "add" | "toggle" | "open")
	local object = listed[id]
	if not object or not object.inPlace then
		return
	elseif action == "select" then
		selection():Set({ object.proxy })
	elseif action == "add" and table.find(lastSelected, object) then
		selection():Remove({ object.proxy })
	elseif action == "add" then
		selection():Add({ object.proxy })
	elseif action == "open" and object.class.isA.LuaSourceContainer then
		editor.open(object)
	else
		opened[object], revision = not opened[object], revision + 1
	end
end

return explorer
