--!strict
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local json = require("./json")
local readRequest = require("./http-request")
local transport = require("./http-transport")
local types = require("../types")

local MAX_POST_BYTES = 1024000
local CONTENT_TYPES: { [string]: string } = {
	ApplicationJson = "application/json",
	ApplicationXml = "application/xml",
	ApplicationUrlEncoded = "application/x-www-form-urlencoded",
	TextPlain = "text/plain",
	TextXml = "text/xml",
}

local function bodyOrThrow(service: types.Node, request: readRequest.Request): string
	local response = transport.send(service.world, request)
	return if response.Success then response.Body else error(`HTTP {response.StatusCode} ({response.StatusMessage})`, 0)
end

classes.define("HttpService", {
	methods = {
		RequestAsync = function(service, options)
			return transport.send(service.world, readRequest(options))
		end,
		GetAsync = function(service, url, _, headers)
			return bodyOrThrow(service, readRequest({ Url = url, Headers = headers }))
		end,
		PostAsync = function(service, url, data, contentType, _, headers)
			if #arguments.string(data, 2) >= MAX_POST_BYTES then
				error("Post data too large", 0)
			end
			local request = readRequest({ Url = url, Method = "POST", Headers = headers, Body = data })
			request.headers["content-type"] = CONTENT_TYPES[arguments.enum("HttpContentType", contentType or 0, 3).Name]
			return bodyOrThrow(service, request)
		end,
		JSONEncode = function(_, ...)
			return if select("#", ...) == 0 then error("Argument 1 missing or nil", 0) else json.encode((...))
		end,
		JSONDecode = function(_, text)
			return json.decode(arguments.string(text, 1))
		end,
		GenerateGUID = function(_, wrapInCurlyBraces)
			local guid = string.gsub("xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx", "[xy]", function(slot)
				return string.format("%x", if slot == "x" then math.random(0, 15) else math.random(8, 11))
			end)
			return if wrapInCurlyBraces == false then guid else `\{{guid}}`
		end,
		UrlEncode = function(_, text)
			return (
				string.gsub(arguments.string(text, 1), "[^%w_-]", function(character)
					return string.format("%%%02X", string.byte(character))
				end)
			)
		end,
	},
})

return {}
