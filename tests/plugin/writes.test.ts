import { afterEach, beforeEach, expect, test } from "vitest";
import { type TestAction, useActions } from "./run-actions.ts";

const bench = useActions();
const value = (expression: string) => bench.studio.luau<string>(`return tostring(${expression})`);
const set = (path: string, properties: object) => ({ type: "set_properties", path, properties });
const CAR = "Workspace.Car";

beforeEach(() =>
	bench.pass({
		type: "create_instance",
		className: "Model",
		name: "Car",
		parent: "Workspace",
		properties: { PrimaryPart: "Body", Pivot: [0, 5, 0] },
		attributes: { Speed: 3 },
		tags: ["Vehicle"],
		children: [
			{ className: "Part", name: "Body", children: [{ className: "Script", name: "Drive", source: "go()" }] },
			{ className: "Part", name: "Wheel", properties: { Position: [2, 0, 0] } },
			{ className: "WeldConstraint", properties: { Part0: "Body", Part1: "Wheel" } },
		],
	}),
);
afterEach(() => bench.studio.configure({ recordingsRefused: undefined }));

test("a nested creation lands with its references, pivot, attributes, tags and scripts", async () => {
	expect(await value("workspace.Car.Wheel.Position")).toBe("2, 5, 0");
	expect(await value("workspace.Car.WeldConstraint.Part1 == workspace.Car.Wheel")).toBe("true");
	expect(await value("workspace.Car.Body.Drive.Source")).toBe("go()");
	expect(await value('workspace.Car:HasTag("Vehicle") and workspace.Car:GetAttribute("Speed")')).toBe("3");
});

test("many objects are changed at once, and what Studio kept is reported", async () => {
	const paths = [`${CAR}.Body`, `${CAR}.Wheel`];
	const report = await bench.pass({ type: "set_properties", paths, properties: { Size: [9999, 1, 1] }, tags: ["Big"] });
	expect(report).toContain("Size = [2048,1,1], tag Big = present");
	expect(await value('#game:GetService("CollectionService"):GetTagged("Big")')).toBe("2");
	await bench.pass({ type: "set_properties", path: CAR, removeAttributes: ["Speed"], removeTags: ["Vehicle"] });
	expect(await value("next(workspace.Car:GetAttributes()) or next(workspace.Car:GetTags())")).toBe("nil");
});

test("an object is moved and renamed in one step", async () => {
	const report = await bench.pass({ type: "move_object", path: CAR, parent: "ServerStorage", name: "Car.001" });
	expect(report).toBe('Now at ServerStorage["Car.001"].');
});

test("copies are numbered and spaced, and refer to their own parts", async () => {
	await bench.pass({ type: "clone_object", path: CAR, name: "Car{n}", count: 2, offset: [10, 0, 0] });
	expect(await value("workspace.Car2.Wheel.Position")).toBe("22, 5, 0");
	expect(await value("workspace.Car2.PrimaryPart == workspace.Car2.Body")).toBe("true");
});

const nested = (child: object) => ({
	type: "create_instance",
	className: "Folder",
	parent: "Workspace",
	children: [{ className: "Folder", children: [child] }],
});

test.each<[string, TestAction]>([
	["no property Colour", nested({ className: "Part", properties: { Colour: [1, 0, 0] } })],
	["Nowhere", nested({ className: "ObjectValue", properties: { Value: "Workspace.Nowhere" } })],
	["ine 1", nested({ className: "Script", properties: { Source: "if then" } })],
	["takes no Parent", nested({ className: "Part", properties: { Parent: "ServerStorage" } })],
	["Only a script has a source", nested({ className: "Part", source: "go()" })],
	["exists already", { type: "create_script", name: "Drive", parent: `${CAR}.Body`, source: "stop()" }],
	["ine 1", set(`${CAR}.Body.Drive`, { Name: "Renamed", Source: "if then" })],
	["into itself", set(CAR, { Name: "Renamed", Parent: `${CAR}.Body` })],
	["part of every place", set("Workspace.Terrain", { Parent: null })],
	["part of every place", set("Lighting", { Name: "Sky" })],
	["part of every place", { type: "delete_object", paths: [CAR, "Lighting"] }],
	["Nowhere", { type: "move_object", paths: [CAR, "Workspace.Nowhere"], parent: "ServerStorage" }],
	["no property Anchored", { type: "set_properties", paths: [`${CAR}.Body`, CAR], properties: { Anchored: true } }],
	["inside its model", { ...set(CAR, { Name: "Renamed", Pivot: [9, 9, 9], PrimaryPart: "Workspace.Terrain" }) }],
	["RBX", { ...set(`${CAR}.Body`, { BrickColor: "Really red" }), attributes: { RBXSecret: 1 } }],
	["edit_script", { type: "clone_object", path: `${CAR}.Body.Drive`, properties: { Source: "stop()" } }],
	["holds 100 bytes", { type: "clone_object", path: CAR, count: 10, name: `${"x".repeat(99)}{n}` }],
	["broken", { type: "run_code", code: 'workspace.Car.Body.Drive.Source = "if then"' }],
	[
		"boom",
		{
			type: "run_code",
			code: `local car = workspace.Car
			local body = car.Body
			body.Parent, body.Color = workspace, Color3.new(1, 0, 0)
			car.Parent = body
			car:SetAttribute("Speed", nil)
			error("boom")`,
		},
	],
])("a refusal that says %j leaves the place as it was, with no recording open", async (cause, action) => {
	const before = await bench.studio.snapshot();
	expect(await bench.refusal(action)).toContain(cause);
	expect(await bench.studio.snapshot()).toEqual(before);
	expect(await bench.studio.inPlugin('return game:GetService("ChangeHistoryService"):IsRecordingInProgress()')).toBe(
		false,
	);
});

const EVERY_WRITE: [TestAction, string[]][] = [
	[set(`${CAR}.Wheel`, { Anchored: true, Parent: null }), ["delete"]],
	[set(`${CAR}.Body.Drive`, { Source: "stop()" }), ["edit"]],
	[{ type: "edit_script", path: `${CAR}.Body.Drive`, source: "stop()" }, ["edit"]],
	[{ type: "delete_object", path: CAR }, ["delete"]],
	[{ type: "run_code", code: "workspace.Car.Parent = nil" }, ["code"]],
	[{ type: "move_object", path: CAR, name: "Van" }, []],
	[{ type: "clone_object", path: CAR }, []],
	[{ type: "create_gui", name: "Hud", source: "go()" }, []],
	[{ type: "create_script", name: "New", parent: CAR, source: "go()" }, []],
	[{ type: "create_instance", className: "Part", parent: CAR }, []],
];

test("no write lands when only reading, when declined, or when Studio gives no recording", async () => {
	const before = await bench.studio.snapshot();
	for (const [action, asked] of EVERY_WRITE) {
		expect(await bench.run(action, { readOnly: true })).toMatchObject({ kind: "read-only", asked: [] });
		if (asked.length > 0)
			expect(await bench.run(action, { approve: false })).toMatchObject({ kind: "declined", asked });
	}
	await bench.studio.configure({ recordingsRefused: true });
	expect((await bench.run({ type: "delete_object", path: CAR })).kind).toBe("blocked");
	expect(await bench.studio.snapshot()).toEqual(before);
});

test("CollectionService, whose own tag methods take an instance, is tagged and searched like any object", async () => {
	await bench.pass({ type: "set_properties", path: "CollectionService", tags: ["Odd"] });
	expect(await value('game:GetService("CollectionService"):GetTagged("Odd")[1].ClassName')).toBe("CollectionService");
	const matches = `return import("actions/reads/object-test").createObjectTest({ tag = "Odd" }, {})(game:GetService("CollectionService"))`;
	expect(await bench.studio.inPlugin(matches)).toBe(true);
	await bench.pass({ type: "set_properties", path: "CollectionService", removeTags: ["Odd"] });
	expect(await value('#game:GetService("CollectionService"):GetTagged("Odd")')).toBe("0");
});

test("code starts in a resumption of its own, so that a script timeout cannot end its supervisor", async () => {
	const status = await bench.studio.inPlugin(`local supervisor = coroutine.running()
		local function chunk() return coroutine.status(supervisor) end
		return import("studio/execute/run-chunk").runChunk(chunk, function() return false end).returned`);
	expect(status).toBe("suspended");
});
