--!strict
-- Studio's script timeout. Lune cannot interrupt a script, so a check is written into the head of each loop.
-- So `pcall` catches the timeout here.
local scheduler = require("./scheduler")

local CHECK = " __watchdog__();"
local CHECKS_PER_CLOCK_READING = 256

local watchdog = { MESSAGE = "Script timeout: exhausted allowed execution time" }

--- Puts a call of `__watchdog__` at the head of each loop, in a script's tokens.
function watchdog.instrument(tokens: { string })
	for position, token in tokens do
		if token == "do" or token == "repeat" then
			tokens[position] ..= CHECK
		end
	end
end

--- Makes the check. Once time is up it throws at every call, so a loop cannot live on by catching it.
function watchdog.check(limit: () -> number): () -> ()
	local remaining = CHECKS_PER_CLOCK_READING
	return function()
		remaining -= 1
		if remaining > 0 then
			return
		elseif limit() > 0 and os.clock() - scheduler.resumedAt > limit() then
			error(watchdog.MESSAGE, 0)
		end
		remaining = CHECKS_PER_CLOCK_READING
	end
end

return watchdog
