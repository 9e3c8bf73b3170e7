local CollectionService = game:GetService("CollectionService")
local RunService = game:GetService("RunService")

local RADIANS_PER_SECOND = 2

RunService.Heartbeat:Connect(function(deltaTime)
	for _, coin in CollectionService:GetTagged("Coin") do
		coin.CFrame *= CFrame.Angles(0, RADIANS_PER_SECOND * deltaTime, 0)
	end
end)
