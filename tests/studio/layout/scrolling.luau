--!strict
local geometry = require("./geometry")
local types = require("./types")

type Pair = types.Pair

local scrolling = {}

--- Works out a ScrollingFrame's canvas and bars. `contentIn` gives the size of its padded children in an area.
--- Also returns the size of the area that the children are finally laid out in.
function scrolling.viewport(scroll: types.Scroll, size: Pair, contentIn: (types.Area) -> Pair): (types.Viewport, Pair)
	local bars = { false, false }
	-- A bar narrows the canvas, which can rewrap text and call for the other bar. Bars are only added, so this ends.
	while true do
		local view: types.Viewport = { canvas = {}, window = {}, range = {}, bars = bars }
		local room: Pair, area: types.Area = {}, { size = {}, limit = {} }
		for axis = 1, 2 do
			local hasBar, inset = bars[3 - axis], scroll.inset[axis]
			local isInset = inset == "Always" or (inset == "ScrollBar" and hasBar)
			room[axis] = math.max(0, size[axis] - (if isInset then scroll.thickness else 0))
			view.window[axis] = math.max(0, size[axis] - (if hasBar then scroll.thickness else 0))
			view.canvas[axis] = math.max(0, geometry.resolve(scroll.canvas[axis], room[axis]))
			area.size[axis] = math.max(room[axis], view.canvas[axis])
			area.limit[axis] = if scroll.automatic[axis] then math.huge else area.size[axis]
		end

		local content = contentIn(area)
		local settled = true
		for axis = 1, 2 do
			view.canvas[axis] = math.max(view.canvas[axis], if scroll.automatic[axis] then content[axis] else 0)
			local overflows = scroll.allowed[axis] and view.canvas[axis] > room[axis] + geometry.EPSILON
			view.range[axis] = if overflows then view.canvas[axis] - room[axis] else 0
			if overflows and not bars[axis] then
				bars[axis], settled = true, false
			end
		end
		if settled then
			return view, { math.max(room[1], view.canvas[1]), math.max(room[2], view.canvas[2]) }
		end
	end
end

--- The nearest CanvasPosition that the frame allows.
function scrolling.clamp(viewport: types.Viewport, position: Pair): Pair
	return { math.clamp(position[1], 0, viewport.range[1]), math.clamp(position[2], 0, viewport.range[2]) }
end

--- `ratio` is how far the canvas moves for each pixel that the thumb does.
export type Bar = { track: types.Rect, thumb: types.Rect, ratio: number }

--- The bar of a ScrollingFrame that overflows on this axis.
function scrolling.bar(placed: types.Placed, axis: number): Bar
	local rect, viewport = placed.rect, placed.arrangement.viewport :: types.Viewport
	local thickness, whole = (placed.box.scroll :: types.Scroll).thickness, viewport.window[axis]
	local function stretch(start: number, length: number): types.Rect
		return if axis == 1
			then geometry.rect(rect.x + start, rect.y + rect.height - thickness, length, thickness)
			else geometry.rect(rect.x + rect.width - thickness, rect.y + start, thickness, length)
	end
	local length = math.max(2 * thickness, whole * (1 - viewport.range[axis] / viewport.canvas[axis]))
	local ratio = viewport.range[axis] / math.max(1, whole - length)
	return { track = stretch(0, whole), thumb = stretch(placed.scrolled[axis] / ratio, length), ratio = ratio }
end

return scrolling
