--!strict
-- InstanceFileSyncService. Script Sync's state is simulated, but no file is written.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local enums = require("../datatypes/enums")
local node = require("../instances/node")
local types = require("../types")

type Node = types.Node

local function canSync(target: Node): boolean
	return target.class.isA.LuaSourceContainer == true or target.class.isA.Folder == true
end

local function isRoot(target: Node): boolean
	return table.find(target.world.window.faults.scriptSync or {}, target.proxy:GetFullName()) ~= nil
end

--- Sync stops at two children of one name, or at a name that no file can have.
local function hasFault(parent: Node): boolean
	local names = {}
	for _, child in node.children(parent) do
		local name = string.lower(child.name)
		if canSync(child) then
			if names[name] or string.find(name, '[%c<>:"/\\|?*]') or hasFault(child) then
				return true
			end
			names[name] = true
		end
	end
	return false
end

local function statusOf(target: Node): string
	if isRoot(target) then
		return if hasFault(target) then "Errored" else "SyncedAsRoot"
	end
	local above = if canSync(target) and target.parent then statusOf(target.parent) else "NotSynced"
	if above == "NotSynced" then
		return above
	end
	return if string.find(above, "Errored") then "AncestorErrored" else "SyncedAsDescendant"
end

classes.define("InstanceFileSyncService", {
	methods = {
		GetStatus = function(_, instance)
			local target = assert(node.of(arguments.of("Instance", instance, 1)))
			return enums.item("InstanceFileSyncStatus", statusOf(target))
		end,
		GetAllInstances = function(service)
			local synced = {}
			for _, each in node.descendants(service.world.game) do
				if canSync(each) and statusOf(each) ~= "NotSynced" then
					table.insert(synced, each.proxy)
				end
			end
			return synced
		end,
	},
})

return {}
