--!strict
-- Theme colours as { dark, light }. They resemble Studio's, and none was measured there.
local colours = require("../datatypes/colours")

type Pair = { string }

local SURFACE: Pair = { "2E2E2E", "FFFFFF" }
local TEXT: Pair = { "CCCCCC", "000000" }
local LINE: Pair = { "222222", "B6B6B6" }
local BUTTON: Pair = { "3C3C3C", "FFFFFF" }
local ACCENT: Pair = { "00A2FF", "00A2FF" }
local FIELD: Pair = { "252525", "FFFFFF" }
local RAISED: Pair = { "353535", "E3E3E3" }
local DIMMED: Pair = { "666666", "888888" }
local HOVERED: Pair = { "424242", "E4EEFE" }
local SELECTED: Pair = { "0B5AAF", "6894D9" }
local WHITE: Pair = { "FFFFFF", "FFFFFF" }
local KEYWORD: Pair = { "F86D7C", "00007F" }
local NUMBER: Pair = { "FFC600", "007F7F" }

local DEFAULT: { [string]: Pair } = {
	Titlebar = RAISED,
	CategoryItem = RAISED,
	HeaderSection = RAISED,
	TabBar = RAISED,
	Tooltip = { "353535", "FFFFFF" },
	ScrollBar = { "383838", "FFFFFF" },
	ScrollBarBackground = { "292929", "EEEEEE" },
	Separator = LINE,
	Shadow = LINE,
	DropShadow = LINE,
	Button = BUTTON,
	DialogButton = BUTTON,
	ButtonBorder = { "353535", "B6B6B6" },
	MainButton = { "00A2FF", "E4EEFE" },
	DialogMainButton = ACCENT,
	DialogMainButtonText = WHITE,
	InputFieldBackground = FIELD,
	InputFieldBorder = { "1A1A1A", "C8C8C8" },
	CheckedFieldBackground = FIELD,
	CheckedFieldIndicator = ACCENT,
	BrightText = { "E5E5E5", "000000" },
	SubText = { "AAAAAA", "666666" },
	DimmedText = DIMMED,
	LinkText = { "35B5FF", "0066CC" },
	InfoText = { "80D7FF", "005CA3" },
	WarningText = { "FF8E3C", "B35900" },
	ErrorText = { "FF4444", "D90000" },
	ScriptBackground = FIELD,
	ScriptKeyword = KEYWORD,
	ScriptLuauKeyword = KEYWORD,
	ScriptLocal = KEYWORD,
	ScriptFunction = KEYWORD,
	ScriptSelf = KEYWORD,
	ScriptNumber = NUMBER,
	ScriptNil = NUMBER,
	ScriptBool = NUMBER,
	ScriptString = { "ADF195", "7F007F" },
	ScriptComment = { "666666", "007F00" },
	ScriptBuiltInFunction = { "84D6F7", "00007F" },
	ScriptMethod = { "FDFBAC", "000000" },
	ScriptFunctionName = { "FDFBAC", "000000" },
	ScriptProperty = { "61A1F1", "00007F" },
	ScriptOperator = { "CCCCCC", "7F7F00" },
	ScriptBracket = TEXT,
	ScriptSelectionBackground = SELECTED,
	DiffTextAddition = TEXT,
	DiffTextDeletion = TEXT,
	DiffTextNoChange = TEXT,
	DiffTextHunkInfo = { "AAAAAA", "666666" },
	DiffTextAdditionBackground = { "303D2F", "E6FFED" },
	DiffTextDeletionBackground = { "481E18", "FFEEF0" },
	DiffTextNoChangeBackground = { "1C1F20", "FFFFFF" },
	DiffTextSeparatorBackground = { "313944", "F1F8FF" },
	DiffLineNum = { "AAAAAA", "6E7781" },
	DiffLineNumAdditionBackground = { "374D31", "CDFFD8" },
	DiffLineNumDeletionBackground = { "5B221B", "FFDCE0" },
	ChatIncomingBgColor = { "EAEEF1", "EAEEF1" },
}

local MODIFIED: { [string]: { [string]: Pair } } = {
	Hover = {
		Button = HOVERED,
		DialogButton = HOVERED,
		Item = HOVERED,
		TableItem = HOVERED,
		DialogMainButton = { "32B5FF", "32B5FF" },
		InputFieldBorder = { "3A3A3A", "6894D9" },
	},
	Pressed = {
		Button = { "292929", "DBDBDB" },
		DialogButton = { "292929", "DBDBDB" },
		DialogMainButton = { "0074BD", "0074BD" },
	},
	Selected = { Item = SELECTED, TableItem = SELECTED, Button = SELECTED, MainText = WHITE, InputFieldBorder = ACCENT },
	Disabled = {
		MainText = DIMMED,
		ButtonText = DIMMED,
		DialogButtonText = DIMMED,
		DialogMainButton = BUTTON,
		DialogMainButtonText = DIMMED,
		InputFieldBackground = RAISED,
	},
}

local function byEnding(name: string): Pair
	return if string.find(name, "Text$") then TEXT elseif string.find(name, "Border$") then LINE else SURFACE
end

local function palette(isDark: boolean, name: string, modifier: string): any
	local pair = (MODIFIED[modifier] or {})[name] or DEFAULT[name] or byEnding(name)
	return colours.Color3.fromHex(pair[if isDark then 1 else 2])
end

return palette
