--!strict
-- What every open place has, and the Baseplate template.
local changeLog = require("../services/change-log")
local classes = require("../api/classes")
local dataModel = require("../services/data-model")
local datatypes = require("../datatypes/globals")
local defaults = require("../api/defaults")
local node = require("../instances/node")
local properties = require("../instances/properties")
local proxy = require("../instances/proxy")
local tree = require("../instances/tree")
local types = require("../types")

type Node = types.Node

local CFrame, Color3, Vector3 = datatypes.CFrame, datatypes.Color3, datatypes.Vector3

local SERVICES = "Workspace Players Lighting MaterialService ReplicatedFirst ReplicatedStorage ServerScriptService "
	.. "ServerStorage StarterGui StarterPack StarterPlayer Teams SoundService TextChatService"

local place = {}

local function add(parent: Node, className: string, values: { [string]: any }): Node
	local child = proxy.create(parent.world, classes.get(className))
	for name, value in values do
		properties.set(child, name, value)
	end
	tree.attach(child, parent)
	return child
end

local function ensure(parent: Node, className: string, values: { [string]: any }): Node
	return node.of(parent.proxy:FindFirstChildOfClass(className)) or add(parent, className, values)
end

--- Adds what Studio adds to any place that lacks it. The place's history starts here.
function place.complete(world: types.World)
	for className in string.gmatch(SERVICES, "%S+") do
		dataModel.service(world, className)
	end
	local workspace, focus = world.services.Workspace, Vector3.new(0, 1, 0)
	local view = { CFrame = CFrame.lookAt(Vector3.new(-20, 15, 20), focus), Focus = CFrame.new(focus) }
	properties.store(workspace, "CurrentCamera", ensure(workspace, "Camera", view).proxy)
	ensure(workspace, "Terrain", { Anchored = true, Locked = true }).parentLocked = true
	ensure(world.services.StarterPlayer, "StarterPlayerScripts", {}).parentLocked = true
	ensure(world.services.StarterPlayer, "StarterCharacterScripts", {}).parentLocked = true
	dataModel.service(world, "CorePackages", true)
	changeLog.take(world)
end

function place.addBaseplate(world: types.World)
	place.complete(world)
	local workspace, lighting = world.services.Workspace, world.services.Lighting
	local baseplate = add(workspace, "Part", {
		Name = "Baseplate",
		Anchored = true,
		Locked = true,
		Size = Vector3.new(2048, 16, 2048),
		Position = Vector3.new(0, -8, 0),
		Color = Color3.fromRGB(91, 91, 91),
	})
	add(baseplate, "Texture", { Face = "Top", StudsPerTileU = 8, StudsPerTileV = 8, Transparency = 0.8 })
	local pad = { Anchored = true, Duration = 0, Size = Vector3.new(12, 1, 12), Position = Vector3.new(0, 0.5, 0) }
	add(
		add(workspace, "SpawnLocation", pad),
		"Decal",
		{ Face = "Top", Texture = "rbxasset://textures/SpawnLocation.png" }
	)
	add(lighting, "Sky", {})
	add(lighting, "Atmosphere", { Density = 0.3 })
	add(lighting, "BloomEffect", { Name = "Bloom" })
	add(lighting, "DepthOfFieldEffect", { Name = "DepthOfField", Enabled = false })
	add(lighting, "SunRaysEffect", { Name = "SunRays" })
end

--- The stored properties of an instance that differ from their defaults.
function place.changedValues(target: Node): { [string]: any }
	local changed = {}
	for name, value in target.values or {} do
		local property = target.class.properties[name]
		local isComputed = property.access == "read" and not property.writeProtected
		if value ~= defaults.of(target.class, name) and not isComputed then
			changed[name] = value
		end
	end
	return changed
end

--- Whether a service holds nothing of the user's. Merely asking for a service adds such a one to `game`.
function place.isUntouched(service: Node): boolean
	return service.class.service
		and #node.children(service) == 0
		and next(place.changedValues(service)) == nil
		and next(service.attributes or {}) == nil
		and #(service.tags or {}) == 0
end

return place
