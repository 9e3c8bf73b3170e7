--!strict
local geometry = require("./geometry")
local types = require("./types")

--- A visible object. `clip` is what its ancestors let through, and `innerClip` what it lets through itself.
export type Drawn = { placed: types.Placed, clip: types.Rect, innerClip: types.Rect }

--- Sorts by ZIndex, and keeps the given order among equals.
local function byZIndex<T>(items: { T }, zIndexOf: (T) -> number): { T }
	local index, z = {}, {}
	for position, item in items do
		index[item], z[item] = position, zIndexOf(item)
	end
	local sorted = table.clone(items)
	table.sort(sorted, function(a, b)
		return if z[a] ~= z[b] then z[a] < z[b] else index[a] < index[b]
	end)
	return sorted
end

--- The visible objects of a tree from back to front, by the root's ZIndexBehavior.
local function drawOrder(host: types.Host, root: types.Placed): { Drawn }
	local function zIndexOf(placed: types.Placed): number
		return if placed.box.isFolder then 1 else host.get(placed.box.node, "ZIndex")
	end
	local isGlobal = host.get(root.box.node, "ZIndexBehavior").Name == "Global"
	local drawn: { Drawn } = {}

	local function visit(placed: types.Placed, clip: types.Rect)
		local box, innerClip = placed.box, clip
		if not box.visible then
			return
		elseif not box.isFolder then
			innerClip = if host.get(box.node, "ClipsDescendants") then geometry.intersect(clip, placed.rect) else clip
			table.insert(drawn, { placed = placed, clip = clip, innerClip = innerClip })
		end
		for _, child in if isGlobal then placed.children else byZIndex(placed.children, zIndexOf) do
			visit(child, innerClip)
		end
	end
	visit(root, root.rect)

	return if isGlobal
		then byZIndex(drawn, function(each: Drawn)
			return zIndexOf(each.placed)
		end)
		else drawn
end

return drawOrder
