--!strict
-- Lune's own functions throw userdata, where the engine throws strings.
local errors = {}

--- The value that a script should see for a caught error.
function errors.plain(caught: any): any
	if typeof(caught) ~= "error" then
		return caught
	end
	local message = string.gsub(tostring(caught), "\nstack traceback:.*", "")
	return (string.gsub(string.gsub(message, "^runtime error: ", ""), "^syntax error: ", ""))
end

--- An uncaught error as text. A script can throw a value whose own `__tostring` throws.
function errors.describe(caught: any): string
	local described, text = pcall(tostring, caught)
	return if described then text else "Error occurred, no output from Luau."
end

--- Passes on the results of a protected call.
function errors.plainResults(succeeded: boolean, ...: any): (boolean, ...any)
	if succeeded then
		return true, ...
	end
	return false, errors.plain((...))
end

return errors
