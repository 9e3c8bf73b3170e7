--!strict
-- What TextLabel, TextButton and TextBox share, and the defaults of the GUI classes.
local capped = require("../classes/long-text")
local classes = require("../api/classes")
local datatypes = require("../datatypes/globals")
local properties = require("../instances/properties")
local richText = require("./rich-text")
local types = require("../types")

local Enum, Font = datatypes.Enum, datatypes.Font

local fontsByFace: { [string]: any }? = nil

local function fontOf(face: any): any
	local known = fontsByFace or {}
	for _, item in if fontsByFace then {} else Enum.Font:GetEnumItems() do
		local hasFace, itsFace = pcall(Font.fromEnum, item)
		if hasFace then
			known[tostring(itsFace)] = known[tostring(itsFace)] or item
		end
	end
	fontsByFace = known
	return known[tostring(face)] or Enum.Font.Unknown
end

local function contentText(object: types.Node): string
	local text = properties.get(object, "Text")
	return if properties.get(object, "RichText") then (richText.plain(text)) else text
end

for _, className in { "TextLabel", "TextButton", "TextBox" } do
	classes.define(className, {
		defaults = { TextFits = true },
		getters = { ContentText = contentText },
		views = { Font = { of = "FontFace", get = fontOf, set = Font.fromEnum } },
		accept = {
			Text = capped("Text"),
			TextSize = function(size)
				return math.clamp(size, 1, 100)
			end,
		},
	})
end

classes.define("PluginGui", { defaults = { ZIndexBehavior = Enum.ZIndexBehavior.Global } })

return {}
