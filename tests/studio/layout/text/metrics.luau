--!strict
-- Roblox's fonts cannot be shipped, so widths are those of a common sans-serif face and of a monospaced one.
local types = require("../types")

local metrics = {}

-- TextSize is the height of a line, which is more than the font's em.
local EM_PER_LINE = 1 / 1.2
local MONO_FAMILIES = { "Mono", "Inconsolata", "Code" }

-- Hundredths of an em, from the space to the tilde.
-- stylua: ignore
local ASCII_WIDTHS = {
	28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56, 28, 28, 58, 58, 58, 56,
	102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56,
	33, 56, 56, 50, 56, 56, 28, 56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
}

local PUNCTUATION_WIDTHS: { [number]: number } = {}
for characters, width in { ["\u{A0}·"] = 28, ["‘’"] = 22, ["“”‹›•"] = 34, ["—…"] = 100 } do
	for _, code in utf8.codes(characters) do
		PUNCTUATION_WIDTHS[code] = width
	end
end

local function isInvisible(code: number): boolean
	return code < 32
		or (code >= 0x300 and code <= 0x36F)
		or (code >= 0x200B and code <= 0x200F)
		or (code >= 0xFE00 and code <= 0xFE0F)
end

local function hundredths(code: number, mono: boolean): number
	if isInvisible(code) then
		return 0
	elseif code >= 0x2E80 then
		return if code >= 0x1F000 then 125 else 100
	elseif mono then
		return 60
	end
	return ASCII_WIDTHS[code - 31] or PUNCTUATION_WIDTHS[code] or (if code >= 0x2190 then 85 else 58)
end

function metrics.em(face: types.Face): number
	return face.size * EM_PER_LINE
end

--- The width of one code point in pixels.
function metrics.advance(code: number, face: types.Face): number
	local boldness = if face.mono then 1 else 1 + math.max(0, face.weight - 400) / 4000
	return hundredths(code, face.mono) / 100 * metrics.em(face) * boldness
end

--- Whether a font's name or family address names a monospaced face.
function metrics.isMono(name: string): boolean
	for _, family in MONO_FAMILIES do
		if name:find(family, 1, true) then
			return true
		end
	end
	return false
end

local WEIGHTS: { { name: string, weight: number } } = {}
for index, name in { "thin", "extralight", "light", "regular", "medium", "semibold", "bold", "extrabold", "heavy" } do
	table.insert(WEIGHTS, { name = name, weight = index * 100 })
end
table.sort(WEIGHTS, function(a, b)
	return #a.name > #b.name
end)

--- The weight that ends a name such as "SemiBold" or "BuilderSansBold".
function metrics.weightOf(name: string): number?
	for _, entry in WEIGHTS do
		if name:lower():sub(-#entry.name) == entry.name then
			return entry.weight
		end
	end
	return nil
end

--- The face of a `Font` value or of an `Enum.Font` item's name.
function metrics.face(font: any, size: number): types.Face
	if type(font) == "string" then
		local italic = font:find("Italic") ~= nil
		return { size = size, weight = metrics.weightOf(font) or 400, italic = italic, mono = metrics.isMono(font) }
	end
	local italic = font.Style.Name == "Italic"
	return { size = size, weight = font.Weight.Value, italic = italic, mono = metrics.isMono(font.Family) }
end

return metrics
