--!strict
local metrics = require("./metrics")
local types = require("../types")

type Style = types.Style
type Attributes = { [string]: string }

local ENTITIES = { lt = "<", gt = ">", amp = "&", quot = '"', apos = "'" }

local function fail(reason: string): never
	error(reason, 0)
end

local function unescape(text: string): string
	local plain = text:gsub("&(#?%w*)(;?)", function(name: string, ending: string): string
		local code = tonumber(name:match("^#(%d+)$") or "") or tonumber(name:match("^#x(%x+)$") or "", 16)
		local character = if code and code <= 0x10FFFF then utf8.char(code) else ENTITIES[name]
		return if character and ending == ";" then character else fail(`"&{name}{ending}" is not an escape`)
	end)
	return plain
end

local function readColor(text: string?): string?
	if text == nil or text:match("^#%x%x%x%x%x%x$") then
		return text
	end
	local r, g, b = text:match("^rgb%(%s*(%d+)%s*,%s*(%d+)%s*,%s*(%d+)%s*%)$")
	return if r then `rgb({r},{g},{b})` else fail(`"{text}" is not a colour`)
end

local function readNumber(text: string?): number?
	return if text then tonumber(text) or fail(`"{text}" is not a number`) else nil
end

local function setting(field: string, value: unknown)
	return function(style: Style, _: Attributes)
		(style :: any)[field] = value
	end
end

local TAGS: { [string]: (Style, Attributes) -> () } = {
	b = setting("weight", 700),
	i = setting("italic", true),
	u = setting("underline", true),
	s = setting("strike", true),
	uc = setting("upper", true),
	uppercase = setting("upper", true),
	sc = setting("upper", true),
	smallcaps = setting("upper", true),
	stroke = function() end,
	mark = function(style, attributes)
		style.mark = readColor(attributes.color) or "#ffff00"
		style.markTransparency = readNumber(attributes.transparency)
	end,
	font = function(style, attributes)
		style.color = readColor(attributes.color) or style.color
		style.size = readNumber(attributes.size) or style.size
		style.transparency = readNumber(attributes.transparency) or style.transparency
		if attributes.weight then
			style.weight = metrics.weightOf(attributes.weight) or readNumber(attributes.weight) :: number
		end
		if attributes.face or attributes.family then
			style.mono = metrics.isMono(attributes.face or attributes.family)
		end
	end,
}

local function openTag(tag: string, outer: Style): (string, Style)
	local name, rest = tag:match("^(%a+)(.*)$")
	if not name or not rest or not TAGS[name] then
		return fail(`<{tag}> is not a tag`)
	end
	local attributes: Attributes = {}
	local leftOver = rest:gsub("%s+(%a+)%s*=%s*([\"'])(.-)%2", function(key: string, _: string, value: string)
		attributes[key] = unescape(value)
		return ""
	end)
	if leftOver:find("%S") then
		fail(`<{tag}> has a malformed attribute`)
	end
	local style = table.clone(outer)
	TAGS[name](style, attributes)
	return name, style
end

local function scan(markup: string, base: Style): { types.Span }
	local spans: { types.Span } = {}
	local names: { string }, styles = {}, { base }
	local at = 1
	while at <= #markup do
		local style = styles[#styles]
		local text = markup:match("^[^<]+", at)
		local comment = markup:match("^<!%-%-.-%-%->", at)
		if text then
			table.insert(spans, { text = unescape(text), style = style })
			at += #text
		elseif comment then
			at += #comment
		else
			local tag = markup:match("^<([^<>]*)>", at) or fail('a "<" opens no tag')
			at += #tag + 2
			if tag:match("^br%s*/$") then
				table.insert(spans, { text = "\n", style = style })
			elseif tag:sub(1, 1) ~= "/" then
				names[#names + 1], styles[#styles + 1] = openTag(tag, style)
			elseif table.remove(names) == tag:match("^/(%a*)%s*$") and #styles > 1 then
				table.remove(styles)
			else
				fail(`<{tag}> closes no open tag`)
			end
		end
	end
	return if #names == 0 then spans else fail(`<{names[#names]}> is never closed`)
end

--- Splits RichText into styled spans. Malformed markup is shown as typed, as in Roblox, and the reason is returned too.
local function parseRichText(markup: string, base: Style): ({ types.Span }, string?)
	local ok, result = pcall(scan, markup, base)
	if ok then
		return result, nil
	end
	return { { text = markup, style = base } }, tostring(result)
end

return parseRichText
