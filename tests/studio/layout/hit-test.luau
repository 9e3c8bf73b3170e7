--!strict
local drawOrder = require("./draw-order")
local geometry = require("./geometry")
local types = require("./types")

--- `reached` is every object that hears of the mouse, from the front. `target` is the one that takes a click.
export type Hit = { reached: { types.Placed }, target: types.Placed? }

local function isInteractable(host: types.Host, node: any): boolean
	while node do
		if host.isA(node, "GuiObject") and not host.get(node, "Interactable") then
			return false
		end
		node = host.parent(node)
	end
	return true
end

local function sinksInput(host: types.Host, node: any): boolean
	return host.isA(node, "GuiButton") or host.isA(node, "TextBox") or host.get(node, "Active")
end

--- What is under a point. The frontmost object that sinks input hides all behind it but its own ancestors.
local function hitTest(host: types.Host, root: types.Placed, point: types.Pair): Hit
	local hit: Hit = { reached = {} }
	local order = drawOrder(host, root)
	local ancestors: { [any]: boolean }? = nil
	for index = #order, 1, -1 do
		local placed = order[index].placed
		local node = placed.box.node
		local isUnder = geometry.contains(placed.rect, point) and geometry.contains(order[index].clip, point)
		if not isUnder or (ancestors and not ancestors[node]) then
			continue
		end
		local hears = isInteractable(host, node)
		if hears then
			table.insert(hit.reached, placed)
		end
		if not ancestors and sinksInput(host, node) then
			local above = {}
			while node do
				above[node], node = true, host.parent(node)
			end
			ancestors, hit.target = above, if hears then placed else nil
		end
	end
	return hit
end

return hitTest
