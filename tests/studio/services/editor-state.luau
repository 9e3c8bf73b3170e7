--!strict
-- What the script editor holds: open tabs, and text that `Source` does not have yet.
local classes = require("../api/classes")
local dataModel = require("./data-model")
local observers = require("../instances/observers")
local perWorld = require("../runtime/per-world")
local properties = require("../instances/properties")
local proxy = require("../instances/proxy")
local signal = require("../runtime/signal")
local types = require("../types")

type Node = types.Node
--- `cursor` and `anchor` are byte offsets, counted from 1. The command bar has no script.
export type Document = { node: Node, script: Node?, open: boolean, cursor: number, anchor: number }

local drafts: { [Node]: string } = {}
local documents: { [Node]: Document } = {}

local function newDocument(world: types.World, script: Node?): Document
	local created = proxy.create(world, classes.get("ScriptDocument"), if script then script.name else "CommandBar")
	documents[created] = { node = created, script = script, open = true, cursor = 1, anchor = 1 }
	return documents[created]
end

local editor = {}

--- The open documents, the command bar first.
editor.tabs = perWorld(function(world): { Document }
	return { newDocument(world, nil) }
end)

local function fire(document: Document, event: string, ...: any)
	signal.fire(dataModel.service(document.node.world, "ScriptEditorService"), event, document.node.proxy, ...)
end

local function activate(world: types.World, script: Node?)
	properties.setComputed(dataModel.service(world, "StudioService"), "ActiveScript", script and script.proxy)
end

function editor.documentOf(node: Node): Document
	return documents[node]
end

function editor.find(script: Node): Document?
	for _, document in editor.tabs(script.world) do
		if document.script == script then
			return document
		end
	end
	return nil
end

function editor.text(script: Node): string
	return drafts[script] or properties.get(script, "Source")
end

function editor.open(script: Node): Document
	local found = editor.find(script)
	local document = found or newDocument(script.world, script)
	if not found then
		table.insert(editor.tabs(script.world), document)
		fire(document, "TextDocumentDidOpen")
	end
	activate(script.world, script)
	return document
end

function editor.close(document: Document)
	local world = document.node.world
	local tabs, script = editor.tabs(world), document.script :: Node
	table.remove(tabs, table.find(tabs, document))
	document.open = false
	if drafts[script] and not world.window.faults.drafts then
		properties.store(script, "Source", drafts[script])
	end
	activate(world, tabs[#tabs].script)
	fire(document, "TextDocumentDidClose")
end

local function announceText(script: Node, old: string)
	local document = editor.find(script)
	if document and old ~= editor.text(script) then
		local _, breaks = string.gsub(old, "\n", "")
		local lastLine = string.match(string.reverse(old), "^[^\n]*") :: string
		local range =
			{ start = { line = 1, character = 1 }, ["end"] = { line = breaks + 1, character = #lastLine + 1 } }
		fire(document, "TextDocumentDidChange", { { range = range, text = editor.text(script) } })
	end
end

--- Changes the editor's text and leaves `Source` behind.
function editor.setDraft(script: Node, text: string)
	local old = editor.text(script)
	drafts[script] = text
	announceText(script, old)
end

--- Changes the editor's text, and `Source` with it unless the place works in drafts.
function editor.write(script: Node, text: string)
	editor.setDraft(script, text)
	if not script.world.window.faults.drafts then
		properties.store(script, "Source", text)
		drafts[script] = nil
	end
end

table.insert(observers.changed, function(script, kind, key, old)
	if key == "Source" and kind == "property" then
		local shown = drafts[script] or old
		drafts[script] = nil
		announceText(script, shown)
	end
end)

table.insert(observers.moved, function(moved, oldParent)
	if oldParent and oldParent.inPlace and not moved.inPlace then
		for _, document in table.clone(editor.tabs(moved.world)) do
			if document.script and not document.script.inPlace then
				editor.close(document)
			end
		end
	end
end)

return editor
