--!strict
-- The one Studio window that this process is.
local createContext = require("../runtime/context")
local dataModel = require("../services/data-model")
local lifecycle = require("../plugin/lifecycle")
local types = require("../types")

export type Session = {
	window: types.Window,
	--- The DataModel being edited.
	world: types.World,
	commandBar: createContext.Context,
	plugin: lifecycle.Plugin?,
	pluginFile: string?,
	startsPlugin: boolean,
	beforeStart: string?,
}

local window: types.Window = { faults = {}, theme = "dark", settings = {}, problems = {} }
local world = dataModel.create(window)

local session: Session = { window = window, world = world, commandBar = createContext(world), startsPlugin = true }

return session
