-- Pays for each part tagged Coin that a player touches, and hides it for a while.
local CollectionService = game:GetService("CollectionService")
local Players = game:GetService("Players")
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local ServerStorage = game:GetService("ServerStorage")

local Config = require(ReplicatedStorage.Shared.Config)
local Wallet = require(script.Parent.Wallet)

local CoinService = {}

local function watch(coin: BasePart)
	local available = true
	coin.Touched:Connect(function(hit)
		local character = hit:FindFirstAncestorOfClass("Model")
		local player = character and Players:GetPlayerFromCharacter(character)
		if not player or not available then
			return
		end

		available = false
		coin.Transparency = 1
		local value = coin:GetAttribute("Value") or Config.CoinValue
		Wallet.add(player, value)
		ServerStorage.CoinCollected:Fire(player, value)

		task.wait(Config.CoinRespawnSeconds)
		coin.Transparency = 0
		available = true
	end)
end

function CoinService.start()
	CollectionService:GetInstanceAddedSignal("Coin"):Connect(watch)
	for _, coin in CollectionService:GetTagged("Coin") do
		watch(coin)
	end
end

return CoinService
