local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Catalog = require(ReplicatedStorage.Shared.Catalog)
local Config = require(ReplicatedStorage.Shared.Config)
local Inventory = require(script.Parent.Inventory)
local Upgrades = require(script.Parent.Upgrades)
local Wallet = require(script.Parent.Wallet)

local ShopService = {}

local lastAttempt: { [Player]: number } = {}

local function buy(player: Player, itemId: unknown): (boolean, string)
	local now = os.clock()
	if now - (lastAttempt[player] or -math.huge) < Config.PurchaseCooldownSeconds then
		return false, "Slow down."
	end
	lastAttempt[player] = now

	local item = if typeof(itemId) == "string" then Catalog.find(itemId) else nil
	if not item then
		return false, "That is not for sale."
	elseif Inventory.has(player, item.id) then
		return false, `You already own {item.name}.`
	elseif not Wallet.spend(player, item.price) then
		return false, "Not enough coins."
	end

	Inventory.give(player, item.id)
	Upgrades.apply(player)
	return true, `You bought {item.name}.`
end

function ShopService.start()
	ReplicatedStorage.Remotes.BuyItem.OnServerInvoke = buy
end

function ShopService.forget(player: Player)
	lastAttempt[player] = nil
end

return ShopService
