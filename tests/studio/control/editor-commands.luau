--!strict
-- The driver's commands for what the user does in the script editor and the command bar.
local autocomplete = require("../services/autocomplete")
local editor = require("../services/editor-state")
local node = require("../instances/node")
local positions = require("../services/text-positions")
local session = require("./session")
local waiting = require("./waiting")

local commands: { [string]: (any) -> any } = {}

local isInCommandBar = false

local function focused(): editor.Document
	return if isInCommandBar
		then editor.tabs(session.world)[1]
		else editor.active(session.world) or error("No script is open", 0)
end

function commands.openTab(request)
	local script = session.world.game
	for _, name in request.path do
		script = node.child(script, name) or error(`{node.fullName(script)} has no child named "{name}"`, 0)
	end
	assert(script.class.isA.LuaSourceContainer, `{node.fullName(script)} is not a script`)
	editor.open(script)
	isInCommandBar = false
	return waiting.settle()
end

function commands.closeTab()
	editor.close(editor.active(session.world) or error("No script is open", 0))
	return waiting.settle()
end

function commands.focusCommandBar()
	isInCommandBar = true
	return nil
end

function commands.selectText(request)
	local document = focused()
	local text = editor.textOf(document)
	local cursor = positions.toOffset(text, request.cursor[1], request.cursor[2])
	editor.select(document, cursor, positions.toOffset(text, request.anchor[1], request.anchor[2]))
	return nil
end

function commands.typeKeys(request)
	local document = focused()
	for key in string.gmatch(request.text, utf8.charpattern) do
		local from, to = math.min(document.cursor, document.anchor), math.max(document.cursor, document.anchor)
		if key == "\b" and from == to then
			from = positions.nearest(editor.textOf(document), math.max(from - 1, 1))
		end
		editor.edit(document, { from = from, to = to, text = if key == "\b" then "" else key })
		waiting.frames(1)
	end
	return nil
end

function commands.editorState()
	local document = focused()
	local text = editor.textOf(document)
	return { text = text, cursor = { positions.fromOffset(text, document.cursor) } }
end

function commands.completionList()
	local items = {}
	for position, item in autocomplete.list(focused()) do
		items[position] =
			{ label = item.label, detail = item.detail, newText = item.textEdit and item.textEdit.newText }
	end
	return items
end

function commands.acceptCompletion(request)
	local document = focused()
	for _, item in autocomplete.list(document) do
		if item.label == request.label and item.textEdit then
			local from, to = autocomplete.offsets(editor.textOf(document), item.textEdit.replace)
			editor.edit(document, { from = from, to = to, text = item.textEdit.newText })
			return waiting.settle()
		end
	end
	error(`The list has no item "{request.label}" with a text edit`, 0)
end

return commands
