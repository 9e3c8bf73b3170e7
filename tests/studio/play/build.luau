--!strict
local classes = require("../api/classes")
local properties = require("../instances/properties")
local proxy = require("../instances/proxy")
local tree = require("../instances/tree")
local types = require("../types")

--- Makes an instance as the engine does: of any class, and with read-only properties set too.
local function build(world: types.World, className: string, values: { [string]: any }?, parent: types.Node?): types.Node
	local made = proxy.create(world, classes.get(className))
	for name, value in values or {} do
		properties.set(made, name, value)
	end
	if parent then
		tree.setParent(made, parent)
	end
	return made
end

return build
