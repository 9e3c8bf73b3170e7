--!strict
-- Turns place and model files into instances.
local classes = require("../api/classes")
local dataModel = require("../services/data-model")
local decodeModel = require("./decode-model")
local defaults = require("../api/defaults")
local errors = require("../runtime/errors")
local fs = require("@lune/fs")
local luneValues = require("../datatypes/lune-values")
local outside = require("../runtime/outside")
local proxy = require("../instances/proxy")
local roblox = require("@lune/roblox")
local savedProperties = require("./saved-properties")
local tree = require("../instances/tree")
local types = require("../types")

type Node = types.Node
--- Nodes by Lune's instance, whose userdata is the same each time that it is read.
type Loaded = { [any]: Node }

local read = {}

local function readValue(origin: any, name: string): any
	return luneValues.fromLune(origin[name])
end

local function fillValues(target: Node, origin: any, loaded: Loaded)
	local values = {}
	for _, property in savedProperties(target.class) do
		local found, value = pcall(readValue, origin, property.name)
		local view = property.view
		if not found or value == nil or value == defaults.of(target.class, property.name) then
			continue
		elseif property.datatype == "Ref" then
			values[property.name] = loaded[value] and loaded[value].proxy
		elseif view and view.set then
			values[view.of] = values[view.of] or view.set(value, nil, target)
		else
			values[property.name] = if property.name == "Color" and property.accept
				then property.accept(value, target)
				else value
		end
	end
	target.values = if next(values) then values else nil
end

local function fill(loaded: Loaded)
	for origin, target in loaded do
		fillValues(target, origin, loaded)
		local attributes, tags = {}, origin:GetTags()
		for name, value in origin:GetAttributes() do
			attributes[name] = luneValues.fromLune(value)
		end
		target.name, target.origin = origin.Name, origin
		target.attributes, target.tags = if next(attributes) then attributes else nil, if #tags > 0 then tags else nil
	end
end

local function addChildren(parent: Node, origins: { any }, loaded: Loaded)
	for _, origin in origins do
		local class = classes.find(origin.ClassName)
		if class and class.service and parent == parent.world.game then
			loaded[origin] = dataModel.service(parent.world, class.name)
		elseif class then
			loaded[origin] = proxy.create(parent.world, class)
			tree.attach(loaded[origin], parent)
		else
			continue
		end
		addChildren(loaded[origin], origin:GetChildren(), loaded)
	end
end

local function addAll(parent: Node, origins: { any })
	local loaded: Loaded = {}
	addChildren(parent, origins, loaded)
	fill(loaded)
end

local function deserialize(file: string, decode: (string) -> any): any
	local succeeded, result = pcall(outside.await, function()
		return decode(fs.readFile(file))
	end)
	return if succeeded then result else error(`Cannot open {file}: {errors.plain(result)}`, 0)
end

function read.model(file: string, parent: Node)
	addAll(parent, deserialize(file, decodeModel))
end

function read.place(file: string, world: types.World)
	world.game.origin = deserialize(file, roblox.deserializePlace)
	world.game.name = string.match(file, "[^/\\]*$") :: string
	addAll(world.game, (world.game.origin :: any):GetChildren())
end

return read
