--!strict
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local observers = require("./observers")
local opaque = require("../datatypes/opaque")
local signal = require("../runtime/signal")
local types = require("../types")

type Node = types.Node

local MAX_NAME_LENGTH = 100
local SUPPORTED = "nil string boolean number UDim UDim2 BrickColor Color3 Vector2 Vector3 CFrame NumberSequence "
	.. "ColorSequence NumberRange Rect Font EnumItem"

local attributes = {}

function attributes.store(node: Node, name: string, value: any)
	local all = node.attributes or {}
	local old = all[name]
	if old == value then
		return
	end
	node.attributes, all[name] = all, value
	for _, observe in observers.changed do
		observe(node, "attribute", name, old, value)
	end
	signal.fire(node, `attribute:{name}`)
	signal.fire(node, "AttributeChanged", name)
end

local function checkName(name: string): string
	if #name > MAX_NAME_LENGTH then
		error(`Attribute name exceeds {MAX_NAME_LENGTH} character limit ({#name})`, 0)
	elseif not string.match(name, "^[%w_./-]+$") then
		error(`Attribute name "{name}" contains an illegal character`, 0)
	elseif string.sub(name, 1, 3) == "RBX" then
		error("Attribute names starting with RBX are reserved (lacking capability RobloxScript)", 0)
	end
	return name
end

classes.define("Instance", {
	methods = {
		GetAttribute = function(node, name)
			local key = arguments.string(name, 1)
			return node.attributes and node.attributes[key]
		end,
		GetAttributes = function(node)
			return table.clone(node.attributes or {})
		end,
		GetAttributeChangedSignal = function(node, name)
			return signal.of(node, `attribute:{arguments.string(name, 1)}`)
		end,
		SetAttribute = function(node, name, value)
			local key, typeName = checkName(arguments.string(name, 1)), opaque.typeof(value)
			if not string.find(` {SUPPORTED} `, ` {typeName} `, 1, true) then
				error(`{if typeName == "table" then "Array" else typeName} is not a supported attribute type`, 0)
			end
			attributes.store(node, key, value)
		end,
	},
})

return attributes
