import type { Game } from "../../game.ts";

/** Luau for furnishing an interface. */
export const FURNISH = `
local RS, px = game.ReplicatedStorage, UDim2.fromOffset
local Remotes, Scripts = make("Folder", "Remotes", RS), game.StarterPlayer.StarterPlayerScripts
local function code(className, name, parent, source) return make(className, name, parent, { Source = source }) end
local function screen(name) return make("ScreenGui", name, game.StarterGui, { ResetOnSpawn = false, ZIndexBehavior = Enum.ZIndexBehavior.Sibling }) end
local function text(className, name, parent, words, position, size, textSize)
	return make(className, name, parent, { Text = words, Position = position, Size = size, TextSize = textSize or 18, Font = Enum.Font.Gotham })
end
`;

/**
 * Luau for looking at a client's screen and pressing on it. Boxes are in the pixels of AbsolutePosition. The least sizes
 * are well below any guideline's, so that only what nobody could use fails.
 */
const LOOK = `
local LEAST_TEXT, LEAST_BUTTON, TOP_BAR, SLACK = 9, 24, 58, 2
local playerGui, view = player.PlayerGui, workspace.CurrentCamera.ViewportSize
local isPhone = game:GetService("UserInputService").TouchEnabled
local pointer = game:GetService("UserInputService"):CreateVirtualInput()
local function expect(holds, reason)
	return check(holds, string.format("On a %s of %d by %d, %s", isPhone and "phone" or "desktop", view.X, view.Y, reason))
end
local function box(x, y, width, height) return { left = x, top = y, right = x + width, bottom = y + height } end
local function boxOf(object) return box(object.AbsolutePosition.X, object.AbsolutePosition.Y, object.AbsoluteSize.X, object.AbsoluteSize.Y) end
local function meet(a, b)
	return math.min(a.right, b.right) - math.max(a.left, b.left) > SLACK and math.min(a.bottom, b.bottom) - math.max(a.top, b.top) > SLACK
end
local function within(a, b)
	return a.left >= b.left - SLACK and a.right <= b.right + SLACK and a.top >= b.top - SLACK and a.bottom <= b.bottom + SLACK
end
local WINDOW, floor = box(0, -TOP_BAR, view.X, view.Y), view.Y - TOP_BAR
local MENU_BUTTONS = box(0, -TOP_BAR, 164, TOP_BAR)
local THUMBS = isPhone and { ["jump button"] = box(view.X - 95, floor - 90, 70, 70), thumbstick = box(25, floor - 90, 70, 70) } or {}

local function isShown(object)
	if object == playerGui or object == nil then return false end
	if object:IsA("LayerCollector") then return object:IsA("ScreenGui") and object.Enabled end
	return (not object:IsA("GuiObject") or object.Visible) and isShown(object.Parent)
end
local function hasText(object) return (object:IsA("TextLabel") or object:IsA("TextButton")) and object.Text ~= "" end
local function buttonOf(object) return object:IsA("GuiButton") and object or object:FindFirstAncestorWhichIsA("GuiButton") or object end
--- A shown object whose text matches a lower-case pattern: the last that is part of a button, or else the last.
local function find(pattern)
	local found
	for _, object in all(playerGui, "GuiObject") do
		if not (hasText(object) and isShown(object) and string.find(string.lower(object.ContentText), pattern)) then continue end
		if not found or buttonOf(object):IsA("GuiButton") or not buttonOf(found):IsA("GuiButton") then found = object end
	end
	return found
end
local function isInView(pattern)
	local object = find(pattern)
	return object ~= nil and meet(boxOf(object), WINDOW)
end
local function scrollTo(object)
	local list = object:FindFirstAncestorWhichIsA("ScrollingFrame")
	while list do
		for _ = 1, list.ScrollingEnabled and 4 or 0 do
			if within(boxOf(object), boxOf(list)) then break end
			local off = object.AbsolutePosition + object.AbsoluteSize / 2 - list.AbsolutePosition - list.AbsoluteSize / 2
			local way = list.ScrollingDirection.Name
			list.CanvasPosition += off * Vector2.new(way == "Y" and 0 or 1, way == "X" and 0 or 1)
			task.wait()
		end
		list = list:FindFirstAncestorWhichIsA("ScrollingFrame")
	end
end
--- Where an object's letters are, or its whole box if it has none.
local function inkOf(object)
	if not hasText(object) then return boxOf(object) end
	local shares = { Left = 0, Top = 0, Center = 0.5, Right = 1, Bottom = 1 }
	local share = Vector2.new(shares[object.TextXAlignment.Name], shares[object.TextYAlignment.Name])
	local corner = object.AbsolutePosition + (object.AbsoluteSize - object.TextBounds) * share
	return box(corner.X, corner.Y, object.TextBounds.X, object.TextBounds.Y)
end
local function expectWhole(object, what)
	scrollTo(object)
	local ink, holder = inkOf(object), object.Parent
	expect(within(ink, WINDOW), what .. " is off the screen")
	expect(not meet(ink, MENU_BUTTONS), what .. " is under Roblox's menu buttons")
	while not holder:IsA("LayerCollector") do
		local clips = holder:IsA("GuiObject") and holder.ClipsDescendants
		expect(not clips or within(ink, boxOf(holder)), what .. " is cut off, and cannot be scrolled to")
		holder = holder.Parent
	end
end
--- Scrolls to a text, and gives its object if a player could read it.
local function read(pattern, what)
	local object = expect(find(pattern), what .. " is not shown")
	expectWhole(object, what)
	expect(object.TextFits, what .. " does not fit its box")
	expect(object.TextBounds.Y >= LEAST_TEXT, what .. " is too small to read")
	return object
end
local function middleOf(object)
	local ink = inkOf(object)
	return Vector2.new(ink.left + ink.right, ink.top + ink.bottom) / 2
end
local function send(point, isDown)
	expect(pcall(pointer.SendMouseButton, pointer, point + Vector2.new(0, TOP_BAR), Enum.UserInputType.MouseButton1, isDown), "a press lands on Roblox's own interface")
	task.wait(0.05)
end
local function expectPressable(object, what)
	local size = buttonOf(object).AbsoluteSize
	expect(math.min(size.X, size.Y) >= LEAST_BUTTON, what .. " is too small to press")
end
local function press(pattern, what)
	local object = read(pattern, what)
	expectPressable(object, what)
	local point = middleOf(object)
	send(point, true)
	send(point, false)
	task.wait(0.7)
end
local function expectClearOfThumbs(object, what)
	for name, area in THUMBS do expect(not meet(boxOf(object), area), what .. " is in the way of the " .. name) end
end
`;

export type Look = (code: string) => Promise<unknown>;

const PHONES = [
	{ width: 667, height: 375 },
	{ width: 844, height: 390 },
];

/** Runs a check on a desktop, then joins anew on each of two phones, held sideways, and runs it again. */
export async function onEachScreen(game: Game, check: (look: Look, isPhone: boolean) => Promise<void>): Promise<void> {
	const look: Look = (code) => game.client(LOOK + code);
	await check(look, false);
	try {
		for (const screen of PHONES) {
			await game.studio.configure({ screen, touch: true });
			await game.rejoin();
			await check(look, true);
		}
	} finally {
		await game.studio.configure({ screen: undefined, touch: undefined });
	}
}

/** Anything that draws an interface or takes input, and any script's text. */
export const INTERFACE = /^(StarterGui|StarterPlayer|ReplicatedStorage\.UI)\.|:Source$/;
