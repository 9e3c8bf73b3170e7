-- Turns owned items into speed and jump height.
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Catalog = require(ReplicatedStorage.Shared.Catalog)
local Config = require(ReplicatedStorage.Shared.Config)
local Inventory = require(script.Parent.Inventory)

local Upgrades = {}

function Upgrades.apply(player: Player)
	local character = player.Character
	local humanoid = character and character:FindFirstChildOfClass("Humanoid")
	if not humanoid then
		return
	end

	local walkSpeed, jumpHeight = Config.BaseWalkSpeed, Config.BaseJumpHeight
	for _, item in Catalog.items do
		if Inventory.has(player, item.id) then
			walkSpeed += item.walkSpeed or 0
			jumpHeight += item.jumpHeight or 0
		end
	end
	humanoid.WalkSpeed = walkSpeed
	humanoid.UseJumpPower = false
	humanoid.JumpHeight = jumpHeight
end

return Upgrades
