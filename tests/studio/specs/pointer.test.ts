import { afterAll, beforeEach, expect, test } from "vitest";
import type { Input } from "../driver/live.ts";
import { openStudio } from "../driver/studio.ts";

const studio = await openStudio({ start: false, size: { width: 400, height: 400 } });
afterAll(() => studio.close());
await studio.inPlugin(`_G.gui = plugin:CreateDockWidgetPluginGuiAsync("Test", DockWidgetPluginGuiInfo.new(Enum.InitialDockState.Float, true))
_G.gui.ZIndexBehavior = Enum.ZIndexBehavior.Sibling`);
beforeEach(() => studio.inPlugin("_G.gui:ClearAllChildren() _G.heard = {}"));

const scene = (code: string) =>
	studio.inPlugin(`local function add(className, name, properties, parent)
	local object = Instance.new(className)
	object.Name, object.Size = name, UDim2.fromOffset(100, 100)
	for key, value in properties do object[key] = value end
	object.MouseEnter:Connect(function() table.insert(_G.heard, "enter " .. name) end)
	if object:IsA("GuiButton") then
		object.Activated:Connect(function(_, count) table.insert(_G.heard, name .. count) end)
	end
	object.Parent = parent or _G.gui
	return object
end
${code}
task.wait() task.wait()`);
const click = (x: number, y: number, clicks = 1): Input[] => [
	{ kind: "down", x, y, clicks },
	{ kind: "up", x, y },
];
const key = (name: string, more = {}): Input => ({ kind: "key", name, ...more });
const heard = () => studio.inPlugin<string[]>("task.wait() return _G.heard");

test("the frontmost button takes a click, through any frame, and all of them hear the mouse come", async () => {
	await scene(
		`add("TextButton", "Top", { ZIndex = 2 }) add("TextButton", "Under", {}) add("Frame", "Glass", { ZIndex = 3, Active = true })`,
	);
	await studio.input(...click(50, 50), ...click(50, 50, 2));
	expect((await heard()).sort()).toEqual(["Top0", "Top1", "enter Glass", "enter Top", "enter Under"]);
});

test.each([
	[
		"clipped",
		`add("TextButton", "B", {}, add("Frame", "F", { ClipsDescendants = true, Size = UDim2.fromOffset(9, 9) }))`,
	],
	[
		"inside a frame that is not interactable",
		`add("TextButton", "B", {}, add("Frame", "F", { Interactable = false }))`,
	],
	["hidden", `add("TextButton", "B", { Visible = false })`],
])("a button hears nothing when %s", async (_, code) => {
	await scene(code);
	await studio.input(...click(50, 50));
	expect((await heard()).join()).not.toContain("B");
});

test("a button that is not interactable leaves the click to the one behind it", async () => {
	await scene(`add("TextButton", "B", {}) add("TextButton", "Off", { Interactable = false, ZIndex = 2 })`);
	await studio.input(...click(50, 50));
	expect(await heard()).toEqual(["enter B", "B0"]);
});

test("a release elsewhere is no click, though Activated fires", async () => {
	await scene(`add("TextButton", "B", {}).MouseButton1Click:Connect(function() table.insert(_G.heard, "click") end)`);
	await studio.input({ kind: "down", x: 50, y: 50 }, { kind: "up", x: 150, y: 50 });
	expect(await heard()).toEqual(["enter B", "B0"]);
});

test("the wheel, the thumb and the track scroll a frame", async () => {
	await scene(`add("TextButton", "B", {}, add("ScrollingFrame", "S", { CanvasSize = UDim2.fromOffset(0, 400) }))`);
	const after = async (...events: Input[]) => {
		await studio.input(...events);
		return studio.inPlugin("return _G.gui.S.CanvasPosition.Y");
	};
	expect(await after({ kind: "wheel", x: 50, y: 50, dx: 0, dy: 20 })).toBe(20);
	const drag: Input[] = [
		{ kind: "down", x: 95, y: 10 },
		{ kind: "move", x: 300, y: 35 },
		{ kind: "up", x: 300, y: 35 },
	];
	expect(await after(...drag)).toBe(120);
	expect(await after(...click(95, 90))).toBe(220);
});

test("a TextBox is edited at its cursor, by whole characters", async () => {
	await scene(`add("TextBox", "T", { Text = "one two", ClearTextOnFocus = false, MultiLine = true, TextSize = 14,
		TextXAlignment = Enum.TextXAlignment.Left, TextYAlignment = Enum.TextYAlignment.Top })`);
	const after = async (...events: Input[]) => {
		await studio.input(...events);
		return studio.inPlugin("local box = _G.gui.T return { box.Text, box.CursorPosition, box.SelectionStart }");
	};
	expect(await after(...click(35, 5, 2))).toEqual(["one two", 8, 5]);
	expect(await after({ kind: "text", text: "é👨‍👩‍👧" }, key("Backspace"))).toEqual(["one é", 7, -1]);
	expect(await after(key("ArrowLeft", { word: true }), key("Enter"))).toEqual(["one \né", 6, -1]);
	expect(await after(key("ArrowUp", { shift: true }))).toEqual(["one \né", 1, 6]);
	expect((await studio.watch()).focus).toMatchObject({ selected: "one \n" });
	await studio.inPlugin("_G.gui.T.TextEditable = false");
	expect(await after(key("Delete"))).toEqual(["one \né", 1, 6]);
	expect(await after(...click(300, 300))).toEqual(["one \né", -1, -1]);
});
