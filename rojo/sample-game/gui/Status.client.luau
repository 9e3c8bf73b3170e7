-- Shows the player's coins and the round's clock.
local Players = game:GetService("Players")
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Format = require(ReplicatedStorage:WaitForChild("Shared"):WaitForChild("Format"))

local coinsLabel = script.Parent:WaitForChild("CoinsLabel")
local clockLabel = script.Parent:WaitForChild("ClockLabel")
local coins = Players.LocalPlayer:WaitForChild("leaderstats"):WaitForChild("Coins")

local function showCoins()
	coinsLabel.Text = `Coins: {Format.amount(coins.Value)}`
end

local function showClock()
	local phase = ReplicatedStorage:GetAttribute("Phase") or "Waiting"
	clockLabel.Text = `{phase} {Format.clock(ReplicatedStorage:GetAttribute("SecondsLeft") or 0)}`
end

coins.Changed:Connect(showCoins)
ReplicatedStorage:GetAttributeChangedSignal("SecondsLeft"):Connect(showClock)
showCoins()
showClock()
