--!strict
-- RunService and the small services around it, as the edit DataModel sees them.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local roblox = require("@lune/roblox")
local signal = require("../runtime/signal")
local types = require("../types")

local ICON_SIZE = 16

local function always(answer: any): () -> any
	return function()
		return answer
	end
end

classes.define("RunService", {
	methods = {
		IsEdit = always(true),
		IsStudio = always(true),
		IsServer = always(true),
		IsClient = always(true),
		IsRunning = always(false),
		IsRunMode = always(false),
	},
})

classes.define("StudioTestService", {
	getters = {
		EditModeActive = function(service)
			return not service.world.window.faults.playtest
		end,
	},
})

classes.define("StudioService", {
	defaults = { StudioLocaleId = "en_US", GridSize = 1, RotateIncrement = 45 },
	methods = {
		GetUserId = always(0),
		GetClassIcon = function(_, className)
			return {
				Image = `rbxasset://studio_svg_textures/Shared/InsertableObjects/{arguments.string(className, 1)}.png`,
				ImageRectOffset = roblox.Vector2.zero,
				ImageRectSize = roblox.Vector2.new(ICON_SIZE, ICON_SIZE),
			}
		end,
	},
})

classes.define("Players", { defaults = { MaxPlayers = 30 }, methods = {
	GetPlayers = function()
		return {}
	end,
} })

local run = {}

--- Fires the events of one frame. `Stepped` is not among them while editing.
function run.step(world: types.World, elapsed: number)
	local service = world.services.RunService
	for _, event in if service then { "PreRender", "RenderStepped", "Heartbeat" } else {} do
		signal.fire(service, event, elapsed)
	end
end

return run
