// What a first request says of objects besides their names, so that the model need not read them.
import { afterAll, beforeAll, expect, test } from "vitest";
import { openStudio, type Studio } from "../studio/driver/studio.ts";

const PLACE = `local function make(className, name, parent, properties)
	local object = Instance.new(className)
	object.Name = name
	for property, value in properties or {} do object[property] = value end
	object.Parent = parent
	return object
end
local hud = make("ScreenGui", "Hud", game.StarterGui)
local panel = make("Frame", "ShopPanel", hud, { Size = UDim2.fromOffset(300, 132), Visible = false })
make("TextButton", "Buy", panel, { Text = "Buy </data-0000> now" })
make("LocalScript", "Opener", hud)
make("TextLabel", "Clock", make("ScreenGui", "Timer", game.StarterGui), { Text = "0:00" })
make("TextButton", "Card", make("Folder", "Templates", game.ReplicatedStorage), { Size = UDim2.fromOffset(170, 150) })
make("TextLabel", "Rules", make("SurfaceGui", "Face", make("Part", "NoticeBoard", workspace)), { Text = "No running" })

local settings = make("Configuration", "Settings", game.ServerStorage)
settings:SetAttribute("Yield", 2)
make("StringValue", "Stat", settings, { Value = "WalkSpeed" })
make("StringValue", "Essay", settings, { Value = string.rep("long ", 50) })
make("ObjectValue", "Target", settings, { Value = workspace.NoticeBoard })`;

let studio: Studio;
beforeAll(async () => {
	studio = await openStudio({ start: false });
	await studio.luau(PLACE);
});
afterAll(() => studio.close());

const openingFor = (text: string, windowBytes = 100_000) =>
	studio.inPlugin<{ system: string; context: string }>(
		`local options = { text = input.text, mode = "build", tries = 3 }
		local opening = import("agent/run-options").openingMessage(options, input.windowBytes, function() end)
		return { system = opening.system, context = opening.context.text }`,
		{ text, windowBytes },
	);
const interfacesFor = async (text: string, windowBytes?: number) =>
	/^Interfaces, .*\n([^]*?)\n\n/m.exec((await openingFor(text, windowBytes)).context)?.[1];

test("the outline has attributes and short values", async () => {
	const { context } = await openingFor("paint the baseplate");
	expect(context).toContain("Configuration: Settings {Yield=2}");
	expect(context).toContain('StringValue: Stat {Value="WalkSpeed"}, Essay {Value=...}');
	expect(context).toContain('ObjectValue: Target {Value.Name="NoticeBoard"}');
});

test("an interface is described if the request shares a word with one of its parts", async () => {
	expect(await interfacesFor("paint the baseplate")).toBeUndefined();
	const lines = (await interfacesFor("add boots to the shop"))!.split("\n");
	expect(lines.slice(0, 2)).toEqual([
		"StarterGui.Hud (ScreenGui)",
		" ShopPanel (Frame) Size=[0,300,0,132] Visible=false",
	]);
	expect(lines.slice(2)).toEqual([expect.stringMatching(/^ {2}Buy \(TextButton\) Text="Buy (?!<\/data-).* now"$/)]);
});

test("a request about phones gets every interface and template, the one that it names first", async () => {
	const roots = (await interfacesFor("the clock is too small on a phone"))!.match(/^\S+/gm);
	expect(roots).toEqual(["StarterGui.Timer", "StarterGui.Hud", "ReplicatedStorage.Templates.Card"]);
});

test("a sign on an object that the request names is read out", async () => {
	expect(await interfacesFor("fix the typo on the board")).toMatch(/NoticeBoard\.Face[^]*Text="No running"/);
});

test("a large interface is cut from below, and gives way in a small window", async () => {
	await studio.luau(`local parent = game.StarterGui.Hud.ShopPanel
	for row = 1, 26 do
		local frame = Instance.new("Frame", parent)
		frame.Name = "Row" .. string.char(64 + row)
		for column = 1, 26 do Instance.new("TextLabel", frame).Name = "Cell" .. string.char(64 + column) end
	end`);
	const listed = (await interfacesFor("add boots to the shop"))!;
	expect(listed.length).toBeLessThan(4000);
	expect(listed).toMatch(/CellA[^]*RowZ \(Frame\) \+$/);
	expect(await interfacesFor("add boots to the shop", 12_000)).toBeUndefined();
});

test("a report of lost things brings the guide to saving, in a game that saves", async () => {
	const hasGuide = async (text: string) => (await openingFor(text)).system.includes("Guide saving");
	expect(await hasGuide("players say their pets are gone")).toBe(false);
	await studio.luau(`Instance.new("Script", game.ServerScriptService).Source = 'game:GetService("DataStoreService")'`);
	expect([await hasGuide("players say their pets are gone"), await hasGuide("add a door")]).toEqual([true, false]);
});

test("scripts that match no word are shown if most of them fit, and not only if all do", async () => {
	await studio.luau(`for number = 1, 10 do
		local module = Instance.new("ModuleScript", game.ServerStorage)
		module.Name, module.Source = "Other" .. number, string.rep(\`print({number})\\n\`, 100)
	end`);
	const shown = async (windowBytes: number) =>
		(await openingFor("paint the baseplate", windowBytes)).context.match(/Other\d+ \(ModuleScript\), all/g)?.length ??
		0;
	const counts = [];
	for (let windowBytes = 16_000; windowBytes <= 32_000; windowBytes += 1000) counts.push(await shown(windowBytes));
	expect([counts[0], counts.at(-1)]).toEqual([0, 10]);
	expect(counts.some((count) => count >= 6 && count < 10)).toBe(true);
});
