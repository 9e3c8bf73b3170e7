--!strict
-- Sends requests within Studio's limits. Only the relay's port on loopback can be reached.
local clock = require("../runtime/clock")
local luneTask = require("@lune/task")
local outside = require("../runtime/outside")
local perWorld = require("../runtime/per-world")
local properties = require("../instances/properties")
local readRequest = require("./http-request")
local scheduler = require("../runtime/scheduler")
local types = require("../types")
local wire = require("./http-wire")

type Request = readRequest.Request
type Response = wire.Response
type Exchange = {
	method: string,
	url: string,
	body: string?,
	startedAt: number,
	inFlight: number,
	status: number?,
	error: string?,
}

local MAX_IN_FLIGHT = 3
local REQUESTS_PER_MINUTE = 500
local TIMEOUT_SECONDS = 30

local stateOf = perWorld(function()
	return { log = {} :: { Exchange }, sentAt = {} :: { number }, deadlines = {} :: { [Exchange]: number } }
end)

local transport = {}

function transport.log(world: types.World): { Exchange }
	return stateOf(world).log
end

local function countInFlight(world: types.World): number
	local count = 0
	for _, deadline in stateOf(world).deadlines do
		count += if deadline > clock.now() then 1 else 0
	end
	return count
end

local function isOverRateLimit(world: types.World): boolean
	local sentAt = stateOf(world).sentAt
	while sentAt[1] and clock.now() - sentAt[1] > 60 do
		table.remove(sentAt, 1)
	end
	return #sentAt >= (world.window.faults.httpRateLimit or REQUESTS_PER_MINUTE)
end

--- The path and query of `url`, if it names the relay.
local function relayTarget(window: types.Window, url: string): string?
	local host, port, rest = string.match(url, "^http://([%w.]+):(%d+)([!-~]*)$")
	if (host ~= "127.0.0.1" and host ~= "localhost") or tonumber(port) ~= window.relayPort then
		return nil
	end
	return if rest == "" then "/" else string.match(rest :: string, "^/.*")
end

local function dial(world: types.World, target: string, request: Request): Response | string
	local headers: { [string]: string } = {
		accept = "*/*",
		["accept-encoding"] = "gzip, deflate",
		["cache-control"] = "no-cache",
		["roblox-id"] = tostring(properties.get(world.game, "PlaceId")),
		["user-agent"] = "RobloxStudio/WinInet",
	}
	for name, value in request.headers do
		headers[name] = value
	end
	local sent = table.clone(request)
	sent.headers = headers
	return wire.send(world.window.relayPort :: number, target, sent)
end

local function exchange(world: types.World, target: string, request: Request, record: Exchange): Response | string
	local state, faults = stateOf(world), world.window.faults
	local deadline = clock.now() + math.min(request.timeout or math.huge, faults.httpTimeout or TIMEOUT_SECONDS)
	local outcome: (Response | string)? = nil
	state.deadlines[record] = deadline
	luneTask.spawn(function()
		outcome = outside.await(dial, world, target, request)
		state.deadlines[record] = nil
	end)
	repeat
		scheduler.wait()
	until outcome or clock.now() > deadline
	local toDrop = world.window.faults.httpDropReplies or 0
	if outcome and toDrop > 0 then
		world.window.faults.httpDropReplies = toDrop - 1
		return "HttpError: ConnectionClosed"
	end
	return outcome or "HttpError: TimedOut"
end

local function attempt(world: types.World, request: Request, record: Exchange): Response | string
	local window = world.window
	while window.faults.httpPermission == "asking" do
		scheduler.wait()
	end
	if window.faults.httpPermission == "denied" then
		return "HttpService permission denied"
	elseif isOverRateLimit(world) then
		return "Number of requests exceeded limit"
	end
	table.insert(stateOf(world).sentAt, clock.now())
	while countInFlight(world) >= MAX_IN_FLIGHT do
		scheduler.wait()
	end
	local target = relayTarget(window, request.url)
	local fault = window.faults.httpError
	if target and not fault then
		return exchange(world, target, request, record)
	end
	scheduler.wait()
	local isUrl = string.find(request.url, "^https?://.") ~= nil
	return fault or if isUrl then "HttpError: ConnectFail" else "HttpError: InvalidUrl"
end

--- Yields for the response, and throws if none comes.
function transport.send(world: types.World, request: Request): Response
	local owner = scheduler.currentOwner()
	if world.side == "client" then
		error("Http requests can only be executed by game server", 0)
	elseif owner and owner.isGame and not properties.get(world.services.HttpService, "HttpEnabled") then
		error("Http requests are not enabled. Enable via game settings", 0)
	end
	local record: Exchange = {
		method = request.method,
		url = request.url,
		body = request.body,
		startedAt = clock.now(),
		inFlight = countInFlight(world) + 1,
	}
	table.insert(stateOf(world).log, record)
	local outcome = attempt(world, request, record)
	if type(outcome) == "string" then
		record.error = outcome
		error(outcome, 0)
	end
	record.status = (outcome :: Response).StatusCode
	return outcome :: Response
end

return transport
