--!strict
local node = require("./node")
local properties = require("./properties")
local proxy = require("./proxy")
local tree = require("./tree")
local types = require("../types")

type Node = types.Node

local function isCopyable(original: Node): boolean
	return properties.stored(original, "Archivable") and not original.class.service and not original.class.isA.Terrain
end

local function copyTree(original: Node, copies: { [any]: Node }): Node
	local copy = proxy.create(original.world, original.class, original.name)
	copy.values = original.values and table.clone(original.values)
	copy.attributes = original.attributes and table.clone(original.attributes)
	copy.tags = original.tags and table.clone(original.tags)
	copies[original.proxy] = copy
	for _, child in node.children(original) do
		if isCopyable(child) then
			tree.attach(copyTree(child, copies), copy)
		end
	end
	return copy
end

--- Copies a tree. References that point inside it move to the copies; those that point outside stay.
local function clone(original: Node): Node?
	if original.class.service or original.class.isA.ServiceProvider then
		error(`{original.name} cannot be cloned`, 0)
	elseif not isCopyable(original) then
		return nil
	end
	local copies: { [any]: Node } = {}
	local root = copyTree(original, copies)
	for _, copy in copies do
		local values = copy.values or {}
		for name, value in values do
			if copies[value] then
				values[name] = copies[value].proxy
			end
		end
	end
	return root
end

return clone
