--!strict
-- The callbacks through which plugins add to the script editor's completion list.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local editor = require("./editor-state")
local perWorld = require("../runtime/per-world")
local positions = require("./text-positions")
local scheduler = require("../runtime/scheduler")
local types = require("../types")

type Registration = { name: string, priority: number, callback: (...any) -> ...any, owner: types.Owner? }

--- Stands for Studio's own list, which the simulator does not work out.
local BUILT_IN_LABEL = "workspace"

local registered = perWorld(function(): { [string]: Registration }
	return {}
end)

local autocomplete = {}

--- The byte offsets of a range. Throws if the text has no such range.
function autocomplete.offsets(text: string, range: any): (number, number)
	local from = positions.toOffset(text, range.start.line, range.start.character)
	local to = positions.toOffset(text, range["end"].line, range["end"].character)
	assert(from <= to, "a range ends before it starts")
	return from, to
end

local function checkResponse(text: string, response: any)
	for _, item in response.items do
		assert(type(item.label) == "string" and utf8.len(item.label), "an item's label is not text")
		assert(item.kind == nil or item.kind.EnumType ~= nil, "an item's kind is not an EnumItem")
		assert(item.documentation == nil or type(item.documentation.value) == "string", "documentation has no value")
		if item.textEdit then
			assert(utf8.len(item.textEdit.newText), "an item's newText is not valid UTF-8")
			autocomplete.offsets(text, item.textEdit.insert or item.textEdit.replace)
			autocomplete.offsets(text, item.textEdit.replace)
		end
	end
end

--- Gives the callback's response, or else what was wrong with it.
local function call(registration: Registration, document: editor.Document, response: any): (any, string?)
	local text = editor.textOf(document)
	local request = {
		position = positions.describe(text, document.cursor),
		textDocument = { document = document.node.proxy, script = document.script and document.script.proxy },
	}
	local thread = scheduler.create(registration.callback, registration.owner)
	local succeeded, result = scheduler.try(thread, request, response)
	if coroutine.status(thread) ~= "dead" then
		coroutine.close(thread)
		return nil, "yielded"
	elseif not succeeded then
		return nil, `threw: {result}`
	end
	local isWellFormed, flaw = pcall(checkResponse :: any, text, result)
	return result, if isWellFormed then nil else `returned a malformed response: {flaw}`
end

--- The list at the cursor. Studio silently falls back on its own when a callback fails; here that is a problem too.
function autocomplete.list(document: editor.Document): { any }
	local world = document.node.world
	local ordered: { Registration } = {}
	for _, registration in registered(world) do
		table.insert(ordered, registration)
	end
	table.sort(ordered, function(left, right)
		return left.priority < right.priority
	end)
	local response = { items = { { label = BUILT_IN_LABEL } } }
	for _, registration in ordered do
		local result, fault = nil, "outlived its plugin" :: string?
		if not (registration.owner and registration.owner.stopped) then
			result, fault = call(registration, document, response)
		end
		if fault then
			table.insert(world.window.problems, `The autocomplete callback {registration.name} {fault}`)
			return { { label = BUILT_IN_LABEL } }
		end
		response = result
	end
	return response.items
end

classes.define("ScriptEditorService", {
	methods = {
		RegisterAutocompleteCallback = function(service, name, priority, callback)
			local callbacks = registered(service.world)
			if callbacks[arguments.string(name, 1)] then
				error(`An autocomplete callback named {name} is already registered`, 0)
			end
			callbacks[name] = {
				name = name,
				priority = arguments.of("number", priority, 2),
				callback = arguments.of("function", callback, 3),
				owner = scheduler.currentOwner(),
			}
		end,
		DeregisterAutocompleteCallback = function(service, name)
			local callbacks = registered(service.world)
			if not callbacks[arguments.string(name, 1)] then
				error(`No autocomplete callback named {name} is registered`, 0)
			end
			callbacks[name] = nil
		end,
	},
})

return autocomplete
