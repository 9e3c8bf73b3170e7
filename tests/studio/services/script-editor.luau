--!strict
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local editor = require("./editor-state")
local positions = require("./text-positions")
local scheduler = require("../runtime/scheduler")
local types = require("../types")

type Node = types.Node

local function toScript(value: any): Node
	local script = arguments.node(value, 1)
	return if script.class.isA.LuaSourceContainer then script else error("Unable to cast value to a script", 0)
end

local function withoutCarriageReturns(text: string): string
	return (string.gsub(text, "\r\n?", "\n"))
end

local function callWithoutYielding(script: Node, callback: any, old: string): string?
	local thread = scheduler.create(callback)
	local succeeded, result = scheduler.try(thread, old)
	if coroutine.status(thread) ~= "dead" then
		coroutine.close(thread)
		table.insert(script.world.window.problems, "The callback of UpdateSourceAsync yielded")
		succeeded = false
	end
	-- Studio does not pass on what the callback threw.
	if not succeeded or (result ~= nil and type(result) ~= "string") then
		error("UpdateSourceAsync failed: the callback did not return a string or nil", 0)
	end
	return result
end

local function updateSource(service: Node, target: any, callback: any)
	local script, window = toScript(target), service.world.window
	arguments.of("function", callback, 2)
	local old = editor.text(script)
	local new = callWithoutYielding(script, callback, old)
	repeat
		scheduler.wait()
	until window.faults.sourceWrites ~= "hang"
	if new and (window.faults.updateCallsTwice or editor.text(script) ~= old) then
		old = editor.text(script)
		new = callWithoutYielding(script, callback, old)
	end
	if not new or window.faults.sourceWrites == "ignored" then
		return
	elseif window.faults.sourceWrites == "refused" then
		error("UpdateSourceAsync failed: the script cannot be edited", 0)
	elseif window.faults.liveScripting and string.find(new, "\r", 1, true) then
		error("UpdateSourceAsync failed: carriage returns are not allowed in a Live Scripting session", 0)
	elseif withoutCarriageReturns(new) ~= withoutCarriageReturns(old) then
		editor.write(script, new)
	end
end

local function openDocument(_: Node, target: any, options: any): (boolean, string?)
	local script = toScript(target)
	scheduler.wait()
	if not script.inPlace then
		return false, "The script is not in the place"
	end
	local document, range, text = editor.open(script), options and options.HighlightRange, editor.text(script)
	if range then
		document.anchor = positions.toOffset(text, range.Start.Line, range.Start.Character)
		document.cursor = positions.toOffset(text, range.End.Line, range.End.Character)
	end
	return true, nil
end

classes.define("ScriptEditorService", {
	methods = {
		UpdateSourceAsync = updateSource,
		OpenScriptDocumentAsync = openDocument,
		GetEditorSource = function(_, script)
			return editor.text(toScript(script))
		end,
		FindScriptDocument = function(_, script)
			local document = editor.find(toScript(script))
			return document and document.node.proxy
		end,
		GetScriptDocuments = function(service)
			local proxies = {}
			for position, document in editor.tabs(service.world) do
				proxies[position] = document.node.proxy
			end
			return proxies
		end,
	},
})

classes.define("Plugin", {
	methods = {
		OpenScript = function(_, target, line)
			local script = toScript(target)
			local document, text = editor.open(script), editor.text(script)
			document.cursor = positions.toOffset(text, math.clamp(line or 1, 1, #string.split(text, "\n")), 1)
			document.anchor = document.cursor
		end,
	},
})

return {}
