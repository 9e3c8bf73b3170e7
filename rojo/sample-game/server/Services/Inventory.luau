-- The items that each player owns, for as long as they stay.
local Inventory = {}

local owned: { [Player]: { [string]: boolean } } = {}

function Inventory.has(player: Player, itemId: string): boolean
	return owned[player] ~= nil and owned[player][itemId] == true
end

function Inventory.give(player: Player, itemId: string)
	owned[player] = owned[player] or {}
	owned[player][itemId] = true
end

function Inventory.forget(player: Player)
	owned[player] = nil
end

return Inventory
