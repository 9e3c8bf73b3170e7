-- Shows a message for a few seconds.
local SECONDS = 3

local label = script.Parent:WaitForChild("ToastLabel")
local latest = 0

local Toast = {}

function Toast.show(message: string)
	latest += 1
	local mine = latest
	label.Text = message
	label.Visible = true
	task.delay(SECONDS, function()
		if latest == mine then
			label.Visible = false
		end
	end)
end

return Toast
