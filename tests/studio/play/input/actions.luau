--!strict
-- ContextActionService. Only on a touch device can an action have a button.
local arguments = require("../../datatypes/arguments")
local classes = require("../../api/classes")
local devices = require("./devices")
local enums = require("../../datatypes/enums")
local perWorld = require("../../runtime/per-world")
local properties = require("../../instances/properties")
local scheduler = require("../../runtime/scheduler")
local touchButtons = require("./touch-buttons")
local types = require("../../types")

type Node = types.Node
type World = types.World
type Handler = (name: string, phase: any, input: any) -> any

--- `info` is what GetBoundActionInfo gives. `begun` holds the inputs whose start it has heard, and not yet their end.
type Action =
	{ name: string, handler: Handler, owner: types.Owner?, info: any, begun: { [Node]: boolean }, button: any }

local DEFAULT_PRIORITY = 2000
local PLAYER_ACTIONS = {
	W = "CharacterForward",
	Up = "CharacterForward",
	S = "CharacterBackward",
	Down = "CharacterBackward",
	A = "CharacterLeft",
	D = "CharacterRight",
	Space = "CharacterJump",
}

local stateOf = perWorld(function()
	return { byName = {} :: { [string]: Action }, bindings = 0 }
end)

local actions = {}

local function takes(action: Action, input: Node): boolean
	local key, wanted = properties.get(input, "KeyCode"), action.info.inputTypes
	local asAction = PLAYER_ACTIONS[key.Name] and enums.item("PlayerActions", PLAYER_ACTIONS[key.Name])
	local found = table.find(wanted, key) or table.find(wanted, properties.get(input, "UserInputType"))
	return (found or (asAction and table.find(wanted, asAction))) ~= nil
end

--- Says whether the handler sank the input. One that yields or throws has given no Pass.
local function call(action: Action, input: Node): boolean
	local result = nil
	scheduler.resume(scheduler.create(function()
		result = action.handler(action.name, properties.get(input, "UserInputState"), input.proxy)
	end, action.owner))
	return result ~= enums.item("ContextActionResult", "Pass")
end

local function cancel(world: World, action: Action)
	table.clear(action.begun)
	call(action, devices.newInput(world, "None", "Cancel"))
end

local function unbind(world: World, name: string)
	local action = stateOf(world).byName[name]
	stateOf(world).byName[name] = nil
	if action and action.button then
		action.button:Destroy()
	end
	if action and next(action.begun) then
		cancel(world, action)
	end
end

local function bind(service: Node, name: any, handler: any, hasButton: any, priority: any, ...: any)
	local own, key = stateOf(service.world), arguments.string(name, 1)
	own.bindings += 1
	local action: Action = {
		name = key,
		handler = arguments.of("function", handler, 2),
		owner = scheduler.currentOwner(),
		begun = {},
		info = {
			stackOrder = own.bindings,
			priorityLevel = arguments.of("number", priority, 4),
			createTouchButton = hasButton == true,
			inputTypes = { ... },
		},
	}
	unbind(service.world, key)
	for _, other in table.clone(own.byName) do
		for input in other.begun do
			if other.info.priorityLevel <= priority and takes(action, input) then
				cancel(service.world, other)
				break
			end
		end
	end
	own.byName[key] = action
	if hasButton == true and devices.isTouch(service.world) then
		action.button = touchButtons.add(service.world, function(input)
			call(action, input)
		end)
	end
end

--- Binds one of the default controls, beneath whatever the game binds at the default priority.
function actions.bindDefault(world: World, name: string, handler: Handler, inputs: { any })
	local info = { stackOrder = 0, priorityLevel = DEFAULT_PRIORITY, createTouchButton = false, inputTypes = inputs }
	local byName = stateOf(world).byName
	byName[name] = byName[name] or { name = name, handler = handler, info = info, begun = {} }
end

--- Whether an action has heard this input begin, and so must hear it end.
function actions.hasBegun(input: Node): boolean
	for _, action in stateOf(input.world).byName do
		if action.begun[input] then
			return true
		end
	end
	return false
end

--- Offers an input to the bound actions, by priority and then newest first. Says whether one sank it.
function actions.offer(input: Node): boolean
	local phase, takers = properties.get(input, "UserInputState").Name, {}
	for _, action in stateOf(input.world).byName do
		action.begun[input] = nil
		if takes(action, input) and not (action.owner and action.owner.stopped) then
			table.insert(takers, action)
		end
	end
	table.sort(takers, function(left, right)
		local a, b = left.info, right.info
		return if a.priorityLevel ~= b.priorityLevel
			then a.priorityLevel > b.priorityLevel
			else a.stackOrder > b.stackOrder
	end)
	for _, action in takers do
		action.begun[input] = if phase == "Begin" then true else nil
		if call(action, input) then
			return true
		end
	end
	return false
end

local function find(service: Node, name: any): Action?
	return stateOf(service.world).byName[arguments.string(name, 1)]
end

local function describer(field: string): (Node, any, any) -> ()
	return function(service, name, value)
		local action, text = find(service, name), arguments.string(value, 2)
		if action then
			action.info[field] = text
		end
		if action and action.button and field == "title" then
			action.button.ActionTitle.Text = text
		end
	end
end

classes.define("ContextActionService", {
	methods = {
		BindActionAtPriority = bind,
		BindAction = function(service, name, handler, hasButton, ...)
			bind(service, name, handler, hasButton, DEFAULT_PRIORITY, ...)
		end,
		UnbindAction = function(service, name)
			unbind(service.world, arguments.string(name, 1))
		end,
		UnbindAllActions = function(service)
			for name in table.clone(stateOf(service.world).byName) do
				unbind(service.world, name)
			end
		end,
		GetBoundActionInfo = function(service, name)
			local action = find(service, name)
			return if action then table.clone(action.info) else {}
		end,
		GetAllBoundActionInfo = function(service)
			local all = {}
			for name, action in stateOf(service.world).byName do
				all[name] = table.clone(action.info)
			end
			return all
		end,
		SetTitle = describer("title"),
		SetImage = describer("image"),
		SetDescription = describer("description"),
		SetPosition = function(service, name, given)
			local action, position = find(service, name), arguments.of("UDim2", given, 2)
			if action and action.button then
				action.button.Position = position
			end
		end,
		GetButton = function(service, name)
			local action = find(service, name)
			return action and action.button
		end,
	},
})

return actions
