--!strict
-- StudioService, and the frame events of the edit DataModel.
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

local run = {}

--- Fires the events of one frame. `Stepped` is not among them while editing.
function run.step(world: types.World, elapsed: number)
	local service = world.services.RunService
	for _, event in if service then { "PreRender", "RenderStepped", "Heartbeat" } else {} do
		signal.fire(service, event, elapsed)
	end
end

return run
