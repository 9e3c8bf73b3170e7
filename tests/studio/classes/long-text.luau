--!strict
local MAX_BYTES = 200000

--- Makes the check for a string property that refuses 200,000 bytes or more.
local function capped(name: string): (string) -> string
	return function(text: string): string
		if #text >= MAX_BYTES then
			local reason = `Provided string length ({#text}) is greater than or equal to max length ({MAX_BYTES})`
			error(`Unable to assign property {name}. {reason}`, 0)
		end
		return text
	end
end

return capped
