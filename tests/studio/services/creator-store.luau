--!strict
-- Searching for and loading other people's free models, from a catalogue that the driver supplies.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local datatypes = require("../datatypes/globals")
local properties = require("../instances/properties")
local proxy = require("../instances/proxy")
local scheduler = require("../runtime/scheduler")
local tree = require("../instances/tree")
local types = require("../types")

type Node = types.Node

local PAGE_SIZE = 21

local function catalogue(service: Node): { types.StoreAsset }
	return service.world.window.faults.catalogue or {}
end

local function findAsset(service: Node, id: number?): types.StoreAsset?
	for _, asset in catalogue(service) do
		if asset.id == id then
			return asset
		end
	end
	return nil
end

--- Plays out the fault of this name, if it is set.
local function reachServers(service: Node, fault: "assetSearch" | "assetLoads")
	local faults: { [string]: any } = service.world.window.faults
	while faults[fault] == "hang" do
		scheduler.wait()
	end
	if faults[fault] == "fail" then
		error("HTTP 503 (Service Unavailable)", 0)
	end
end

local function matches(asset: types.StoreAsset, text: string): boolean
	for word in string.gmatch(string.lower(text), "%S+") do
		if not string.find(string.lower(asset.name), word, 1, true) then
			return false
		end
	end
	return true
end

local function search(service: Node, searchText: any, pageNumber: any): any
	local text, first = arguments.string(searchText, 1), arguments.of("number", pageNumber, 2) * PAGE_SIZE + 1
	scheduler.wait()
	reachServers(service, "assetSearch")
	local rows = {}
	for _, asset in catalogue(service) do
		if matches(asset, text) then
			local row =
				{ Name = asset.name, AssetId = asset.id, AssetVersionId = asset.id + 1, CreatorName = asset.creator }
			table.insert(rows, row)
		end
	end
	local results = table.move(rows, first, first + PAGE_SIZE - 1, 1, {})
	return { { CurrentStartIndex = first, TotalCount = PAGE_SIZE, Results = results } }
end

local function build(world: types.World, spec: types.StoreObject): Node
	local object = proxy.create(world, classes.get(spec.className), spec.name)
	for name, value in spec.properties or {} do
		properties.set(
			object,
			name,
			if type(value) == "table" then datatypes.Vector3.new(table.unpack(value)) else value
		)
	end
	for _, child in spec.children or {} do
		tree.attach(build(world, child), object)
	end
	return object
end

local function getObjects(game: Node, url: any): { any }
	local id = tonumber(string.match(arguments.string(url, 1), "^rbxassetid://(%d+)$") or "")
	reachServers(game, "assetLoads")
	local asset = findAsset(game, id)
	local roots = {}
	for position, spec in asset and asset.roots or error("HTTP 403 (Forbidden)", 0) do
		roots[position] = build(game.world, spec).proxy
	end
	return roots
end

local function productInfo(service: Node, id: any): any
	arguments.of("number", id, 1)
	scheduler.wait()
	reachServers(service, "assetSearch")
	local asset = findAsset(service, id) or error("HTTP 400 (Bad Request)", 0)
	return { AssetId = asset.id, Name = asset.name, Creator = { Name = asset.creator } }
end

--- The catalogue holds nothing that the place's creator owns.
local function refuseLoad(): never
	scheduler.wait()
	error("User is not authorized to access Asset.", 0)
end

classes.define("InsertService", {
	methods = { GetFreeModelsAsync = search, GetFreeModels = search, LoadAsset = refuseLoad },
})
classes.define("AssetService", { methods = { LoadAssetAsync = refuseLoad } })
classes.define("MarketplaceService", { methods = { GetProductInfoAsync = productInfo, GetProductInfo = productInfo } })
classes.define("DataModel", { methods = { GetObjects = getObjects } })

return {}
