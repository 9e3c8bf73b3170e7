--!strict
-- UserInputService and ContextActionService, on a desktop with a keyboard.
local arguments = require("../datatypes/arguments")
local build = require("./build")
local classes = require("../api/classes")
local dataModel = require("../services/data-model")
local datatypes = require("../datatypes/globals")
local enums = require("../datatypes/enums")
local perWorld = require("../runtime/per-world")
local scheduler = require("../runtime/scheduler")
local signal = require("../runtime/signal")
local types = require("../types")

type Node = types.Node
type Action = { name: string, callback: (...any) -> any, inputs: { any }, owner: types.Owner? }

local stateOf = perWorld(function()
	return { actions = {} :: { Action }, held = nil :: any }
end)

local function unbind(service: Node, name: any)
	local actions, wanted = stateOf(service.world).actions, arguments.string(name, 1)
	for position = #actions, 1, -1 do
		if actions[position].name == wanted then
			table.remove(actions, position)
		end
	end
end

classes.define("ContextActionService", {
	methods = {
		UnbindAction = unbind,
		BindAction = function(service, name, callback, _, ...)
			unbind(service, name)
			local action = {
				name = name,
				callback = arguments.of("function", callback, 2),
				inputs = { ... },
				owner = scheduler.currentOwner(),
			}
			table.insert(stateOf(service.world).actions, 1, action)
		end,
	},
})

classes.define("UserInputService", {
	defaults = { KeyboardEnabled = true, MouseEnabled = true },
	methods = {
		IsKeyDown = function(service, key)
			return stateOf(service.world).held == arguments.enum("KeyCode", key, 1)
		end,
		GetLastInputType = function()
			return enums.item("UserInputType", "Keyboard")
		end,
		GetMouseLocation = function()
			return datatypes.Vector2.zero
		end,
	},
})

--- Offers the input to the bound actions, newest first, and says whether one took it.
local function offer(world: types.World, input: any): boolean
	for _, action in table.clone(stateOf(world).actions) do
		if table.find(action.inputs, input.KeyCode) or table.find(action.inputs, input.UserInputType) then
			local result = nil
			scheduler.resume(scheduler.create(function()
				result = action.callback(action.name, input.UserInputState, input)
			end, action.owner))
			if result ~= enums.item("ContextActionResult", "Pass") then
				return true
			end
		end
	end
	return false
end

--- Presses a key, and releases it a frame later.
local function pressKey(world: types.World, name: string)
	local key = enums.item("KeyCode", name) or error(`"{name}" is not in Enum.KeyCode`, 0)
	for _, phase in { { "Begin", "InputBegan" }, { "End", "InputEnded" } } do
		local input =
			build(world, "InputObject", { KeyCode = key, UserInputType = "Keyboard", UserInputState = phase[1] })
		stateOf(world).held = if phase[1] == "Begin" then key else nil
		signal.fire(dataModel.service(world, "UserInputService"), phase[2], input.proxy, offer(world, input.proxy))
		scheduler.wait()
	end
end

return pressKey
