--!strict
-- Scripts, and the objects that they keep values in and signal through.
local capped = require("./long-text")
local classes = require("../api/classes")
local marshal = require("../runtime/marshal")
local scheduler = require("../runtime/scheduler")
local signal = require("../runtime/signal")

local function invert(value: boolean): boolean
	return not value
end

classes.define("BaseScript", { views = { Enabled = { of = "Disabled", get = invert, set = invert } } })
classes.define("Script", { accept = { Source = capped("Source") } })
classes.define("ModuleScript", { accept = { Source = capped("Source") } })
classes.define("StringValue", { accept = { Value = capped("Value") } })

classes.define("BindableEvent", {
	methods = {
		Fire = function(event, ...)
			signal.fire(event, "Event", marshal.all(marshal.same, ...))
		end,
	},
})

classes.define("BindableFunction", {
	methods = {
		Invoke = function(bindable, ...)
			while not (bindable.callbacks and bindable.callbacks.OnInvoke) do
				scheduler.wait()
			end
			return marshal.all(marshal.same, (bindable.callbacks :: any).OnInvoke(marshal.all(marshal.same, ...)))
		end,
	},
})

return {}
