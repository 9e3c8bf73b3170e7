--!strict
-- Touched and TouchEnded. Each DataModel finds the touches of its own bodies, when they move, and only for parts that
-- someone listens to. So a part that a script moves into a body at rest touches nothing, as the reference says.
-- Two things go against the reference: a character that is teleported into a part touches it, and turning `CanTouch`
-- off only pauses a part's connections.
local bodies = require("./bodies")
local collide = require("../../space/collide")
local crossings = require("./crossings")
local ground = require("../../space/ground")
local perWorld = require("../../runtime/per-world")
local properties = require("../../instances/properties")
local shapes = require("../../space/shapes")
local signal = require("../../runtime/signal")
local space = require("../../space/space")
local swaying = require("./swaying")
local types = require("../../types")

type Body = bodies.Body
type Node = types.Node
--- `share` is how far along the body's last move the touch began.
type Touch = { part: Node, other: Node, share: number, order: number? }
--- Something that the engine does when a character touches a part of some kind.
type Trigger = { wants: (part: Node) -> boolean, run: (part: Node, humanoid: Node) -> () }

local CONTACT = 0.05
--- After a longer move, the parts that were passed on the way are touched too.
local SHORT_MOVE = 0.25

--- For each part, the parts that it touches.
local touchingOf = perWorld(function(): { [Node]: { Node } }
	return {}
end)

local touches = { triggers = {} :: { Trigger } }

local function humanoidOf(part: Node): Node?
	local body = bodies.of(part)
	return if body and body.humanoid and part.parent == body.humanoid.parent then body.humanoid else nil
end

local function isHeard(part: Node, humanoid: Node?): boolean
	return (part.signals ~= nil and (signal.isHeard(part, "Touched") or signal.isHeard(part, "TouchEnded")))
		or (humanoid ~= nil and humanoid.signals ~= nil and signal.isHeard(humanoid, "Touched"))
end

local function triggerOf(part: Node): Trigger?
	for _, trigger in if part.world.side == "server" then touches.triggers else {} do
		if trigger.wants(part) then
			return trigger
		end
	end
	return nil
end

local function link(part: Node, other: Node, isLinked: boolean)
	local touching = touchingOf(part.world)
	local list = touching[part] or {}
	if isLinked then
		table.insert(list, other)
	else
		table.remove(list, table.find(list, other))
	end
	touching[part] = if #list > 0 then list else nil :: any
end

local function isTouching(part: Node, other: Node): boolean
	local list = touchingOf(part.world)[part]
	return list ~= nil and table.find(list, other) ~= nil
end

--- When in a move of `travel` the part met the other: 1 if it is only known to touch now, and nil if it did not.
local function meeting(part: Node, other: Node, travel: vector): number?
	local shape, fixed = space.shapeOf(part), space.shapeOf(other)
	local low, high = shape.low - vector.max(travel, vector.zero), shape.high - vector.min(travel, vector.zero)
	if not collide.boundsMeet(low - vector.one * CONTACT, high + vector.one * CONTACT, fixed.low, fixed.high) then
		return nil
	end
	local isSwept = vector.magnitude(travel) > SHORT_MOVE and not isTouching(part, other)
	local share = if isSwept then collide.sweep(shapes.moved(shape, -travel), travel, fixed) else nil
	return share or (if collide.gap(shape, fixed) <= CONTACT then 1 else nil)
end

--- As `meeting`, with terrain that is not water.
local function meetingTerrain(part: Node, terrain: Node, travel: vector): number?
	local shape = space.shapeOf(part)
	local isSwept = vector.magnitude(travel) > SHORT_MOVE and not isTouching(part, terrain)
	local hit = if isSwept then ground.cast(part.world, shapes.moved(shape, -travel), travel) else nil
	return if hit then hit.share elseif #ground.boxesNear(part.world, shape, CONTACT, 0) > 0 then 1 else nil
end

local function heardParts(body: Body): { Node }
	local heard = {}
	for _, part in body.parts do
		if isHeard(part, body.humanoid) then
			table.insert(heard, part)
		end
	end
	return heard
end

local function findTouches(body: Body): { Touch }
	local travel, found, heard = body.position - (body.touchedFrom or body.position), {}, heardParts(body)
	local isTrigger = triggerOf(body.root) ~= nil
	local function matters(other: Body): boolean
		return other ~= body and (#heard > 0 or isTrigger or not other.isCharacter or #heardParts(other) > 0)
	end
	local low, high = body.low - vector.max(travel, vector.zero), body.high - vector.min(travel, vector.zero)
	for _, other in space.partsNear(body.root.world, low, high, matters) do
		local isWanted = isHeard(other, humanoidOf(other)) or (body.isCharacter and triggerOf(other)) or isTrigger
		for _, part in if not properties.stored(other, "CanTouch") then {} elseif isWanted then body.parts else heard do
			local share = properties.stored(part, "CanTouch") and meeting(part, other, travel)
			if share then
				table.insert(found, { part = part, other = other, share = share, order = #found })
			end
		end
	end
	local terrain = space.terrain(body.root.world)
	for _, part in if not terrain then {} elseif isHeard(terrain) then body.parts else heard do
		local share = properties.stored(part, "CanTouch") and meetingTerrain(part, terrain :: Node, travel)
		if share then
			table.insert(found, { part = part, other = terrain :: Node, share = share, order = #found })
		end
	end
	table.sort(found, function(left: any, right: any)
		return left.share < right.share or (left.share == right.share and left.order < right.order)
	end)
	return found
end

local function tell(event: string, part: Node, other: Node)
	signal.fire(part, event, other.proxy)
	local humanoid = event == "Touched" and humanoidOf(other)
	if humanoid then
		signal.fire(humanoid, "Touched", part.proxy, other.proxy)
		local trigger = triggerOf(part)
		if trigger and properties.stored(humanoid, "Health") > 0 then
			trigger.run(part, humanoid)
		end
	end
end

local function change(touch: Touch, begins: boolean)
	local part, other, event = touch.part, touch.other, if begins then "Touched" else "TouchEnded"
	if isTouching(part, other) == begins or not space.contains(part) or not space.contains(other) then
		return
	end
	link(part, other, begins)
	link(other, part, begins)
	if properties.stored(part, "CanTouch") and properties.stored(other, "CanTouch") then
		tell(event, other, part)
		tell(event, part, other)
	end
end

--- Fires the events for a body, if it has moved or its limbs have swung in the last `seconds`.
function touches.update(body: Body, seconds: number)
	local touching = touchingOf(body.root.world)
	local swings = body.humanoid and swaying.advance(body, seconds, touching)
	if not body.hasMoved and not swings then
		return
	end
	local found, ended = findTouches(body), {}
	local lasting: { [Node]: { [Node]: boolean } } = {}
	body.hasMoved, body.touchedFrom = false, body.position
	for _, touch in found do
		lasting[touch.part] = lasting[touch.part] or {}
		lasting[touch.part][touch.other] = not (swings and swings(touch.part, touch.other))
		body.hasMoved = body.hasMoved or touch.share < 1
	end
	for _, part in body.parts do
		for _, other in touching[part] or {} do
			if not (lasting[part] and lasting[part][other]) then
				table.insert(ended, { part = part, other = other, share = 0 })
			end
		end
	end
	for _, touch in ended do
		change(touch, false)
	end
	for _, touch in found do
		change(touch, true)
	end
end

-- A part that leaves Workspace fires no TouchEnded.
crossings.listen(function(instance, isInside)
	local touching = touchingOf(instance.world)
	if touching[instance] and not isInside then
		for _, other in touching[instance] do
			link(other, instance, false)
		end
		touching[instance] = nil :: any
	end
end)

return touches
