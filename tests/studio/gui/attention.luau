--!strict
-- The moment that a person takes to read a button before pressing it.
local clock = require("../runtime/clock")
local observers = require("../instances/observers")
local types = require("../types")

type Node = types.Node

-- Longer than the pause within any double click.
local READ_SECONDS = 0.55

local changedAt: { [Node]: number } = setmetatable({}, { __mode = "k" }) :: any
local lastPress: { button: Node, time: number }? = nil

local attention = {}

--- A button has appeared, moved, or changed what it says or whether it works.
function attention.noteChange(object: Node)
	if object.class.isA.GuiButton then
		changedAt[object] = clock.now()
	end
end

function attention.notePress(button: Node)
	lastPress = { button = button, time = clock.now() }
end

--- Moves the clock on until a moment after `button` last changed, and after any press of another button.
--- No frame runs meanwhile, so a test that races a reply loses no real time.
function attention.read(button: Node)
	local since = changedAt[button] or -math.huge
	if lastPress and lastPress.button ~= button then
		since = math.max(since, lastPress.time)
	end
	clock.skip(math.max(since + READ_SECONDS - clock.now(), 0))
end

table.insert(observers.moved, attention.noteChange)
table.insert(observers.changed, function(object, kind, name)
	if kind == "property" and (name == "Text" or name == "Interactable") then
		attention.noteChange(object)
	end
end)

return attention
