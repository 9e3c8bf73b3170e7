-- The chest pays each player once.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local ServerScriptService = game:GetService("ServerScriptService")

local Wallet = require(ServerScriptService.Services.Wallet)

local chest = script.Parent
local paid: { [number]: boolean } = {}

chest.ClickDetector.MouseClick:Connect(function(player)
	if paid[player.UserId] then
		return
	end
	paid[player.UserId] = true
	local reward = chest:GetAttribute("Reward")
	Wallet.add(player, reward)
	ReplicatedStorage.Remotes.Announce:FireClient(player, `You found {reward} coins!`)
end)
