--!strict
-- The driver's commands for how the widget looks.
local findFaults = require("../layout/faults")
local interface = require("../plugin/interface")
local layoutTypes = require("../layout/types")
local paintList = require("../layout/paint-list")
local properties = require("../instances/properties")
local screen = require("../gui/screen")
local session = require("./session")
local waiting = require("./waiting")

local commands: { [string]: (any) -> any } = {}

local function settledWidget(): layoutTypes.Placed
	waiting.settle()
	local widget = session.plugin and interface.of(session.plugin.node).widgets[1]
	if not widget or not properties.get(widget.node, "Enabled") then
		error("The widget is not open", 0)
	end
	return screen.layOut(widget.node)
end

function commands.paintList()
	local root = settledWidget()
	return { width = root.rect.width, height = root.rect.height, shapes = (paintList(screen.host, root)) }
end

function commands.layoutFaults()
	return findFaults(screen.host, settledWidget())
end

return commands
