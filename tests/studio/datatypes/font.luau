--!strict
local arguments = require("./arguments")
local opaque = require("./opaque")
local roblox = require("@lune/roblox")

local SEMI_BOLD = 600

local wrap = opaque.define("Font", {
	index = function(font, key)
		return if key == "Bold" then font.Weight.Value >= SEMI_BOLD else font[key]
	end,
	equals = function(left, right)
		return left.Family == right.Family and left.Weight == right.Weight and left.Style == right.Style
	end,
	tostring = function(font)
		return `Font \{ Family = {font.Family}, Weight = {font.Weight.Name}, Style = {font.Style.Name} }`
	end,
})

-- Lune has no face for these items.
local NEWER_FACES: { [string]: { string } } = {
	Arimo = { "Arimo", "Regular" },
	ArimoBold = { "Arimo", "Bold" },
	BuilderSans = { "BuilderSans", "Regular" },
	BuilderSansMedium = { "BuilderSans", "Medium" },
	BuilderSansBold = { "BuilderSans", "Bold" },
	BuilderSansExtraBold = { "BuilderSans", "ExtraBold" },
	Legacy = { "LegacyArial", "Regular" },
}

local Font = {}

function Font.new(family: any, weight: any, style: any): any
	return wrap({
		Family = arguments.of("string", family, 1),
		Weight = arguments.enum("FontWeight", weight or "Regular", 2),
		Style = arguments.enum("FontStyle", style or "Normal", 3),
	})
end

function Font.fromName(name: any, weight: any, style: any): any
	return Font.new(`rbxasset://fonts/families/{arguments.of("string", name, 1)}.json`, weight, style)
end

function Font.fromId(id: any, weight: any, style: any): any
	return Font.new(`rbxassetid://{arguments.of("number", id, 1)}`, weight, style)
end

function Font.fromEnum(item: any): any
	local name = arguments.enum("Font", item, 1).Name
	if NEWER_FACES[name] then
		return Font.fromName(NEWER_FACES[name][1], NEWER_FACES[name][2])
	end
	local face = roblox.Font.fromEnum((roblox.Enum.Font :: any)[name])
	return Font.new(face.Family, face.Weight.Name, face.Style.Name)
end

return table.freeze(Font)
