--!strict
-- The whole place as plain data.
local editor = require("../services/editor-state")
local node = require("../instances/node")
local opaque = require("../datatypes/opaque")
local place = require("./place")
local standardGlobals = require("../runtime/standard-globals")
local types = require("../types")

local function describeValue(value: any): any
	local target = node.of(value)
	if target then
		return `-> {node.fullName(target)}{if target.inPlace then "" else " (outside the place)"}`
	elseif type(value) ~= "userdata" then
		return value
	end
	-- A sign on zero makes no difference to the place.
	local text = string.gsub(`{standardGlobals.tostring(value)},`, "%-0([,}])", "0%1")
	return `{opaque.typeof(value)}({string.sub(text, 1, -2)})`
end

local function describeAll(values: { [string]: any }): { [string]: any }?
	local described = {}
	for name, value in values do
		described[name] = describeValue(value)
	end
	return if next(described) then described else nil
end

local function snapshot(target: types.Node): any
	local children = {}
	for _, child in node.children(target) do
		if not place.isUntouched(child) then
			table.insert(children, snapshot(child))
		end
	end
	local tags = table.clone(target.tags or {})
	table.sort(tags)
	return {
		name = target.name,
		className = target.class.name,
		properties = describeAll(place.changedValues(target)),
		attributes = describeAll(target.attributes or {}),
		tags = if #tags > 0 then tags else nil,
		editorText = if target.class.isA.Script or target.class.isA.ModuleScript then editor.text(target) else nil,
		children = children,
	}
end

return snapshot
