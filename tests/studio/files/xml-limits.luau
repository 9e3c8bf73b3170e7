--!strict
-- Studio's XML reader is its own, and takes less than Lune's.

local OPEN, CLOSE = "<![CDATA[", "]]>"

--- Throws at valid XML that Studio is known to refuse, or is not known to take.
local function checkXmlLimits(bytes: string)
	local position = if string.sub(bytes, 1, 8) == "<roblox!" then nil else 1 :: number?
	while position do
		local opening = string.find(bytes, OPEN, position, true)
		local markup = string.sub(bytes, position, (opening or 0) - 1)
		if opening and markup == "" then
			error("TextXmlParser::parse - A value is in several CDATA sections", 0)
		elseif string.find(markup, "/>", 1, true) then
			error(`TextXmlParser::parse - Unknown tag '{string.match(markup, "<([^<>]*/)>")}'`, 0)
		end
		local closing = opening and string.find(bytes, CLOSE, opening, true)
		position = closing and closing + #CLOSE
	end
end

return checkXmlLimits
