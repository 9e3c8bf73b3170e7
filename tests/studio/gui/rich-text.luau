--!strict
local metrics = require("../layout/text/metrics")
local parseRichText = require("../layout/text/rich-text")

local ANY_STYLE: any = metrics.face("Legacy", 8)

local richText = {}

--- The text without its markup. Malformed markup comes back whole, as Studio shows it, with what is wrong with it.
function richText.plain(markup: string): (string, string?)
	local spans, mistake = parseRichText(markup, ANY_STYLE)
	local pieces = {}
	for position, span in spans do
		pieces[position] = span.text
	end
	return table.concat(pieces), mistake
end

return richText
