--!strict
--# selene: allow(deprecated)
-- The globals that are the same for every script.
local datatypes = require("../datatypes/globals")
local errors = require("./errors")
local opaque = require("../datatypes/opaque")
local sandbox = require("./sandbox")
local taskLibrary = require("./task-library")

local SAFE = "assert bit32 buffer error gcinfo getmetatable ipairs math newproxy next pairs rawequal rawget rawlen "
	.. "rawset select setmetatable string table tonumber type unpack utf8 vector"

local function ignore() end

local function toText(value: any): string
	if typeof(value) == "UDim2" then
		return `\{{value.X}}, \{{value.Y}}`
	end
	return tostring(value)
end

local globals: { [string]: any } = {
	_VERSION = "Luau",
	typeof = opaque.typeof,
	tostring = toText,
	setfenv = sandbox.setfenv,
	version = function()
		return "0.0.0.0"
	end,
	debug = table.freeze({
		info = sandbox.info,
		traceback = debug.traceback,
		profilebegin = ignore,
		profileend = ignore,
		setmemorycategory = ignore,
		resetmemorycategory = ignore,
	}),
}

function globals.pcall(...: any): (boolean, ...any)
	return errors.plainResults((pcall :: any)(...))
end

function globals.xpcall(callback: any, handler: (any) -> any, ...: any): (boolean, ...any)
	return xpcall(callback, function(caught)
		return handler(errors.plain(caught))
	end, ...)
end

function globals.collectgarbage(option: string): number
	return if option == "count" then gcinfo() else error("collectgarbage must be called with 'count'", 0)
end

-- Asking for level 0 leaves this module's own environment, and so its fast paths, alone.
local lune: { [string]: any } = getfenv(0)
for name in string.gmatch(SAFE, "%S+") do
	globals[name] = lune[name]
end

-- Roblox adds these to Luau's library. They need Unicode's tables, so here they only exist.
globals.utf8 = table.clone(lune.utf8)
for _, name in { "graphemes", "nfcnormalize", "nfdnormalize" } do
	globals.utf8[name] = function()
		error(`utf8.{name} is not simulated`, 0)
	end
end
table.freeze(globals.utf8)

for _, library in { datatypes, taskLibrary :: any } do
	for name, value in library do
		globals[name] = value
	end
end

return globals
