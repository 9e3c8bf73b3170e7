--!strict
local arguments = require("../datatypes/arguments")
local build = require("./build")
local classes = require("../api/classes")
local datatypes = require("../datatypes/globals")
local ease = require("./easing")
local enums = require("../datatypes/enums")
local opaque = require("../datatypes/opaque")
local perWorld = require("../runtime/per-world")
local properties = require("../instances/properties")
local scheduler = require("../runtime/scheduler")
local signal = require("../runtime/signal")
local state = require("./state")
local types = require("../types")

type Node = types.Node
type Values = { [string]: any }
type Tween = { node: Node, target: Node, info: any, goals: Values, from: Values?, elapsed: number }

local TWEENABLE =
	string.split("number boolean CFrame Rect Color3 UDim UDim2 Vector2 Vector2int16 Vector3 EnumItem", " ")

local stateOf = perWorld(function()
	return { all = {} :: { [Node]: Tween }, playing = {} :: { [Tween]: thread } }
end)

local function between(from: any, to: any, alpha: number): any
	local kind = opaque.typeof(to)
	if kind == "number" then
		return from + (to - from) * alpha
	elseif kind == "UDim" then
		return datatypes.UDim.new(between(from.Scale, to.Scale, alpha), between(from.Offset, to.Offset, alpha))
	elseif alpha == 1 then
		return to
	end
	return if table.find({ "CFrame", "Color3", "UDim2", "Vector2", "Vector3" }, kind)
		then from:Lerp(to, alpha)
		else from
end

local function setPlayback(tween: Tween, playback: string)
	local item = enums.item("PlaybackState", playback)
	properties.setComputed(tween.node, "PlaybackState", item)
	if playback ~= "Playing" then
		stateOf(tween.node.world).playing[tween] = nil
	end
	if playback == "Completed" or playback == "Cancelled" then
		tween.from, tween.elapsed = nil, 0
		signal.fire(tween.node, "Completed", item)
	end
end

--- How far along its curve a tween is, and whether it is over.
local function progress(info: any, elapsed: number): (number, boolean)
	local cycle = info.DelayTime + info.Time * (if info.Reverses then 2 else 1)
	if cycle <= 0 or (info.RepeatCount >= 0 and elapsed >= cycle * (info.RepeatCount + 1)) then
		return if info.Reverses then 0 else 1, true
	end
	local legs = (elapsed % cycle - info.DelayTime) / info.Time
	return ease(math.min(legs, 2 - legs), info.EasingStyle.Name, info.EasingDirection.Name), false
end

local function animate(tween: Tween)
	local playing = stateOf(tween.node.world).playing
	while true do
		local elapsed = scheduler.wait()
		if playing[tween] ~= coroutine.running() then
			return
		end
		tween.elapsed += elapsed
		local alpha, isOver = progress(tween.info, tween.elapsed)
		for name, from in tween.from :: Values do
			properties.set(tween.target, name, between(from, tween.goals[name], alpha))
		end
		if isOver then
			setPlayback(tween, "Completed")
		end
	end
end

local function play(tween: Tween)
	local playing, from = stateOf(tween.node.world).playing, {}
	if playing[tween] then
		return
	end
	for name in tween.goals do
		from[name] = properties.get(tween.target, name)
		for other in table.clone(playing) do
			if other.target == tween.target and other.goals[name] ~= nil then
				setPlayback(other, "Cancelled")
			end
		end
	end
	tween.from = tween.from or from
	playing[tween] = state.thread(tween.node.world, animate)
	scheduler.resume(playing[tween], tween)
	setPlayback(tween, "Playing")
end

local function checkGoal(target: Node, name: string, goal: any)
	local property = target.class.properties[name]
	if not property or property.access ~= "write" then
		error(`TweenService:Create no property named '{name}' for object '{target.name}'`, 0)
	end
	local kind, given = opaque.typeof(properties.get(target, name)), opaque.typeof(goal)
	if not table.find(TWEENABLE, kind) then
		error(
			`TweenService:Create property named '{name}' on object '{target.name}' is not a data type that can be tweened`,
			0
		)
	elseif kind ~= given then
		local mismatch = `type mismatch (property is a '{kind}', but given type is '{given}')`
		error(`TweenService:Create property named '{name}' cannot be tweened due to {mismatch}`, 0)
	end
end

classes.define("TweenService", {
	methods = {
		Create = function(service, instance, info, goals)
			local target = arguments.node(instance, 1)
			local made =
				build(service.world, "Tween", { Instance = instance, TweenInfo = arguments.of("TweenInfo", info, 2) })
			for name, goal in arguments.of("table", goals, 3) do
				checkGoal(target, name, goal)
			end
			stateOf(service.world).all[made] =
				{ node = made, target = target, info = info, goals = table.clone(goals), elapsed = 0 }
			return made.proxy
		end,
		GetValue = function(_, alpha, style, direction)
			local styleName = arguments.enum("EasingStyle", style, 2).Name
			return ease(
				arguments.of("number", alpha, 1),
				styleName,
				arguments.enum("EasingDirection", direction, 3).Name
			)
		end,
	},
})

local function stopper(playback: string): (Node) -> ()
	return function(object)
		local tween = stateOf(object.world).all[object]
		if tween and tween.from then
			setPlayback(tween, playback)
		end
	end
end

classes.define("TweenBase", {
	methods = {
		Pause = stopper("Paused"),
		Cancel = stopper("Cancelled"),
		Play = function(object)
			play(stateOf(object.world).all[object] or error("This Tween was not made by TweenService", 0))
		end,
	},
})

return {}
