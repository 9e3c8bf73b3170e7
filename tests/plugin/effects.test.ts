import { beforeEach, describe, expect, test } from "vitest";
import { RUNNER, useActions, type TestAction } from "./run-actions.ts";

const bench = useActions();

const set = (path: string, properties: object) => ({ type: "set_properties", path, properties });
const move = (path: string, to: object) => ({ type: "move_object", path, ...to });
const clone = (path: string, more: object = {}) => ({ type: "clone_object", path, ...more });
const edit = (path: string, source: string) => ({ type: "edit_script", path, source, verbatim: true });
const create = (className: string, name: string, parent: string, more: object = {}) => ({
	type: "create_instance",
	className,
	name,
	parent,
	...more,
});
const code = (text: string) => ({ type: "run_code", code: text });

beforeEach(() =>
	bench.studio.luau(`
		local function add(className, name, parent, source)
			local object = Instance.new(className)
			object.Name = name
			if source then object.Source = source end
			object.Parent = parent
			return object
		end
		local storage = game:GetService("ServerStorage")
		game:GetService("Debris")
		game:GetService("HttpService")
		add("Part", "Keep", add("Model", "Castle", workspace))
		add("Folder", "Scratch", workspace).Archivable = false
		add("Script", "Main", game:GetService("ServerScriptService"), "print(1)")
		add("ModuleScript", "Plain", storage, "return 1")
		add("ModuleScript", "Deep", storage, "return 1")
		add("ModuleScript", "Shapes", storage, "return require(game.ServerStorage.Deep)")
		local generator = add("ModuleScript", "Stairs", storage, "require(game.ServerStorage.Shapes) require(game.ServerStorage.Later) return {}")
		add("ProceduralModel", "Flight", storage).Generator = generator
		add("ProceduralModel", "Blank", workspace)
		local tool = add("Script", "Tool", storage, "print(1)")
		tool.Enabled, tool.RunContext = false, Enum.RunContext.Plugin
		add("Script", "Loader", storage, "local id = 1111111\\nrequire(id)\\nprint(1)")
		add("ModuleScript", "AGENTS", workspace, "return 1")`),
);

// An MCP client may write over a script that it has not read.
beforeEach(() => bench.studio.inPlugin(`${RUNNER} request.seen = import("app/mcp/client").McpClient.new("test").seen`));

/** Declining leaves the place as it was, and approving lands the write. */
async function expectAsked(action: TestAction, asked: string[]) {
	const before = await bench.studio.snapshot();
	expect(await bench.run(action, { approve: false })).toMatchObject({ kind: "declined" });
	expect(await bench.studio.snapshot()).toEqual(before);
	expect(await bench.run(action)).toMatchObject({ kind: "applied", asked });
}

test.each<[string, TestAction]>([
	["a move into Debris", move("Workspace.Castle", { parent: "Debris" })],
	["a move into HttpService", move("Workspace.Castle", { parent: "HttpService" })],
	["a Parent of Debris", set("Workspace.Castle", { Parent: "Debris" })],
	["a Parent of nil", set("Workspace.Castle", { Parent: null })],
	["a move into something that is not saved", move("Workspace.Castle", { parent: "Workspace.Scratch" })],
	["a move into the camera", move("Workspace.Castle", { parent: "Workspace.Camera" })],
	["Archivable off", set("Workspace.Castle", { Archivable: false })],
])("%s asks as a delete", async (_, action) => {
	await expectAsked(action, ["delete"]);
	await bench.studio.luau(`for _, name in { "Debris", "HttpService" } do game:GetService(name):ClearAllChildren() end`);
});

test("the mark of a playtest's scripts is refused, and alone it gets no script cleared away", async () => {
	const attributes = { StudwrightPlaytest: "x" };
	const marking = { type: "set_properties", path: "ServerScriptService.Main", attributes };
	expect(await bench.refusal(marking)).toContain("marks temporary scripts");
	await bench.studio.luau('game.ServerScriptService.Main:SetAttribute("StudwrightPlaytest", "x")');
	await bench.studio.inPlugin('import("studio/playtest/sweep").sweepPlaytestScripts()');
	await expectAsked(move("ServerScriptService.Main", { name: "StudwrightPlaytest" }), ["delete"]);
});

const inner = { className: "ModuleScript", name: "Inner", source: "return {}" };
const generated = (Generator: string, parent = "Workspace") =>
	create("ProceduralModel", "New", parent, { properties: { Generator }, children: [inner] });

test.each<[string, TestAction, string[]?]>([
	["a new model whose generator exists", generated("ServerStorage.Plain")],
	["a new model whose generator is its child", generated("Inner")],
	["a new model that names its child in full", generated("Workspace.New.Inner")],
	["a new model whose generator is its sibling", generated("Plain", "ServerStorage")],
	["setting a Generator", set("Workspace.Blank", { Generator: "ServerStorage.Plain" })],
	["a new script with RunContext Plugin", create("Script", "S", "Workspace", { properties: { RunContext: "Plugin" } })],
	["setting RunContext to Plugin", set("ServerScriptService.Main", { RunContext: "Plugin" })],
	["enabling such a script", set("ServerStorage.Tool", { Enabled: true })],
	["clearing its Disabled", set("ServerStorage.Tool", { Disabled: false })],
	["an enabled copy of it", clone("ServerStorage.Tool", { properties: { Enabled: true } })],
	["a copy of a procedural model", clone("ServerStorage.Flight", { parent: "Workspace" })],
	["moving one to another service", move("ServerStorage.Flight", { parent: "Workspace" })],
	["making the module that a generator requires", create("ModuleScript", "Later", "ServerStorage")],
	["renaming a module to that name", move("ServerStorage.Plain", { name: "Later" })],
	["an edit of a generator", edit("ServerStorage.Stairs", "return 2"), ["edit"]],
	["an edit of a module two requires away", edit("ServerStorage.Deep", "return 2"), ["edit"]],
])("%s asks as code that runs in the editor", (_, action, first = []) =>
	expectAsked(action, [...first, "editor-code"]),
);

test.each<[string, TestAction]>([
	["a new script", create("Script", "S", "Workspace", { source: "require(1234567)" })],
	[
		"a script deep in a new tree",
		create("Folder", "F", "Workspace", { children: [{ ...inner, source: "getfenv()" }] }),
	],
	["an edit", edit("ServerScriptService.Main", "require(1234567)")],
	["a copy", clone("ServerStorage.Loader", { parent: "Workspace" })],
	["a second id", edit("ServerStorage.Loader", "local id = 1111111\nrequire(id)\nrequire(2222222)")],
	["another id in the same variable", edit("ServerStorage.Loader", "local id = 2222222\nrequire(id)\nprint(1)")],
	["code", code("if false then require(1234567) end")],
])("a sign of a backdoor is flagged in %s", (_, action) => expectAsked(action, ["flagged"]));

describe("the team's rules", () => {
	test.each<[string, TestAction]>([
		["created", create("ModuleScript", "AGENTS", "ServerStorage")],
		["renamed to", move("ServerStorage.Plain", { name: "AGENTS" })],
		["named by a property", set("ServerStorage.Plain", { Name: "AGENTS" })],
		["moved in", move("Workspace.AGENTS", { parent: "ServerStorage" })],
		["copied to", clone("ServerStorage.Plain", { name: "AGENTS" })],
	])("are flagged when %s", (_, action) => expectAsked(action, ["flagged"]));

	test.each<[string, TestAction]>([
		["edited", edit("ServerStorage.AGENTS", "return 2")],
		["renamed", move("ServerStorage.AGENTS", { name: "Old" })],
		["moved out", move("ServerStorage.AGENTS", { parent: "Workspace" })],
		["deleted", { type: "delete_object", path: "ServerStorage.AGENTS" }],
		["named by code", code('game.ServerStorage.AGENTS.Source = "return 2"')],
	])("are flagged when %s", async (_, action) => {
		await bench.studio.luau("workspace.AGENTS.Parent = game.ServerStorage");
		await expectAsked(action, ["flagged"]);
	});
});

test.each([
	['game.ServerScriptService.Main.Source = string.format("%sire(%d)", "requ", 1234567)', "possible backdoor"],
	['Instance.new("Script", workspace).Source = ("GETFENV()"):lower()', "possible backdoor"],
	['game.ServerStorage.Plain.Name = ("agents"):upper()', "changed ServerStorage.AGENTS"],
])("code that hides what it writes is taken back: %s", async (text, reason) => {
	const before = await bench.studio.snapshot();
	const outcome = await bench.run(code(text));
	expect(outcome).toMatchObject({ kind: "failed", asked: ["code"] });
	expect(outcome.text).toContain(reason);
	expect(await bench.studio.snapshot()).toEqual(before);
});

test.each<[string, TestAction, string[]]>([
	["a move to storage", move("Workspace.Castle", { parent: "ServerStorage" }), []],
	["Archivable on", set("Workspace.Scratch", { Archivable: true }), []],
	["resizing a procedural model", set("ServerStorage.Flight", { Size: [4, 4, 4] }), []],
	["clearing a Generator", set("ServerStorage.Flight", { Generator: null }), []],
	["a copy of a disabled editor script", clone("ServerStorage.Tool"), []],
	["an edit of a module that no generator uses", edit("ServerStorage.Plain", "return 2"), ["edit"]],
	["an edit beside an old sign", edit("ServerStorage.Loader", "\nlocal id = 1111111\nrequire(id)\nprint(2)"), ["edit"]],
	["an edit of an AGENTS elsewhere", edit("Workspace.AGENTS", "return 2"), ["edit"]],
])("%s raises nothing more", async (_, action, asked) => {
	expect(await bench.run(action)).toMatchObject({ kind: "applied", asked });
});

test("a new object that will not be saved brings a warning", async () => {
	expect(await bench.pass(create("Part", "P", "Workspace.Scratch"))).toContain("P will not be in the game");
});
