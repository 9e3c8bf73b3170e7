--!strict
-- Studio's script timeout. Lune cannot interrupt a script, so a check is written into the head of each loop.
local scheduler = require("./scheduler")

local CHECK = " __watchdog__();"
local CHECKS_PER_CLOCK_READING = 256

local watchdog = { MESSAGE = "Script timeout: exhausted allowed execution time" }

--- The position of the quote that ends a string, or of the brace that opens an interpolation.
local function endOfString(source: string, from: number, stops: string): number
	local position = string.find(source, `[\\{stops}]`, from)
	while position and string.sub(source, position, position) == "\\" do
		local _, escapeEnd = string.find(source, "^u%b{}", position + 1)
		position = string.find(source, `[\\{stops}]`, (escapeEnd or position + 1) + 1)
	end
	return position or #source
end

local function endOfLongBracket(source: string, from: number): number?
	local level = string.match(source, "^%[(=*)%[", from)
	return if level then select(2, string.find(source, `]{level}]`, from, true)) else nil
end

--- The last position of the token at `start`. `braces` holds true for each open interpolation, false for each table.
local function endOfToken(source: string, start: number, braces: { boolean }): number
	local first = string.sub(source, start, start)
	if first == '"' or first == "'" then
		return endOfString(source, start + 1, first)
	elseif first == "`" or (first == "}" and table.remove(braces)) then
		local finish = endOfString(source, start + 1, "`{")
		if string.sub(source, finish, finish) == "{" then
			table.insert(braces, true)
		end
		return finish
	elseif first == "{" then
		table.insert(braces, false)
	elseif string.sub(source, start, start + 1) == "--" then
		return endOfLongBracket(source, start + 2) or string.find(source, "\n", start, true) or #source
	end
	return endOfLongBracket(source, start) or select(2, string.find(source, "^[%w_]+", start)) or start
end

--- Turns valid source into a chunk that takes the check and returns the script's function. No line moves.
function watchdog.instrument(source: string): string
	local pieces, braces, copied = { "local __watchdog__ = ... return function(...) " }, {}, 0
	local start = string.find(source, "%S")
	while start do
		local finish = endOfToken(source, start, braces)
		local token = if finish - start < 6 then string.sub(source, start, finish) else ""
		if token == "do" or token == "repeat" then
			table.insert(pieces, string.sub(source, copied + 1, finish) .. CHECK)
			copied = finish
		end
		start = string.find(source, "%S", finish + 1)
	end
	return `{table.concat(pieces)}{string.sub(source, copied + 1)}\nend`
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
