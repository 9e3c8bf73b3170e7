--!strict
-- Tags, on Instance and through CollectionService.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local node = require("./node")
local observers = require("./observers")
local signal = require("../runtime/signal")
local types = require("../types")

type Node = types.Node

local tags = {}

local function announce(target: Node, tag: string, added: boolean?)
	local service = target.world.services.CollectionService
	if service then
		signal.fire(service, `{if added then "added" else "removed"}:{tag}`, target.proxy)
	end
end

function tags.has(target: Node, tag: string): boolean
	return target.tags ~= nil and table.find(target.tags, tag) ~= nil
end

function tags.store(target: Node, tag: string, present: boolean)
	local all = target.tags or {}
	local position = table.find(all, tag)
	if (position ~= nil) == present then
		return
	elseif position then
		table.remove(all, position)
	else
		table.insert(all, tag)
	end
	target.tags = all
	for _, observe in observers.changed do
		observe(target, "tag", tag, not present, present)
	end
	if target.inPlace then
		announce(target, tag, present)
	end
end

table.insert(observers.taggedCrossed, function(target)
	for _, tag in target.tags :: { string } do
		announce(target, tag, target.inPlace)
	end
end)

local instanceMethods: { [string]: (Node, ...any) -> ...any } = {
	AddTag = function(target, tag)
		tags.store(target, arguments.string(tag, 1), true)
	end,
	RemoveTag = function(target, tag)
		tags.store(target, arguments.string(tag, 1), false)
	end,
	HasTag = function(target, tag)
		return tags.has(target, arguments.string(tag, 1))
	end,
	GetTags = function(target)
		return table.clone(target.tags or {})
	end,
}

local serviceMethods: { [string]: (Node, ...any) -> ...any } = {
	GetTagged = function(service, tag)
		local wanted, found = arguments.string(tag, 1), {}
		for _, each in node.descendants(service.world.game) do
			if tags.has(each, wanted) then
				table.insert(found, each.proxy)
			end
		end
		return found
	end,
	GetAllTags = function(service)
		local found, seen = {}, {}
		for _, each in node.descendants(service.world.game) do
			for _, tag in each.tags or {} do
				if not seen[tag] then
					seen[tag] = true
					table.insert(found, tag)
				end
			end
		end
		return found
	end,
	GetInstanceAddedSignal = function(service, tag)
		return signal.of(service, `added:{arguments.string(tag, 1)}`)
	end,
	GetInstanceRemovedSignal = function(service, tag)
		return signal.of(service, `removed:{arguments.string(tag, 1)}`)
	end,
}
for name, method in instanceMethods do
	serviceMethods[name] = function(_, instance, ...)
		return method(arguments.node(instance, 1), ...)
	end
end

classes.define("Instance", { methods = instanceMethods })
classes.define("CollectionService", { methods = serviceMethods })

return tags
