--!strict
-- One HTTP/1.1 exchange with a port on loopback. Lune's own client follows redirects, which could lead anywhere.
local net = require("@lune/net")
local readRequest = require("./http-request")

export type Response = {
	Success: boolean,
	StatusCode: number,
	StatusMessage: string,
	Headers: { [string]: string },
	Body: string,
}

local READ_BYTES = 65536

local streams: { [any]: true } = {}
local hasHungUp = false

local wire = {}

local function formatRequest(port: number, target: string, request: readRequest.Request): string
	local lines = { `{request.method} {target} HTTP/1.1`, `host: 127.0.0.1:{port}`, "connection: close" }
	for name, value in request.headers do
		table.insert(lines, `{name}: {value}`)
	end
	if request.method ~= "GET" and request.method ~= "HEAD" then
		table.insert(lines, `content-length: {#(request.body or "")}`)
	end
	return `{table.concat(lines, "\r\n")}\r\n\r\n{request.body or ""}`
end

local function joinChunks(chunked: string): string
	local chunks, position = {}, 1
	repeat
		local digits, start = string.match(chunked, "^(%x+)[^\r]*\r\n()", position)
		local size, from = assert(tonumber(digits :: string, 16)), start :: any
		table.insert(chunks, string.sub(chunked, from, from + size - 1))
		position = from + size + 2
	until size == 0
	return table.concat(chunks)
end

--- Throws if the reply was cut short.
local function parseResponse(text: string, method: string): Response
	local headEnd = assert(string.find(text, "\r\n\r\n", 1, true))
	local code, message = string.match(text, "^HTTP/1%.%d (%d+) ?([^\r]*)")
	local status, headers, body = assert(tonumber(code)), {}, string.sub(text, headEnd + 4)
	for name, value in string.gmatch(string.sub(text, 1, headEnd), "\n([^:]+):%s*([^\r]*)") do
		headers[string.lower(name :: string)] = value :: string
	end
	if method ~= "HEAD" then
		assert(#body >= (tonumber(headers["content-length"]) or 0), "The body was cut short")
		body = if headers["transfer-encoding"] == "chunked" then joinChunks(body) else body
	end
	local success = status >= 200 and status < 300
	return { Success = success, StatusCode = status, StatusMessage = message :: string, Headers = headers, Body = body }
end

local function converse(stream: any, text: string, method: string): Response
	assert(not hasHungUp, "Studio has closed")
	stream:write(text)
	local pieces = {}
	repeat
		local piece = stream:read(READ_BYTES) or ""
		table.insert(pieces, piece)
	until piece == ""
	return parseResponse(table.concat(pieces), method)
end

--- Yields to Lune's scheduler. Gives the response, or Studio's words for what went wrong.
function wire.send(port: number, target: string, request: readRequest.Request): Response | string
	local connected, stream = pcall(net.tcp.connect, "127.0.0.1", port)
	if not connected then
		return "HttpError: ConnectFail"
	end
	streams[stream] = true
	local answered, response = pcall(converse, stream, formatRequest(port, target, request), request.method)
	streams[stream] = nil
	pcall(stream.close, stream)
	return if answered then response else "HttpError: ConnectionClosed"
end

--- Ends every connection, and lets no more requests out, as when Studio's process ends.
function wire.hangUp()
	hasHungUp = true
	for stream in table.clone(streams) do
		pcall(stream.close, stream)
	end
end

return wire
