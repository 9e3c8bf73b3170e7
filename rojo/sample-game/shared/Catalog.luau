-- What the shop sells.
export type Item = {
	id: string,
	name: string,
	price: number,
	walkSpeed: number?,
	jumpHeight: number?,
}

local Catalog = {}

Catalog.items = {
	{ id = "boots", name = "Swift Boots", price = 25, walkSpeed = 6 },
	{ id = "spring", name = "Spring Heels", price = 60, jumpHeight = 4 },
	{ id = "cape", name = "Comet Cape", price = 1200, walkSpeed = 10, jumpHeight = 6 },
} :: { Item }

function Catalog.find(id: string): Item?
	for _, item in Catalog.items do
		if item.id == id then
			return item
		end
	end
	return nil
end

return Catalog
