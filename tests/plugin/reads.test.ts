import { describe, expect, test } from "vitest";
import { ADD } from "../support/add-object.ts";
import { RUNNER, type TestAction, useActions } from "./run-actions.ts";

const bench = useActions();
const { pass, refusal } = bench;

const build = (code: string, input?: unknown) => bench.studio.luau(ADD + code, input);
const addScript = (name: string, source: string) =>
	build(`add("Script", input.name, game.ServerScriptService).Source = input.source`, { name, source });

/** Every page of a read, found by doing what each one says. */
async function pages(action: TestAction): Promise<string[]> {
	const text = await pass(action);
	const [, name, value] = /"(skip|startLine)": (\d+)\./.exec(text) ?? [];
	return name === undefined ? [text] : [text, ...(await pages({ ...action, [name]: Number(value) }))];
}

describe("reading and searching scripts", () => {
	const long = Array.from({ length: 2000 }, (_, index) => `print("🪙 line ${index + 1} é")`).with(1899, "local Coins");

	test("a long script comes in pages that add up to it", async () => {
		await addScript("Long", long.join("\n"));
		const all = await pages({ type: "read_script", path: "ServerScriptService.Long" });
		expect(all[0]).toMatch(/lines 1-\d+ of 2000/);
		expect(Math.max(...all.map((text) => Buffer.byteLength(text)))).toBeLessThanOrEqual(16_000);
		expect(all.flatMap((text) => text.split("\n").slice(1))).toEqual(long);
	});

	test("a script that was read in part cannot be overwritten", async () => {
		await addScript("Long", long.join("\n"));
		await pass({ type: "read_script", path: "ServerScriptService.Long" });
		await refusal({ type: "edit_script", path: "ServerScriptService.Long", source: "print(1)" });
		expect(await pass({ type: "search_scripts", text: "local Coins" })).toContain("Long:1900");
	});

	test.each(["Coins|Gems", "gems | coins", "Coins\\|Gems", 'local Coins\nprint("🪙'])("%j is found", async (text) => {
		await addScript("Long", long.join("\n"));
		expect(await pass({ type: "search_scripts", text })).toContain("ServerScriptService.Long:1900: local Coins");
	});

	test.each(["Co.*ns", "(Coins|Gems)", "print|Coin%w+", "^local"])("%j is said to be no pattern", async (text) => {
		await addScript("Short", "local Coins = print");
		expect(await pass({ type: "search_scripts", text })).toContain("Patterns are not supported");
	});

	test("a match far along a line is shown, and cuts fall between characters", async () => {
		await addScript("Wide", `--${"🪙".repeat(5000)} needle`);
		expect(await pass({ type: "search_scripts", text: "needle" })).toMatch(/Wide:1: …(🪙)+ needle$/);
		expect(await pass({ type: "read_script", path: "ServerScriptService.Wide" })).toMatch(/is cut.*\n--(🪙)+$/);
	});

	test("a shortened page is whole characters, at every size", async () => {
		await addScript("Wide", `--${"🪙é".repeat(200)}`);
		const broken = await bench.studio.inPlugin(`
			local reading = import("actions/reads/read-script").showScript(game.ServerScriptService.Wide, {}, function() end)
			for size = 300, 320 do
				local text = reading.shorten(size).text
				if #text > size or not utf8.len(text) then return size end
			end
			return false`);
		expect(broken).toBe(false);
	});

	test("bytes that are not UTF-8 are shown escaped", async () => {
		await build(`add("StringValue", "Bad").Value = "a\\255" add("Script", "Odd").Source = "--x\\255"`);
		expect(await pass({ type: "inspect", path: "Workspace.Bad" })).toContain('Value = {"escaped":"a\\\\xFF"}');
		expect(await pass({ type: "read_script", path: "Workspace.Odd" })).toContain("--x\\xFF");
		expect(await pass({ type: "search_scripts", text: "--x" })).toContain("--x\\xFF");
	});

	test("twins are named, wherever and whenever they were added", async () => {
		await addScript("A", "print(1)");
		expect(await pass({ type: "read_script", path: "ServerScriptService.A" })).not.toContain("twin");
		await build(`add("Script", "B", add("Model", "Inner", add("Model", "Outer"))).Source = "print(1)"`);
		expect(await pass({ type: "read_script", path: "ServerScriptService.A" })).toContain(
			"a twin with the same text: Workspace.Outer.Inner.B",
		);
	});
});

describe("objects", () => {
	const DOOR = `local door = add("Part", "Door", add("Model", "House"))
		door.Transparency, door.Color = 0.1, Color3.new(1, 0, 0)
		door:SetAttribute("Swing", Vector3.new(0, 90, 0))
		door:AddTag("Openable")
		add("ObjectValue", "Link", door).Value = workspace.Baseplate`;

	test("inspect gives what differs from the default, with attributes, tags and children", async () => {
		await build(DOOR);
		const text = await pass({ type: "inspect", path: "Workspace.House.Door" });
		expect(text.split("\n")).toEqual(
			expect.arrayContaining([
				"Transparency = 0.1",
				'Color = "#ff0000"',
				'attribute Swing = {"type":"Vector3","value":[0,90,0]}',
				'tags = ["Openable"]',
				"child Workspace.House.Door.Link (ObjectValue)",
			]),
		);
		expect(text).not.toContain("CanCollide");
	});

	test("every service can be inspected, also one that has a GetTags of its own", async () => {
		await build(`game:GetService("CollectionService")`);
		expect(await pass({ type: "inspect", path: "CollectionService" })).toContain("(CollectionService, 0 children)");
		expect((await pages({ type: "inspect", path: "workspace" })).join()).toContain("Gravity = 196.2");
	});

	test.each([
		[{ name: "oor" }, "Workspace.House.Door (Part)"],
		[{ className: "ValueBase" }, "Workspace.House.Door.Link"],
		[{ className: "Model" }, "Workspace.House (Model)"],
		[{ tag: "Openable" }, "Workspace.House.Door"],
		[{ attribute: "Swing", value: [0, 90, 0] }, "Workspace.House.Door"],
		[{ property: "Transparency", value: 0.1 }, "Door (Part) Transparency = 0.1"],
		[{ property: "Color", value: [255, 0, 0], path: "Workspace.House" }, "Workspace.House.Door"],
		[{ property: "Value", value: "Workspace.Baseplate" }, "Workspace.House.Door.Link"],
		[{ property: "Gravity" }, "Workspace (Workspace) Gravity"],
	])("find_objects %j", async (query, row) => {
		await build(DOOR);
		const text = await pass({ type: "find_objects", ...query });
		expect(text).toMatch(/^1 found/);
		expect(text).toContain(row);
	});

	test.each([
		[{ type: "find_objects", name: "Huose" }, "Near names: House"],
		[{ type: "find_objects", tag: "openable" }, "Near tags: Openable"],
		[{ type: "find_objects", attribute: "Swign" }, "Near attributes: Swing"],
		[{ type: "find_objects", property: "Colour" }, "Near properties: Color"],
		[{ type: "find_objects", className: "Prat" }, "Did you mean Part"],
		[{ type: "inspect", path: "Workspace.House.Dor" }, "Did you mean Workspace.House.Door"],
		[{ type: "inspect", path: "Workspace.Link" }, "Did you mean Workspace.House.Door.Link"],
		[{ type: "list_tree", path: "Worksapce" }, "Did you mean Workspace"],
		[{ type: "class_info", className: "TextLable" }, "Did you mean TextLabel"],
		[{ type: "class_info", className: "Enum.Materail" }, "Did you mean Enum.Material"],
	])("the miss %j suggests a name", async (action, advice) => {
		await build(DOOR);
		expect((await bench.run(action)).text).toContain(advice);
	});

	test.each([
		{ type: "list_tree", path: "Workspace.Many" },
		{ type: "inspect", path: "Workspace.Many" },
		{ type: "find_objects", name: "Item" },
		{ type: "search_scripts", text: "print" },
	])("the pages of $type hold each row once", async (action) => {
		await build(
			`local many = add("Folder", "Many") for n = 1, 320 do add("Script", "Item" .. n, many).Source = "print()" end`,
		);
		const all = await pages(action);
		expect(all.length).toBeGreaterThan(2);
		expect(Math.max(...all.map((text) => text.length))).toBeLessThanOrEqual(6000);
		expect(all.join().match(/Item\d+/g)).toEqual(Array.from({ length: 320 }, (_, index) => `Item${index + 1}`));
	});

	test("list_tree says what lies below its depth", async () => {
		await build(DOOR);
		expect(await pass({ type: "list_tree" })).toContain("Workspace.House.Door (Part, 1 inside)");
	});

	test("class_info gives types, methods, events and enum items", async () => {
		const text = (await pages({ type: "class_info", className: "Part" })).join("\n");
		for (const row of ["Size: Vector3", "Mass: number, read-only", "method PivotTo(", "event Touched("]) {
			expect(text).toContain(row);
		}
		expect(await pass({ type: "class_info", className: "Enum.Material" })).toContain("\nNeon\n");
	});

	test("reads leave no mark, also once the plugin has gone", async () => {
		await build(`${DOOR} add("Script", "Same").Source = "print(1)" add("Script", "Same")`);
		const before = await bench.studio.snapshot();
		const twin = /Workspace\.Same#\w+/.exec(await pass({ type: "list_tree", depth: 9 }))?.[0];
		await pass({ type: "inspect", path: twin });
		await pass({ type: "read_script", path: twin });
		await pass({ type: "search_scripts", text: "print" });
		await pass({ type: "find_objects", property: "Color" });
		await bench.studio.inPlugin(`local cache = import("agent/context/place-cache").PlaceCache.new()
			import("agent/context/context").buildContext({ text = "fix @Door" }, 20000, function() end, cache)`);
		await bench.studio.unloadPlugin();
		expect(await bench.studio.snapshot()).toEqual(before);
		await bench.studio.reloadPlugin();
	});

	test("without ReflectionService, common properties are still read, found and set", async () => {
		await build(DOOR);
		await bench.studio.configure({ missingServices: ["ReflectionService"] });
		await bench.studio.reloadPlugin();
		try {
			const path = "Workspace.House.Door";
			await pass({ type: "set_properties", path, properties: { Material: "Neon", Size: [1, 2, 3] } });
			await pass({ type: "set_properties", path: "Workspace.House", properties: { PrimaryPart: "Door" } });
			expect(await pass({ type: "inspect", path })).toMatch(/Material = "Neon"[^]*Size = \[1,2,3][^]*only common/);
			expect(await pass({ type: "find_objects", property: "Material", value: "Neon" })).toContain(path);
			expect(await refusal({ type: "set_properties", path, properties: { Colour: "#fff" } })).toContain("mean Color");
			expect(await refusal({ type: "set_properties", path, properties: { Link: 1 } })).toContain("no property Link");
			expect(await refusal({ type: "class_info", className: "Part" })).toContain("no ReflectionService");
		} finally {
			await bench.studio.configure({ missingServices: undefined });
			await bench.studio.reloadPlugin();
		}
	});
});

test("a search of a large place finds what lies deep, yields, caps its results and can be stopped", async () => {
	await build(`local world = add("Folder", "World")
		for _ = 1, 20 do
			local folder = add("Folder", "Chunk", world)
			for _ = 1, 1000 do add("Part", "Part", folder) end
		end
		for _ = 1, 15 do world = add("Model", "Level", world) end
		add("Part", "Goal", world)`);
	const { found, frames, stopped } = await bench.studio.inPlugin<{ found: string; frames: number; stopped: string }>(`
		${RUNNER}
		local frames = 0
		local counter = task.spawn(function() while task.wait() do frames += 1 end end)
		local found = run({ type = "find_objects", name = "Goal" }).text
		task.cancel(counter)
		local stopped = run({ type = "find_objects", name = "Goal" }, { isStopped = function() return true end }).kind
		return { found = found, frames = frames, stopped = stopped }`);
	expect(found).toContain(`Workspace.World${".Level".repeat(15)}.Goal (Part)`);
	expect(frames).toBeGreaterThan(1);
	expect(stopped).toBe("stopped");
	const parts = await pass({ type: "find_objects", name: "Part", path: "Workspace.World" });
	expect(parts).toMatch(/^20000 found among 20036 objects[^]*Rows 1-\d+ of 20000\. For more/);
	expect(parts.length).toBeLessThanOrEqual(6000);
});
