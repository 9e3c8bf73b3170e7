-- Each player's balance, which the leaderboard shows.
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Config = require(ReplicatedStorage.Shared.Config)

local Wallet = {}

local function balanceOf(player: Player): IntValue?
	local leaderstats = player:FindFirstChild("leaderstats")
	return leaderstats and leaderstats:FindFirstChild("Coins") :: IntValue?
end

function Wallet.open(player: Player)
	local leaderstats = Instance.new("Folder")
	leaderstats.Name = "leaderstats"

	local coins = Instance.new("IntValue")
	coins.Name = "Coins"
	coins.Value = Config.StartingCoins
	coins.Parent = leaderstats

	leaderstats.Parent = player
end

function Wallet.add(player: Player, amount: number)
	local balance = balanceOf(player)
	if balance then
		balance.Value += amount
	end
end

function Wallet.spend(player: Player, amount: number): boolean
	local balance = balanceOf(player)
	if not balance or balance.Value < amount then
		return false
	end
	balance.Value -= amount
	return true
end

return Wallet
