--!strict
-- Reads and writes properties for the simulator itself, which no security check stops.
local coerce = require("./coerce")
local defaults = require("../api/defaults")
local observers = require("./observers")
local signal = require("../runtime/signal")
local types = require("../types")

type Node = types.Node

local properties = {}

--- The stored value, whatever a getter would make of it.
function properties.stored(node: Node, name: string): any
	local value = node.values and node.values[name]
	return if value == nil then defaults.of(node.class, name) else value
end

function properties.get(node: Node, name: string): any
	local property = node.class.properties[name]
	if property.get then
		return property.get(node)
	elseif property.view then
		return property.view.get(properties.get(node, property.view.of), node)
	end
	return properties.stored(node, name)
end

--- Tells scripts that a property, and each view that differs as a result, has changed.
function properties.announce(node: Node, name: string, old: any, new: any)
	if not node.signals then
		return
	end
	signal.fire(node, `{name}Changed:`)
	if not node.class.isA.ValueBase then
		signal.fire(node, "Changed", name)
	elseif name == "Value" then
		signal.fire(node, "Changed", new)
	end
	for _, viewName in node.class.views[name] or {} do
		local view = node.class.properties[viewName].view :: types.View
		local before, after = view.get(old, node), view.get(new, node)
		if before ~= after then
			properties.announce(node, viewName, before, after)
		end
	end
end

local function put(node: Node, name: string, value: any)
	if name == "Name" then
		node.name = value
	elseif node.values then
		node.values[name] = value
	else
		node.values = { [name] = value }
	end
end

--- Stores a value as it is.
function properties.store(node: Node, name: string, value: any)
	local old = if name == "Name" then node.name else properties.stored(node, name)
	if old == value then
		return
	end
	put(node, name, value)
	for _, observe in observers.changed do
		observe(node, "property", name, old, value)
	end
	properties.announce(node, name, old, value)
end

--- Stores what the engine works out, such as `AbsoluteSize`. Scripts hear of it; undo and layout do not.
function properties.setComputed(node: Node, name: string, value: any)
	local old = properties.stored(node, name)
	if old ~= value then
		put(node, name, value)
		properties.announce(node, name, old, value)
	end
end

--- Assigns as a script does: checks the type, then goes through the property's setter or view.
function properties.set(node: Node, name: string, given: any)
	local property = node.class.properties[name]
	local value = coerce(property, given)
	if property.accept then
		value = property.accept(value, node)
	end
	local view = property.view
	if property.set then
		property.set(node, value)
	elseif view and view.set then
		properties.set(node, view.of, view.set(value, properties.get(node, view.of), node))
	else
		properties.store(node, name, value)
	end
end

--- Keeps a callback such as `OnInvoke`, which belongs to no copy or file.
function properties.setCallback(node: Node, name: string, callback: any)
	local callbacks = node.callbacks or {}
	node.callbacks, callbacks[name] = callbacks, callback
end

return properties
