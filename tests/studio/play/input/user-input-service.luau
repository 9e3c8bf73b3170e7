--!strict
-- What UserInputService says of a desktop with a keyboard and a mouse, or of a touch device.
local arguments = require("../../datatypes/arguments")
local classes = require("../../api/classes")
local datatypes = require("../../datatypes/globals")
local devices = require("./devices")
local enums = require("../../datatypes/enums")
local focus = require("../../gui/focus")
local types = require("../../types")
local unsimulated = require("../../runtime/unsimulated")

local function inputsOf(held: { [string]: types.Node }): { any }
	local inputs = {}
	for _, input in held do
		table.insert(inputs, input.proxy)
	end
	return inputs
end

local function none(): { any }
	return {}
end

local function never(): boolean
	return false
end

local function isDesktop(service: types.Node): boolean
	return not devices.isTouch(service.world)
end

classes.define("UserInputService", {
	defaults = { MouseIconEnabled = true, MouseDeltaSensitivity = 1 },
	getters = {
		KeyboardEnabled = isDesktop,
		MouseEnabled = isDesktop,
		TouchEnabled = function(service)
			return not isDesktop(service)
		end,
		PreferredInput = function(service)
			return enums.item("PreferredInput", if isDesktop(service) then "KeyboardAndMouse" else "Touch")
		end,
	},
	methods = {
		GetConnectedGamepads = none,
		GetNavigationGamepads = none,
		GetGamepadConnected = never,
		IsGamepadButtonDown = never,
		IsKeyDown = function(service, key)
			return devices.of(service.world).keys[arguments.enum("KeyCode", key, 1).Name] ~= nil
		end,
		IsMouseButtonPressed = function(service, button)
			return devices.of(service.world).buttons[arguments.enum("UserInputType", button, 1).Name] ~= nil
		end,
		GetKeysPressed = function(service)
			return inputsOf(devices.of(service.world).keys)
		end,
		GetMouseButtonsPressed = function(service)
			return inputsOf(devices.of(service.world).buttons)
		end,
		GetLastInputType = function(service)
			return enums.item("UserInputType", devices.of(service.world).lastType)
		end,
		GetMouseLocation = function(service)
			return datatypes.Vector2.new(table.unpack(devices.cursor(service.world)))
		end,
		GetMouseDelta = function(service)
			return devices.of(service.world).delta
		end,
		GetFocusedTextBox = function(service)
			local box = focus.current(service.world)
			return box and box.proxy
		end,
		GetStringForKeyCode = function(_, given, format)
			local key = arguments.enum("KeyCode", given, 1)
			-- The printable keys are numbered as in ASCII.
			if key.Value > 32 and key.Value < 127 then
				return string.upper(string.char(key.Value))
			elseif format and format.Name == "Abbreviated" then
				unsimulated.raise("An abbreviated key name")
			end
			return key.Name
		end,
	},
})

return {}
