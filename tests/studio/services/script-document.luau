--!strict
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local editor = require("./editor-state")
local positions = require("./text-positions")
local scheduler = require("../runtime/scheduler")
local types = require("../types")

type Document = editor.Document

local function selectedRange(document: Document): (number, number)
	return math.min(document.cursor, document.anchor), math.max(document.cursor, document.anchor)
end

local function getSelection(document: Document, text: string): (number, number, number, number)
	local line, character = positions.fromOffset(text, document.cursor)
	return line, character, positions.fromOffset(text, document.anchor)
end

local function setSelection(
	document: Document,
	text: string,
	line: any,
	character: any,
	toLine: any,
	toCharacter: any
): (boolean, string?)
	local cursor = positions.toOffset(text, line, character)
	local anchor = if toLine then positions.toOffset(text, toLine, toCharacter) else cursor
	scheduler.wait()
	if not document.open or editor.textOf(document) ~= text then
		return false, "Version mismatch"
	end
	editor.select(document, cursor, anchor)
	return true, nil
end

local function editText(document: Document, text: string, newText: any, ...: any): (boolean, string?)
	local from, to = positions.toOffset(text, ...), positions.toOffset(text, select(3, ...))
	local inserted = arguments.string(newText, 1)
	if from > to then
		error("The start of the range is after its end", 0)
	elseif not utf8.len(inserted) then
		error("The new text is not valid UTF-8", 0)
	end
	scheduler.wait()
	if not document.script then
		return false, "The command bar cannot be edited"
	elseif not document.open or editor.textOf(document) ~= text then
		return false, "Version mismatch"
	end
	editor.edit(document, { from = from, to = to, text = inserted })
	editor.commit(document.script)
	return true, nil
end

local documentMethods: { [string]: (Document, string, ...any) -> ...any } = {
	EditTextAsync = editText,
	ForceSetSelectionAsync = setSelection,
	RequestSetSelectionAsync = setSelection,
	GetSelection = getSelection,
	IsCommandBar = function(document)
		return document.script == nil
	end,
	GetScript = function(document)
		return document.script and document.script.proxy
	end,
	GetText = function(_, text, line, character, toLine, toCharacter)
		local from = if line then positions.toOffset(text, line, character) else 1
		return string.sub(text, from, if toLine then positions.toOffset(text, toLine, toCharacter) - 1 else -1)
	end,
	GetLine = function(document, text, line)
		return string.match(
			text,
			"[^\n]*",
			positions.toOffset(text, line or positions.fromOffset(text, document.cursor), 1)
		)
	end,
	GetLineCount = function(_, text)
		return #string.split(text, "\n")
	end,
	GetSelectedText = function(document, text)
		local from, to = selectedRange(document)
		return string.sub(text, from, to - 1)
	end,
	HasSelectedText = function(document)
		return document.cursor ~= document.anchor
	end,
	GetSelectionStart = function(document, text)
		return positions.fromOffset(text, (selectedRange(document)))
	end,
	GetSelectionEnd = function(document, text)
		return positions.fromOffset(text, select(2, selectedRange(document)))
	end,
	CloseAsync = function(document)
		scheduler.wait()
		if not document.script or not document.open then
			return false, "The document cannot be closed"
		end
		editor.close(document)
		return true, nil
	end,
}

local methods = {}
for name, method in documentMethods do
	methods[name] = function(node: types.Node, ...: any): ...any
		local document = editor.documentOf(node)
		if not document.open then
			error(`Attempt to call {name} on a closed document`, 0)
		end
		return method(document, editor.textOf(document), ...)
	end
end

classes.define("ScriptDocument", { methods = methods })

return {}
