--!strict
-- Moving models and characters. Nothing is in the way, and a walk takes one frame.
local arguments = require("../datatypes/arguments")
local classes = require("../api/classes")
local datatypes = require("../datatypes/globals")
local scheduler = require("../runtime/scheduler")
local signal = require("../runtime/signal")
local state = require("./state")
local types = require("../types")

local function primaryPart(model: types.Node, method: string): any
	return model.proxy.PrimaryPart or error(`Model:{method}() failed because no PrimaryPart has been set`, 0)
end

local function arrive(humanoid: types.Node, goal: any)
	local root, body = humanoid.proxy.RootPart, humanoid.parent
	if root and body and body.class.isA.Model then
		body.proxy:TranslateBy((goal - root.Position) * datatypes.Vector3.new(1, 0, 1))
		signal.fire(humanoid, "MoveToFinished", true)
	end
end

classes.define("Humanoid", {
	methods = {
		MoveTo = function(humanoid, goal)
			humanoid.proxy.WalkToPoint = arguments.of("Vector3", goal, 1)
			scheduler.delay(0, state.thread(humanoid.world, arrive), humanoid, goal)
		end,
	},
})

classes.define("Model", {
	methods = {
		MoveTo = function(model, position)
			model.proxy:TranslateBy(arguments.of("Vector3", position, 1) - model.proxy:GetPivot().Position)
		end,
		GetPrimaryPartCFrame = function(model)
			return primaryPart(model, "GetPrimaryPartCFrame").CFrame
		end,
		SetPrimaryPartCFrame = function(model, frame)
			model.proxy:PivotTo(
				arguments.of("CFrame", frame, 1) * primaryPart(model, "SetPrimaryPartCFrame").PivotOffset
			)
		end,
	},
})

return {}
