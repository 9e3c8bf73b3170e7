--!strict
-- What the script editor holds: open tabs, and text that `Source` does not have yet.
local classes = require("../api/classes")
local dataModel = require("./data-model")
local observers = require("../instances/observers")
local perWorld = require("../runtime/per-world")
local positions = require("./text-positions")
local properties = require("../instances/properties")
local proxy = require("../instances/proxy")
local signal = require("../runtime/signal")
local types = require("../types")

type Node = types.Node
--- `cursor` and `anchor` are byte offsets, counted from 1. The command bar has no script.
export type Document = { node: Node, script: Node?, open: boolean, cursor: number, anchor: number }
--- Replaces the bytes from `from` up to, but not including, `to`.
export type Edit = { from: number, to: number, text: string }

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

--- The tab in front.
function editor.active(world: types.World): Document?
	local active = properties.get(dataModel.service(world, "StudioService"), "ActiveScript")
	for _, document in editor.tabs(world) do
		if document.script and document.script.proxy == active then
			return document
		end
	end
	return nil
end

function editor.text(script: Node): string
	return drafts[script] or properties.get(script, "Source")
end

local commandLines: { [Document]: string } = {}

function editor.textOf(document: Document): string
	return if document.script then editor.text(document.script) else commandLines[document] or ""
end

function editor.select(document: Document, cursor: number, anchor: number)
	local text = editor.textOf(document)
	document.cursor, document.anchor = cursor, anchor
	local line, character = positions.fromOffset(text, cursor)
	signal.fire(document.node, "SelectionChanged", line, character, positions.fromOffset(text, anchor))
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

local function announce(document: Document, old: string, edit: Edit)
	local range = { start = positions.describe(old, edit.from), ["end"] = positions.describe(old, edit.to) }
	fire(document, "TextDocumentDidChange", { { range = range, text = edit.text } })
end

local function announceText(script: Node, old: string)
	local document, text = editor.find(script), editor.text(script)
	if document and old ~= text then
		announce(document, old, { from = 1, to = #old + 1, text = text })
		editor.select(document, positions.nearest(text, document.cursor), positions.nearest(text, document.anchor))
	end
end

--- Changes the editor's text and leaves `Source` behind.
function editor.setDraft(script: Node, text: string)
	local old = editor.text(script)
	drafts[script] = text
	announceText(script, old)
end

--- Lets `Source` catch up with the editor, unless the place works in drafts.
function editor.commit(script: Node)
	if drafts[script] and not script.world.window.faults.drafts then
		properties.store(script, "Source", drafts[script])
		drafts[script] = nil
	end
end

function editor.write(script: Node, text: string)
	editor.setDraft(script, text)
	editor.commit(script)
end

--- Changes part of a document and leaves `Source` behind. A cursor within the range goes to the end of the new text.
function editor.edit(document: Document, edit: Edit)
	local old = editor.textOf(document)
	local text = string.sub(old, 1, edit.from - 1) .. edit.text .. string.sub(old, edit.to)
	if document.script then
		drafts[document.script] = text
	else
		commandLines[document] = text
	end
	local function moved(offset: number): number
		return if offset < edit.from then offset else math.max(offset, edit.to) + #text - #old
	end
	announce(document, old, edit)
	editor.select(document, moved(document.cursor), moved(document.anchor))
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
