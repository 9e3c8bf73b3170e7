local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Shared = ReplicatedStorage:WaitForChild("Shared")
local Catalog = require(Shared:WaitForChild("Catalog"))
local Format = require(Shared:WaitForChild("Format"))
local Toast = require(script.Parent:WaitForChild("Toast"))

local buyItem = ReplicatedStorage:WaitForChild("Remotes"):WaitForChild("BuyItem")
local panel = script.Parent:WaitForChild("ShopPanel")

for order, item in Catalog.items do
	local button = Instance.new("TextButton")
	button.Name = item.id
	button.LayoutOrder = order
	button.Size = UDim2.new(1, 0, 0, 44)
	button.TextSize = 14
	button.Text = `{item.name}: {Format.amount(item.price)}`
	button.Parent = panel

	button.Activated:Connect(function()
		local bought, message = buyItem:InvokeServer(item.id)
		if bought then
			button.Text = `{item.name}: owned`
		end
		Toast.show(message)
	end)
end

script.Parent:WaitForChild("ShopButton").Activated:Connect(function()
	panel.Visible = not panel.Visible
end)
