--!strict
-- DataStoreService in memory. What it holds outlives a test, as live data does. No request is throttled.
local arguments = require("../../datatypes/arguments")
local build = require("../build")
local classes = require("../../api/classes")
local gameClock = require("../../runtime/game-clock")
local json = require("../../services/json")
local network = require("../network")
local paginate = require("./pages")
local perWorld = require("../../runtime/per-world")
local scheduler = require("../../runtime/scheduler")
local state = require("../state")
local storedValues = require("./stored-values")
local types = require("../../types")

type Node = types.Node
--- `value`, `userIds` and `metadata` are JSON. The times are Unix milliseconds.
type Entry = { value: string, userIds: string, metadata: string, version: string, created: number, updated: number }
type Store = { name: string, scope: string, ordered: boolean, entries: { [string]: Entry } }

local MAX_KEY_LENGTH = 50
local MAX_PAGE_SIZE = 100
local BUDGET = { base = 60, perPlayer = 40 }

local saved: { [string]: Store } = {}
local lastVersion = 0

local stateOf = perWorld(function()
	return {
		opened = {} :: { [Store]: Node },
		stores = {} :: { [Node]: Store },
		infos = {} :: { [Node]: Entry },
		metadata = {} :: { [Node]: string },
	}
end)

local function open(service: Node, className: string, given: any, givenScope: any): any
	local world, name = service.world, arguments.string(given, 1)
	state.requireServer(world, "DataStore can't be accessed from client")
	if world.window.faults.dataStores == "unpublished" then
		error("You must publish this place to the web to access DataStore.", 0)
	end
	local scope = arguments.string(givenScope or "global", 2)
	local id, own = json.encode({ className, name, scope }), stateOf(world)
	local store = saved[id] or { name = name, scope = scope, ordered = className ~= "DataStore", entries = {} }
	saved[id] = store
	own.opened[store] = own.opened[store] or build(world, className, { Name = name })
	own.stores[own.opened[store]] = store
	return own.opened[store].proxy
end

local function storeOf(object: Node): Store
	return stateOf(object.world).stores[object]
end

local function reachServers(object: Node): Store
	local faults, store = object.world.window.faults, storeOf(object)
	scheduler.wait(faults.dataStoreSeconds)
	local failing = faults.failingDataStores
	if faults.dataStores == "denied" then
		error("403: Studio access to APIs is not allowed.", 0)
	elseif failing == true or (type(failing) == "table" and table.find(failing, store.name)) then
		error("502: API Services rejected the request with error HTTP 500.", 0)
	end
	return store
end

--- A key's value and its DataStoreKeyInfo, which an ordered store lacks.
local function read(object: Node, key: string): (any, any)
	local store = storeOf(object)
	local entry = store.entries[key]
	if not entry or store.ordered then
		return entry and json.decode(entry.value), nil
	end
	local values = { Version = entry.version, CreatedTime = entry.created, UpdatedTime = entry.updated }
	local info = build(object.world, "DataStoreKeyInfo", values)
	stateOf(object.world).infos[info] = entry
	return json.decode(entry.value), info.proxy
end

local function put(object: Node, key: string, entry: Entry?)
	local store = storeOf(object)
	store.entries[key] = entry :: Entry
	if object.world.side then
		local value = entry and json.decode(entry.value)
		local written = { store = store.name, scope = store.scope, ordered = store.ordered, key = key, value = value }
		table.insert(state.dataStoreWrites, written)
	end
end

local function write(object: Node, key: string, value: any, userIds: any, metadata: any)
	local store, text = storeOf(object), storedValues.encode(value)
	if store.ordered and (type(value) ~= "number" or value % 1 ~= 0) then
		error(`103: {if type(value) == "number" then "double" else type(value)} is not allowed in data stores.`, 0)
	end
	local old, now = store.entries[key], math.floor(gameClock.unixTime(object.world) * 1000)
	lastVersion += 1
	put(object, key, {
		value = text,
		userIds = storedValues.encode(userIds or {}),
		metadata = storedValues.encode(metadata or {}),
		version = string.format("%016X", lastVersion),
		created = if old then old.created else now,
		updated = now,
	})
end

--- Makes a method that yields, and then works on one key.
local function request(work: (object: Node, key: string, ...any) -> ...any): (Node, any, ...any) -> ...any
	return function(object, given, ...)
		local key = arguments.string(given, 1)
		if key == "" then
			error("101: Key name can't be empty.", 0)
		elseif #key > MAX_KEY_LENGTH then
			error(`102: Key name exceeds the {MAX_KEY_LENGTH} character limit.`, 0)
		end
		reachServers(object)
		return work(object, key, ...)
	end
end

local function getSorted(object: Node, ascending: any, pageSize: any, minimum: number?, maximum: number?): any
	if arguments.of("number", pageSize, 2) < 1 or pageSize > MAX_PAGE_SIZE then
		error(`106: PageSize must be between 1 and {MAX_PAGE_SIZE}.`, 0)
	end
	local rows = {}
	for key, entry in reachServers(object).entries do
		local value = json.decode(entry.value)
		if value >= (minimum or -math.huge) and value <= (maximum or math.huge) then
			table.insert(rows, { key = key, value = value })
		end
	end
	table.sort(rows, function(left, right)
		local low, high = if ascending then left else right, if ascending then right else left
		return low.value < high.value or (low.value == high.value and low.key < high.key)
	end)
	return paginate(object.world, "DataStorePages", rows, pageSize)
end

classes.define("DataStoreService", {
	methods = {
		GetDataStore = function(service, name, scope)
			return open(service, "DataStore", name, scope)
		end,
		GetOrderedDataStore = function(service, name, scope)
			return open(service, "OrderedDataStore", name, scope)
		end,
		GetGlobalDataStore = function(service)
			return open(service, "DataStore", "", "u")
		end,
		GetRequestBudgetForRequestType = function(_, requestType)
			arguments.enum("DataStoreRequestType", requestType, 1)
			return BUDGET.base + BUDGET.perPlayer * #network.clients()
		end,
	},
})

classes.define("GlobalDataStore", {
	methods = {
		GetAsync = request(read),
		SetAsync = request(function(object, key, value, userIds, options)
			write(object, key, value, userIds, options and options:GetMetadata())
			return if storeOf(object).ordered then nil else storeOf(object).entries[key].version
		end),
		RemoveAsync = request(function(object, key)
			local old, info = read(object, key)
			put(object, key, nil)
			return old, info
		end),
		IncrementAsync = request(function(object, key, delta, userIds, options)
			write(object, key, (read(object, key) or 0) + (delta or 1), userIds, options and options:GetMetadata())
			return read(object, key)
		end),
		UpdateAsync = request(function(object, key, callback)
			local value, userIds, metadata = storedValues.transform(callback, read(object, key))
			if value == nil then
				return nil
			end
			write(object, key, value, userIds, metadata)
			return read(object, key)
		end),
	},
})

classes.define("OrderedDataStore", { methods = { GetSortedAsync = getSorted } })

classes.define("DataStoreOptions", {
	methods = {
		-- By the reference, it has no effect that a script can observe.
		SetExperimentalFeatures = function(_, features)
			arguments.of("table", features, 1)
		end,
	},
})

for _, className in { "DataStoreSetOptions", "DataStoreIncrementOptions" } do
	classes.define(className, {
		methods = {
			SetMetadata = function(options, metadata)
				stateOf(options.world).metadata[options] = storedValues.encode(arguments.of("table", metadata, 1))
			end,
			GetMetadata = function(options)
				return json.decode(stateOf(options.world).metadata[options] or "[]")
			end,
		},
	})
end

classes.define("DataStoreKeyInfo", {
	methods = {
		GetUserIds = function(info)
			return json.decode(stateOf(info.world).infos[info].userIds)
		end,
		GetMetadata = function(info)
			return json.decode(stateOf(info.world).infos[info].metadata)
		end,
	},
})

local dataStores = {}

function dataStores.clear()
	for _, store in saved do
		table.clear(store.entries)
	end
end

return dataStores
