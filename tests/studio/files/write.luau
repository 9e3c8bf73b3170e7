--!strict
-- Saves the place. Instances that came from a file are written over their originals, which keeps terrain and the like.
-- Lune rounds vectors to about five decimals. Properties newer than its database are dropped, and such classes refused.
local fs = require("@lune/fs")
local luneValues = require("../datatypes/lune-values")
local node = require("../instances/node")
local place = require("./place")
local properties = require("../instances/properties")
local roblox = require("@lune/roblox")
local savedProperties = require("./saved-properties")
local types = require("../types")
local voxels = require("../space/voxels")

type Node = types.Node
type Written = { [Node]: any }

local function create(source: Node): any
	local known, created = pcall(roblox.Instance.new, source.class.name)
	return if known
		then created
		else error(`{node.fullName(source)} cannot be saved: Lune lacks {source.class.name}`, 0)
end

local function arrange(source: Node, target: any, written: Written)
	for _, child in node.children(source) do
		local isWorthSaving = source ~= source.world.game or child.origin or not place.isUntouched(child)
		if isWorthSaving and properties.get(child, "Archivable") then
			written[child] = child.origin or create(child)
			written[child].Parent = target
			arrange(child, written[child], written)
		end
	end
end

local function writeValues(source: Node, target: any, written: Written)
	for _, property in savedProperties(source.class) do
		local value, twin = properties.get(source, property.name), property.view and property.view.of
		local isSet = source.values and source.values[twin or property.name] ~= nil
		if property.datatype == "Ref" then
			local referenced = value and written[node.of(value) :: Node]
			if referenced or target[property.name] then
				-- Lune cannot clear a reference, but one that leads out of the document is saved as empty.
				target[property.name] = referenced or roblox.Instance.new("Folder")
			end
		elseif isSet or (source.origin and property.datatype == "PhysicalProperties") then
			target[property.name] = luneValues.toLune(value)
		end
	end
end

local function writeLabels(source: Node, target: any)
	target.Name = source.name
	for name in target:GetAttributes() do
		if string.sub(name, 1, 3) ~= "RBX" then
			target:SetAttribute(name, nil)
		end
	end
	for name, value in source.attributes or {} do
		if string.sub(name, 1, 3) ~= "RBX" then
			target:SetAttribute(name, luneValues.toLune(value))
		end
	end
	for _, tag in target:GetTags() do
		target:RemoveTag(tag)
	end
	for _, tag in source.tags or {} do
		target:AddTag(tag)
	end
end

--- Moves the originals of removed instances out of the document, where an undo can still find them.
local function setAside(document: any, written: Written)
	local kept, aside = {}, roblox.Instance.new("Folder")
	for _, target in written do
		kept[target] = true
	end
	for _, each in document:GetDescendants() do
		if not kept[each] then
			each.Parent = aside
		end
	end
end

--- Writes XML if `file` ends in `.rbxlx`, and the binary format otherwise.
local function writePlace(world: types.World, file: string)
	if not voxels.isEmpty(world) then
		error("The place cannot be saved: it has new terrain, and Roblox does not document how a file holds voxels", 0)
	end
	local document, written = world.game.origin or roblox.Instance.new("DataModel"), {}
	arrange(world.game, document, written)
	setAside(document, written)
	for source, target in written do
		writeValues(source, target, written)
		writeLabels(source, target)
	end
	fs.writeFile(file, roblox.serializePlace(document, string.find(file, "%.rbxlx$") ~= nil))
end

return writePlace
