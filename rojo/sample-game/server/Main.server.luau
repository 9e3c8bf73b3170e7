local Players = game:GetService("Players")

local Services = script.Parent.Services
local CoinService = require(Services.CoinService)
local Inventory = require(Services.Inventory)
local RoundService = require(Services.RoundService)
local ShopService = require(Services.ShopService)
local Upgrades = require(Services.Upgrades)
local Wallet = require(Services.Wallet)

local function onPlayerAdded(player: Player)
	Wallet.open(player)
	player.CharacterAdded:Connect(function()
		Upgrades.apply(player)
	end)
	Upgrades.apply(player)
end

Players.PlayerAdded:Connect(onPlayerAdded)
for _, player in Players:GetPlayers() do
	onPlayerAdded(player)
end

Players.PlayerRemoving:Connect(function(player)
	Inventory.forget(player)
	ShopService.forget(player)
	RoundService.forget(player)
end)

CoinService.start()
ShopService.start()
RoundService.start()
