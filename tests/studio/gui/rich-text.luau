--!strict
-- Reads RichText markup strictly, since Studio shows the raw tags of a label that has one mistake.
local TAGS = { "b", "i", "u", "s", "font", "stroke", "mark", "uppercase", "uc", "smallcaps", "sc" }
local ENTITIES: { [string]: string } = { lt = "<", gt = ">", amp = "&", quot = '"', apos = "'" }

local richText = {}

local function unescape(text: string): string
	return (string.gsub(text, "&(#?%w*)(;?)", function(name, semicolon)
		local code = tonumber(string.match(name, "^#(%d+)$"))
		local character = ENTITIES[name] or (code and utf8.char(code))
		return if character and semicolon == ";" then character else error(`a stray "&{name}"`, 0)
	end))
end

--- Follows one tag, and gives the text that it stands for.
local function readTag(tag: string, open: { string }): string
	local closing = string.match(tag, "^/(%a+)%s*$")
	local name, attributes = string.match(tag, "^(%a+)(.*)$")
	if string.find(tag, "^br%s*/$") then
		return "\n"
	elseif closing then
		return if table.remove(open) == closing then "" else error(`an unmatched </{closing}>`, 0)
	elseif string.find(tag, "^!%-%-.*%-%-$") then
		return ""
	end
	local rest = string.gsub(string.gsub(attributes or "", '%s+%a+="[^"]*"', ""), "%s+%a+='[^']*'", "")
	if not name or not table.find(TAGS, name) or string.find(rest, "%S") then
		error(`an unknown tag <{tag}>`, 0)
	end
	table.insert(open, name)
	return ""
end

local function parse(markup: string): string
	local pieces, open = string.split(markup, "<"), {}
	for position, piece in pieces do
		local tag, text = string.match(piece, "^([^>]*)>(.*)$")
		if position == 1 then
			pieces[1] = unescape(piece)
		elseif tag and text then
			pieces[position] = readTag(tag, open) .. unescape(text)
		else
			error('a stray "<"', 0)
		end
	end
	return if #open == 0 then table.concat(pieces) else error(`an unclosed <{open[#open]}>`, 0)
end

--- The text without its markup. Malformed markup comes back whole, with what is wrong with it.
function richText.plain(markup: string): (string, string?)
	local valid, result = pcall(parse, markup)
	if valid then
		return result, nil
	end
	return markup, result
end

return richText
