--!strict
-- Finds the text that a user could not read.
local fitScaled = require("./text/fit-scaled")
local geometry = require("./geometry")
local paintList = require("./paint-list")
local runsOf = require("./text/runs")
local types = require("./types")

type Host = types.Host
type Placed = types.Placed
type Rect = types.Rect
type Report = (node: any, problem: string) -> ()

-- Less than this cannot be seen.
local SLACK = 1

local function checkBox(host: Host, placed: Placed, text: types.Text, report: Report): boolean
	local node, inner = placed.box.node, placed.arrangement.inner
	local fitted = fitScaled(text, inner)
	-- An input that clips scrolls its text with the caret.
	if host.className(node) == "TextBox" and not text.wrapped and host.get(node, "ClipsDescendants") then
		return false
	end
	local size = if text.truncate == "None" then fitted.needed else fitted.bounds
	if not fitted.fits and (size[1] > inner[1] + SLACK or size[2] > inner[2] + SLACK) then
		report(node, `needs {size[1]}x{size[2]} but its box is {math.round(inner[1])}x{math.round(inner[2])}`)
		return false
	end
	return true
end

--- The part of a ScrollingFrame's canvas that scrolling can bring into view.
local function scrollableReach(placed: Placed, viewport: types.Viewport, reach: Rect): Rect
	local x, y = reach.x - placed.scrolled[1], reach.y - placed.scrolled[2]
	return geometry.rect(x, y, reach.width + viewport.range[1], reach.height + viewport.range[2])
end

local function checkTree(host: Host, placed: Placed, reach: Rect, scrolls: boolean, report: Report)
	local box = placed.box
	if not box.visible then
		return
	end
	for _, problem in box.faults do
		report(box.node, problem)
	end
	if box.text and checkBox(host, placed, box.text, report) then
		local excess = 0
		for _, run in runsOf(placed) do
			excess = math.max(excess, geometry.excess(run.rect, reach))
		end
		if excess > SLACK then
			report(
				box.node,
				`is cut off by {math.round(excess)} px, at the edge of the widget or of a frame that clips`
			)
		end
	end
	-- In an unscrolled list, such a frame is not drawn once its centre is out of view.
	if scrolls and box.automatic[2] and not box.text and not (box.list or box.grid) and #placed.children > 0 then
		report(box.node, "grows without a layout, so its contents vanish when half of it is out of view")
	end
	if not box.isFolder and host.get(box.node, "ClipsDescendants") then
		reach = geometry.intersect(reach, placed.rect)
	end
	if placed.arrangement.viewport then
		reach = scrollableReach(placed, placed.arrangement.viewport, reach)
	end
	local isFixed = not box.isFolder and not box.automatic[2] and not placed.arrangement.viewport
	for _, child in placed.children do
		-- The reference does not say whether an automatic size stops at its parent's, so nothing may depend on it.
		if
			isFixed
			and child.box.visible
			and child.box.automatic[2]
			and child.rect.height > placed.rect.height + SLACK
		then
			report(child.box.node, "grows taller than a parent whose height is fixed")
		end
		checkTree(host, child, reach, scrolls or placed.arrangement.viewport ~= nil, report)
	end
end

local function isSeen(rect: Rect): boolean
	return rect.width > SLACK and rect.height > SLACK
end

local function isCovered(shapes: { paintList.Shape }, from: number, spot: Rect): boolean
	for index = from, #shapes do
		local shape = shapes[index]
		if shape.kind == "fill" and shape.opacity > 0.9 then
			if geometry.excess(spot, geometry.intersect(shape.rect, shape.clip)) <= SLACK then
				return true
			end
		end
	end
	return false
end

--- Text under an opaque popup or sheet is hidden, not overlapped.
local function checkOverlaps(host: Host, root: Placed, report: Report, describe: (any) -> string)
	local shapes, owners = paintList(host, root)
	local texts: { { index: number, owner: any, rect: Rect } } = {}
	for index, shape in shapes do
		local rect = geometry.intersect(shape.rect, shape.clip)
		if shape.kind == "text" and isSeen(rect) then
			table.insert(texts, { index = index, owner = owners[shape], rect = rect })
		end
	end
	for position, under in texts do
		for later = position + 1, #texts do
			local over = texts[later]
			local both = geometry.intersect(under.rect, over.rect)
			if over.owner ~= under.owner and isSeen(both) and not isCovered(shapes, under.index + 1, both) then
				report(under.owner, `overlaps {describe(over.owner)}`)
			end
		end
	end
end

--- One sentence for each visible text that overflows, is cut off, overlaps other text or is malformed.
local function findFaults(host: Host, root: Placed): { string }
	local function describe(node: any): string
		local path, ancestor = host.get(node, "Name"), host.parent(node)
		while ancestor and ancestor ~= root.box.node and node ~= root.box.node do
			path, ancestor = `{host.get(ancestor, "Name")}.{path}`, host.parent(ancestor)
		end
		local start = host.className(node):find("^Text") and host.get(node, "Text"):sub(1, 40):gsub("[^ -~]+", "?")
		return if start then `{path} ("{start}")` else path
	end
	local faults = {}
	local function report(node: any, problem: string)
		local fault = `{describe(node)} {problem}`
		if not table.find(faults, fault) then
			table.insert(faults, fault)
		end
	end
	checkTree(host, root, root.rect, false, report)
	checkOverlaps(host, root, report, describe)
	return faults
end

return findFaults
