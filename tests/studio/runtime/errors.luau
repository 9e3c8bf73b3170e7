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

--- Passes on the results of a protected call.
function errors.plainResults(succeeded: boolean, ...: any): (boolean, ...any)
	if succeeded then
		return true, ...
	end
	return false, errors.plain((...))
end

return errors
