--!strict
-- What the keyboard does inside a focused TextBox. Positions are bytes, counted from 1.
local caret = require("../layout/text/caret")
local input = require("./input")
local layoutTypes = require("../layout/types")
local properties = require("../instances/properties")
local types = require("../types")

type Node = types.Node
--- `name` is the browser's. With `word`, as with Ctrl, the key moves or deletes by words.
export type Key = { name: string, shift: boolean?, word: boolean? }

local WORD = "[%w_\128-\255]"
local ZERO_WIDTH_JOINER = "\u{200D}"

local editing = {}

--- Where the selection began, and where the cursor is. They are equal when nothing is selected.
function editing.range(box: Node): (number, number)
	local limit = #properties.get(box, "Text") + 1
	local cursor, anchor =
		math.clamp(properties.get(box, "CursorPosition"), 1, limit), properties.get(box, "SelectionStart")
	return if anchor < 1 then cursor else math.min(anchor, limit), cursor
end

function editing.select(box: Node, anchor: number, cursor: number)
	properties.setComputed(box, "SelectionStart", if anchor == cursor then -1 else anchor)
	properties.setComputed(box, "CursorPosition", cursor)
end

function editing.selectedText(box: Node): string
	local anchor, cursor = editing.range(box)
	return properties.get(box, "Text"):sub(math.min(anchor, cursor), math.max(anchor, cursor) - 1)
end

--- Selects the run of `class` characters around a position: by default, a word.
function editing.selectAround(box: Node, position: number, class: string?)
	local text, first = properties.get(box, "Text"), position
	while first > 1 and text:sub(first - 1, first - 1):find(class or WORD) do
		first -= 1
	end
	editing.select(box, first, text:match(`^{class or WORD}*()`, position) or position)
end

local function replace(box: Node, from: number, to: number, inserted: string)
	if properties.get(box, "TextEditable") then
		local text, first = properties.get(box, "Text"), math.min(from, to)
		properties.set(box, "Text", text:sub(1, first - 1) .. inserted .. text:sub(math.max(from, to)))
		editing.select(box, first + #inserted, first + #inserted)
	end
end

--- Types or pastes over the selection.
function editing.insert(box: Node, text: string)
	local anchor, cursor = editing.range(box)
	replace(box, anchor, cursor, (text:gsub("\r\n?", "\n")))
end

local function step(text: string, position: number, direction: number, byWord: boolean?): number
	if byWord and direction > 0 then
		return text:match("^%S*%s*()", position) :: any
	elseif byWord then
		return #text + 2 - (text:reverse():match("^%s*%S*()", #text + 2 - position) :: any)
	end
	-- An emoji may be several code points, and is still one step.
	local function isInsideCharacter(): boolean
		local isContinued = text:find("^[\128-\191]", position) or text:find("^\u{FE0F}", position)
		return isContinued ~= nil or text:sub(math.max(1, position - 3), position + 2):find(ZERO_WIDTH_JOINER) ~= nil
	end
	repeat
		position = math.clamp(position + direction, 1, #text + 1)
	until position == 1 or position > #text or not isInsideCharacter()
	return position
end

local SIDEWAYS = { ArrowLeft = -1, ArrowRight = 1 }
local DELETIONS = { Backspace = -1, Delete = 1 }
--- How far each key moves the caret, in pixels across and in lines down.
local JUMPS = { ArrowUp = { 0, -1 }, ArrowDown = { 0, 1 }, Home = { -1e6, 0 }, End = { 1e6, 0 } }

local function destination(placed: layoutTypes.Placed, key: Key): number?
	local text = properties.get(placed.box.node, "Text")
	local anchor, cursor = editing.range(placed.box.node)
	local direction, jump = SIDEWAYS[key.name], JUMPS[key.name]
	if direction and anchor ~= cursor and not key.shift then
		return if direction < 0 then math.min(anchor, cursor) else math.max(anchor, cursor)
	elseif direction then
		return step(text, cursor, direction, key.word)
	elseif jump and jump[1] ~= 0 and key.word then
		return math.clamp(jump[1], 1, #text + 1)
	end
	local here = jump and caret.span(placed, cursor, cursor)[1]
	if not here then
		return nil
	end
	local lineHeight = here.height * (placed.box.text :: layoutTypes.Text).lineHeight
	return caret.positionAt(placed, { here.x + jump[1], here.y + here.height / 2 + jump[2] * lineHeight })
end

function editing.press(placed: layoutTypes.Placed, key: Key)
	local box: Node = placed.box.node
	local text = properties.get(box, "Text")
	local anchor, cursor = editing.range(box)
	if key.name == "Enter" and properties.get(box, "MultiLine") then
		editing.insert(box, "\n")
	elseif key.name == "Enter" then
		input.pressEnter(box, key.shift == true)
	elseif key.name == "SelectAll" then
		editing.select(box, 1, #text + 1)
	elseif DELETIONS[key.name] then
		replace(box, if anchor ~= cursor then anchor else step(text, cursor, DELETIONS[key.name], key.word), cursor, "")
	else
		local position = destination(placed, key) or cursor
		editing.select(box, if key.shift then anchor else position, position)
	end
end

return editing
