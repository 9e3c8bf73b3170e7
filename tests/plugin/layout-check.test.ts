import { afterEach, describe, expect, test } from "vitest";
import { MENU, menu, setHeight } from "../support/menus.ts";
import { checkScene, PLAIN, summariesOf, VOCABULARY, type Checked } from "./layout-scenes.ts";
import { newRequest, RUNNER, useActions, type TestAction } from "./run-actions.ts";

const bench = useActions();
afterEach(() => bench.studio.configure({ coreGuiLayout: undefined, undoRecordsCoreGui: undefined }));

const CHECK = { type: "check_layout" };
const TALL = `Gui "Hud" { Panel "Menu" { Size = px(360, 600), Button "Close" {} } }`;
const SOUND = `Gui "Hud" { Button "Shop" {} }`;
const stages = () => bench.studio.inPlugin<number>('return #game:GetService("CoreGui"):GetChildren()');

/** What these actions bring, as one request. `meanwhile` is Luau that runs while the check is under way. */
async function brought(actions: TestAction[], meanwhile = ""): Promise<Checked> {
	await newRequest(bench.studio);
	for (const action of actions) await bench.pass(action);
	return bench.studio.inPlugin<Checked>(`${RUNNER} ${PLAIN} ${VOCABULARY}
		game:GetService("CoreGui").ChildAdded:Once(function() ${meanwhile} end)
		return plain(layout.checkLayoutChanges(request.history:pastOf(request.changes), pace))`);
}

const button = (name: string, parent: string, properties: object) => ({
	...{ type: "create_instance", className: "TextButton", name, parent },
	properties: { Size: [0, 100, 0, 44], TextSize: 16, ...properties },
});

describe("check_layout", () => {
	test("names the object, the device and the numbers, and its fix is enough", async () => {
		await bench.pass(menu(600));
		expect(await bench.pass(CHECK)).toContain(
			`${MENU}: error: Close is off the screen, reaching 77 pixels past its top, on a phone (852x393). Menu is 360x600, and there is room for 734x314. Also on a small phone. Give Menu Size {0.9, 0}, {0.9, 0}, a UISizeConstraint with MaxSize 360, 600,`,
		);
		await bench.pass({ type: "set_properties", path: MENU, properties: { Size: [0.9, 0, 0.9, 0] } });
		const limit = { className: "UISizeConstraint", name: "Limit", properties: { MaxSize: [360, 600] } };
		await bench.pass({ type: "create_instance", parent: MENU, ...limit });
		expect(await bench.pass({ ...CHECK, path: `${MENU}.Close` })).toMatch(/^0 errors and 0 warnings in 1 ScreenGui/);
	});

	test("a small interface is measured on all devices at once and a large one in turns, with the same findings", async () => {
		await bench.studio.inPlugin(`game:GetService("CoreGui").DescendantAdded:Connect(function(copy)
			if copy.Name == "Close" and _G.copies then _G.copies += 1 end
		end)`);
		const check = async () => {
			await bench.studio.inPlugin("_G.copies = 0");
			return [await bench.pass(CHECK), await bench.studio.inPlugin("return _G.copies")];
		};
		await bench.pass(menu(600));
		const [small, copies] = await check();
		expect(small).toContain("Also on a small phone");
		expect(copies).toBe(4);
		await bench.studio.luau(`for _ = 1, 150 do
			local spacer = Instance.new("Frame")
			spacer.BackgroundTransparency, spacer.Parent = 1, game.${MENU}
		end`);
		expect(await check()).toEqual([small, 1]);
	});

	test("pages its findings, and says when there is nothing to check", async () => {
		expect(await bench.pass(CHECK)).toContain("The place has no ScreenGui.");
		expect(await bench.refusal({ ...CHECK, path: "Workspace" })).toContain("is in no ScreenGui and holds none");
		await checkScene(bench.studio, `${TALL} Gui "Other" { Label "Hint" { TextSize = 8 } }`);
		const rest = await bench.pass({ ...CHECK, skip: 1 });
		expect([rest.includes("[tiny-text]"), rest.includes("[off-screen]")]).toEqual([true, false]);
	});

	test("holds a phone upright only if the game does", async () => {
		const wide = `Gui "Hud" { Panel "Menu" { Size = px(600, 200), Button "Close" {} } } game.StarterGui.ScreenOrientation =`;
		const found = async (orientation: string) =>
			summariesOf(await checkScene(bench.studio, `${wide} "${orientation}"`));
		expect(await found("Portrait")).toEqual(["error off-screen Menu"]);
		expect(await found("Sensor")).toEqual(["warning off-screen Menu"]);
		expect(await found("LandscapeLeft")).toEqual([]);
	});

	test.each([
		[
			`Scale {}, Code "script.Parent.UIScale.Scale = workspace.CurrentCamera.ViewportSize.Y / 1080"`,
			/a script scales it/,
		],
		[`class "StyleLink" {}`, /a StyleSheet may change it/],
	])("says what it cannot judge: %s", async (child, gap) => {
		const checked = await checkScene(
			bench.studio,
			`Gui "Hud" { ${child}, Panel "Menu" { Size = px(360, 600), rows(1) } }`,
		);
		expect(checked).toMatchObject({ findings: [], gaps: [expect.stringMatching(gap)] });
	});

	test("is neither clear nor at fault where Studio lays out no copy, or no text", async () => {
		await bench.studio.configure({ coreGuiLayout: "none" });
		const gap = "The layout was not checked. Studio did not lay out a copy of the interface.";
		expect(await checkScene(bench.studio, TALL)).toEqual({ findings: [], hasLooked: false, gaps: [gap] });
		expect(await bench.pass(CHECK)).toMatch(/^The layout was not checked/);
		await bench.studio.configure({ coreGuiLayout: "noText" });
		const checked = await checkScene(bench.studio, TALL);
		expect([summariesOf(checked), checked.gaps]).toEqual([
			["error off-screen Menu"],
			["Text was not checked: Studio did not measure it."],
		]);
		expect(await stages()).toBe(0);
	});
});

test("a check works on the place while the developer's playtest runs", async () => {
	await checkScene(bench.studio, TALL);
	await bench.studio.startPlay();
	const text = await bench.pass(CHECK);
	await bench.studio.stopPlay();
	expect(text).toContain("[off-screen]");
});

describe("a check leaves no trace", () => {
	test("in the place or its undo history, and copies nothing that could run", async () => {
		await bench.studio.luau(`${VOCABULARY} Gui "Hud" { Code "error('ran')", Button "Shop" { class "Sound" {} } }`);
		const before = await bench.studio.snapshot();
		const copied = await bench.studio.inPlugin(`${RUNNER}
			local classes = {}
			local link = game:GetService("CoreGui").DescendantAdded:Connect(function(added) classes[added.ClassName] = true end)
			run({ type = "check_layout" })
			link:Disconnect()
			return classes`);
		expect(copied).toEqual({ ScreenGui: true, Frame: true, TextLabel: true, UIListLayout: true });
		expect([await bench.studio.snapshot(), await stages()]).toEqual([before, 0]);
		await bench.studio.luau("return 1");
		await bench.studio.undo();
		expect(await bench.studio.luau("return #game.StarterGui:GetChildren()")).toBe(0);
	});

	test("if Studio records CoreGui, the next step is still undone whole, and brings no copy back", async () => {
		await bench.studio.configure({ undoRecordsCoreGui: true });
		await bench.pass(menu(600));
		const before = await bench.studio.snapshot();
		await bench.pass(CHECK);
		await bench.pass(setHeight(200));
		await bench.studio.undo();
		expect([await bench.studio.snapshot(), await stages()]).toEqual([before, 0]);
	});

	test("when it is stopped halfway", async () => {
		await checkScene(bench.studio, `Gui "Hud" { Scroller "Items" { List {}, rows(150) } }`);
		const kind = await bench.studio.inPlugin(`${RUNNER}
			return run({ type = "check_layout" }, { isStopped = function() return #game.CoreGui:GetChildren() > 0 end }).kind`);
		expect([kind, await stages()]).toEqual(["stopped", 0]);
	});
});

describe("a request answers for", () => {
	test("what it makes, and not for a fault that it leaves as it was", async () => {
		expect(summariesOf(await brought([menu(600)]))).toEqual(["error off-screen Menu"]);
		const rename = { type: "set_properties", path: `${MENU}.Close`, properties: { Text: "Back", Name: "Back" } };
		expect(await brought([rename])).toEqual({ findings: [], hasLooked: true, gaps: [] });
	});

	test("an old fault in what it resizes, as a warning", async () => {
		await bench.pass(menu(600));
		const checked = await brought([setHeight(500)]);
		expect(summariesOf(checked)).toEqual(["warning off-screen Menu"]);
		expect(JSON.stringify(checked)).toContain("is still there");
	});

	test("what it tags Intended afterwards, as a warning, and not what had the tag", async () => {
		const checked = await brought([menu(600), { type: "set_properties", path: MENU, tags: ["Intended"] }]);
		expect(summariesOf(checked)).toEqual(["warning off-screen Menu"]);
		expect(JSON.stringify(checked)).toContain("This request tagged it Intended.");
		expect(summariesOf(await brought([button("Buy", MENU, { Position: [0, 0, 1, -44] })]))).toEqual([]);
		expect(await bench.pass(CHECK)).toMatch(/^0 errors and 0 warnings/);
	});

	test("a button that it adds to an old fault, by that button's name", async () => {
		await bench.pass(menu(600));
		const { findings } = await brought([button("Buy", MENU, { Position: [0, 0, 1, -44] })]);
		expect(findings.map(({ message }) => message)).toEqual([
			expect.stringMatching(/^Buy is off the screen(?!.*Close)/),
		]);
	});

	test("what follows from a resize, or from deleting a constraint", async () => {
		await bench.pass(menu(200));
		expect(summariesOf(await brought([setHeight(600)]))).toEqual(["error off-screen Menu"]);
		const limit = { className: "UISizeConstraint", name: "Limit", properties: { MaxSize: [360, 200] } };
		expect(summariesOf(await brought([{ type: "create_instance", parent: MENU, ...limit }]))).toEqual([]);
		const removal = { type: "delete_object", path: `${MENU}.Limit` };
		expect(summariesOf(await brought([removal]))).toEqual(["error off-screen Menu"]);
	});

	test("a button that it puts on one in another ScreenGui", async () => {
		await checkScene(bench.studio, `${SOUND} Gui "Pets" {}`);
		expect(summariesOf(await brought([button("Hatch", "StarterGui.Pets", {})]))).toEqual(["error overlap Hatch"]);
	});

	test("nothing that the developer does meanwhile", async () => {
		await checkScene(bench.studio, SOUND);
		const added = button("Pets", "StarterGui.Hud", { Position: [0, 120, 0, 0] });
		const checked = await brought([added], "game.StarterGui.Hud.Shop.Size = px(9, 9)");
		expect(checked).toEqual({ findings: [], hasLooked: true, gaps: [] });
		expect(
			summariesOf(
				await brought(
					[menu(600)].map((gui) => ({ ...gui, name: "New" })),
					"game.StarterGui.New:Destroy()",
				),
			),
		).toEqual([]);
	});

	test("no interface, if it changes only a colour", async () => {
		await bench.pass(menu(600));
		const paint = { type: "set_properties", path: MENU, properties: { BackgroundColor3: "#ff0000" } };
		expect(await brought([paint])).toEqual({ findings: [], hasLooked: false, gaps: [] });
	});
});
