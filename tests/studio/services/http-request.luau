--!strict
-- Checks the options of RequestAsync, before anything is sent.
local arguments = require("../datatypes/arguments")

export type Request = { url: string, method: string, headers: { [string]: string }, body: string?, timeout: number? }

local METHODS = { "GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "TRACE", "PATCH" }
local LOCKED_HEADERS = {
	"user-agent",
	"roblox-id",
	"content-length",
	"host",
	"connection",
	"accept-encoding",
	"expect",
	"via",
	"forwarded",
}

local function readHeaders(given: { [any]: any }): { [string]: string }
	local headers = {}
	for name, value in given do
		if type(name) ~= "string" or type(value) ~= "string" then
			error("Headers must be a dictionary of strings", 0)
		end
		local lower = string.lower(name)
		if table.find(LOCKED_HEADERS, lower) or string.find(lower, "^x%-forwarded%-") then
			error(`Header "{name}" is not allowed!`, 0)
		elseif string.find(value, "[^\t -~]") or not string.find(name, "^[%w!#$%%&'*+.^_`|~-]+$") then
			error(`Header "{name}" has an unallowed character`, 0)
		end
		headers[lower] = value
	end
	return headers
end

local function readRequest(given: any): Request
	local options = arguments.of("table", given, 1)
	local method, timeout = options.Method or "GET", options.Timeout
	if type(options.Url) ~= "string" then
		error("Url must be a string", 0)
	elseif not table.find(METHODS, method) then
		error(`Method "{method}" is not a valid HTTP method`, 0)
	elseif options.Body ~= nil and type(options.Body) ~= "string" then
		error("Body must be a string", 0)
	elseif options.Body ~= nil and (method == "GET" or method == "HEAD") then
		error("GET and HEAD requests should not have a body", 0)
	elseif timeout ~= nil and (type(timeout) ~= "number" or timeout <= 0 or timeout % 1 ~= 0) then
		error("Timeout must be a whole number of seconds above 0", 0)
	end
	local headers = readHeaders(options.Headers or {})
	return { url = options.Url, method = method, headers = headers, body = options.Body, timeout = timeout }
end

return readRequest
