--!strict
-- DataStoreService in memory. What it holds outlives a test, as live data does.
local arguments = require("../datatypes/arguments")
local build = require("./build")
local classes = require("../api/classes")
local json = require("../services/json")
local perWorld = require("../runtime/per-world")
local scheduler = require("../runtime/scheduler")
local state = require("./state")
local types = require("../types")

type Node = types.Node
--- Each value as JSON.
type Entries = { [string]: string }

local MAX_KEY_LENGTH = 50
local STORABLE: { [string]: boolean } = { boolean = true, number = true, string = true, table = true }

local saved: { [string]: Entries } = {}

local stateOf = perWorld(function()
	return { stores = {} :: { [string]: Node }, entries = {} :: { [Node]: Entries } }
end)

local function opener(className: string): (Node, any, any) -> any
	return function(service, name, scope)
		local world = service.world
		state.requireServer(world, "DataStore can't be accessed from client")
		if world.window.faults.dataStores == "unpublished" then
			error("You must publish this place to the web to access DataStore.", 0)
		end
		local id, open = json.encode({ className, arguments.string(name, 1), scope or "global" }), stateOf(world)
		saved[id] = saved[id] or {}
		open.stores[id] = open.stores[id] or build(world, className, { Name = name })
		open.entries[open.stores[id]] = saved[id]
		return open.stores[id].proxy
	end
end

local function isStorable(value: any): boolean
	for _, item in if type(value) == "table" then value else {} do
		if not isStorable(item) then
			return false
		end
	end
	return STORABLE[type(value)] == true
end

local function encode(value: any): string
	local encoded, text = pcall(json.encode, value)
	if value == nil then
		error("Argument 2 missing or nil", 0)
	elseif not encoded or not isStorable(value) then
		local kind = if type(value) == "table" then "Dictionary" else typeof(value)
		error(`104: Cannot store {kind} in data store. Data stores can only accept valid UTF-8 characters.`, 0)
	end
	return text
end

--- Makes a method that yields, and then works on one key. `old` is the value that the key had.
local function request(work: (write: (string?) -> (), old: any, ...any) -> ...any): (Node, any, ...any) -> ...any
	return function(store, given, ...)
		local key, entries = arguments.string(given, 1), stateOf(store.world).entries[store]
		if key == "" then
			error("101: Key name can't be empty.", 0)
		elseif #key > MAX_KEY_LENGTH then
			error(`102: Key name exceeds the {MAX_KEY_LENGTH} character limit.`, 0)
		end
		scheduler.wait()
		if store.world.window.faults.dataStores == "denied" then
			error("403: Studio access to APIs is not allowed.", 0)
		end
		return work(function(text)
			entries[key] = text :: string
		end, entries[key] and json.decode(entries[key]), ...)
	end
end

classes.define("DataStoreService", {
	methods = { GetDataStore = opener("DataStore"), GetOrderedDataStore = opener("OrderedDataStore") },
})

classes.define("GlobalDataStore", {
	methods = {
		GetAsync = request(function(_, old)
			return old
		end),
		SetAsync = request(function(write, _, value)
			write(encode(value))
		end),
		RemoveAsync = request(function(write, old)
			write(nil)
			return old
		end),
		IncrementAsync = request(function(write, old, delta)
			local total = (old or 0) + (delta or 1)
			write(encode(total))
			return total
		end),
		UpdateAsync = request(function(write, old, transform)
			local value = arguments.of("function", transform, 2)(old)
			if value ~= nil then
				write(encode(value))
			end
			return value
		end),
	},
})

return {}
