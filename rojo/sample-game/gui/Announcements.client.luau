local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Toast = require(script.Parent:WaitForChild("Toast"))

ReplicatedStorage:WaitForChild("Remotes"):WaitForChild("Announce").OnClientEvent:Connect(Toast.show)
