--!strict
-- Pictures of a playtest, taken while someone watches: its map, and the first player's screen.
local frame = require("../play/frame")
local gameClock = require("../runtime/game-clock")
local gameMap = require("./game-map")
local layers = require("../play/input/layers")
local localPlayer = require("../play/input/local-player")
local paintList = require("../layout/paint-list")
local screen = require("../gui/screen")
local state = require("../play/state")
local types = require("../types")
local viewport = require("../gui/viewport")

-- A scenario's test goes on for 0.3 seconds after its last step, which is time for one more picture.
local LEAST_FRAMES_APART, MOST_FRAMES_APART = 5, 15
-- Within those limits, the rest after a picture is this many times as long as it took, so that a crowded place stays playable.
local REST_FACTOR = 8
local MAX_SHAPES = 600

local latest: any = false
local taken = 0
--- The output of the test that `latest` shows. Unlike the test itself, it holds on to no DataModel.
local pictured = state.output
local nextFrame = 0
local isWatched = false

local gamePicture = {}

local function belowTopBar(rect: any): any
	return { x = rect.x, y = rect.y + viewport.TOP_BAR, width = rect.width, height = rect.height }
end

--- A client's ScreenGuis, as one paint list of its whole window.
local function screenOf(client: types.World?): any
	local playerGui = if client and not client.closed then localPlayer.container(client, "PlayerGui") else nil
	local frontFirst, shapes = layers.onScreen(playerGui, { 0, 0 }), {}
	for index = #frontFirst, 1, -1 do
		local root = screen.layOutGame(frontFirst[index].gui)
		for _, shape in
			if root then paintList(screen.host, root, viewport.area(frontFirst[index].gui.world, "None")) else {}
		do
			if #shapes < MAX_SHAPES then
				shape.rect, shape.clip = belowTopBar(shape.rect), belowTopBar(shape.clip)
				table.insert(shapes, shape)
			end
		end
	end
	local width, height = viewport.WIDTH, viewport.HEIGHT
	if client then
		width, height = viewport.size(client)
	end
	return { width = width, height = height, shapes = shapes }
end

local function takeIfDue()
	if pictured ~= state.output then
		pictured, latest, nextFrame = state.output, false, 0
		taken += 1
	end
	local test, began = state.test, os.clock()
	if test and test.started and not test.ending and not test.ended and test.clock.frames >= nextFrame then
		local lastCentre = if latest then vector.create(latest.map.x, 0, latest.map.z) else vector.zero
		latest = { map = gameMap(test, lastCentre), screen = screenOf(test.clients[1]) }
		local rest = (os.clock() - began) * REST_FACTOR / gameClock.FRAME_SECONDS
		nextFrame = test.clock.frames + math.clamp(rest, LEAST_FRAMES_APART, MOST_FRAMES_APART)
		taken += 1
	end
end

-- The game's own frames take the pictures, so that a slow page does not miss how a test ended.
frame.onLayout(function(world)
	if isWatched and world.side == "server" then
		takeIfDue()
	end
end)

--- A number that grows whenever `read` differs. No picture is taken until this is first called.
function gamePicture.stamp(): number
	isWatched = true
	takeIfDue()
	return taken
end

--- The latest picture, which outlasts its test. False until a test has its first.
function gamePicture.read(): any
	return latest
end

return gamePicture
