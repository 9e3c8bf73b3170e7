--!strict
local types = require("./types")

type Rect = types.Rect

local geometry = {}

--- Sums of fractions must not make something that fits exactly overflow.
geometry.EPSILON = 0.01

function geometry.resolve(length: types.Length, whole: number): number
	return length.scale * whole + length.offset
end

--- Keeps a size on one axis within the box's UISizeConstraint.
function geometry.constrain(box: types.Box, axis: number, size: number): number
	return math.max(box.minimum[axis], math.min(size, box.maximum[axis]))
end

function geometry.rect(x: number, y: number, width: number, height: number): Rect
	return { x = x, y = y, width = width, height = height }
end

function geometry.equal(a: Rect, b: Rect): boolean
	return a.x == b.x and a.y == b.y and a.width == b.width and a.height == b.height
end

function geometry.contains(rect: Rect, point: types.Pair): boolean
	local x, y = point[1] - rect.x, point[2] - rect.y
	return x >= 0 and x < rect.width and y >= 0 and y < rect.height
end

function geometry.intersect(a: Rect, b: Rect): Rect
	local x, y = math.max(a.x, b.x), math.max(a.y, b.y)
	local right, bottom = math.min(a.x + a.width, b.x + b.width), math.min(a.y + a.height, b.y + b.height)
	return geometry.rect(x, y, math.max(0, right - x), math.max(0, bottom - y))
end

--- How far `inner` sticks out of `outer` on its worst side.
function geometry.excess(inner: Rect, outer: Rect): number
	local right = inner.x + inner.width - outer.x - outer.width
	local bottom = inner.y + inner.height - outer.y - outer.height
	return math.max(0, outer.x - inner.x, outer.y - inner.y, right, bottom)
end

return geometry
