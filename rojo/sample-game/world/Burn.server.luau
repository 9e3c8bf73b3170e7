local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Config = require(ReplicatedStorage.Shared.Config)

local burning: { [Humanoid]: boolean } = {}

script.Parent.Touched:Connect(function(hit)
	local humanoid = hit.Parent and hit.Parent:FindFirstChildOfClass("Humanoid")
	if not humanoid or burning[humanoid] then
		return
	end
	burning[humanoid] = true
	humanoid:TakeDamage(Config.LavaDamage)
	task.wait(1)
	burning[humanoid] = nil
end)
