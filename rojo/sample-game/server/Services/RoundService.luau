-- Timed rounds. Whoever collects the most in one wins a bonus.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local ServerStorage = game:GetService("ServerStorage")

local Config = require(ReplicatedStorage.Shared.Config)
local Wallet = require(script.Parent.Wallet)

local RoundService = {}

local scores: { [Player]: number } = {}

local function countDown(phase: string, seconds: number)
	ReplicatedStorage:SetAttribute("Phase", phase)
	for left = seconds, 1, -1 do
		ReplicatedStorage:SetAttribute("SecondsLeft", left)
		task.wait(1)
	end
end

local function rewardWinner()
	local winner, best = nil, 0
	for player, score in scores do
		if score > best then
			winner, best = player, score
		end
	end
	if winner then
		Wallet.add(winner, Config.WinnerBonus)
		ReplicatedStorage.Remotes.Announce:FireAllClients(`{winner.DisplayName} wins the round!`)
	end
end

function RoundService.start()
	ServerStorage.CoinCollected.Event:Connect(function(player: Player, value: number)
		scores[player] = (scores[player] or 0) + value
	end)
	task.spawn(function()
		while true do
			countDown("Intermission", Config.IntermissionSeconds)
			table.clear(scores)
			countDown("Round", Config.RoundSeconds)
			rewardWinner()
		end
	end)
end

function RoundService.forget(player: Player)
	scores[player] = nil
end

return RoundService
