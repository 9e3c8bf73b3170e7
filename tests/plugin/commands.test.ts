import { describe, expect, test } from "vitest";
import { RUNNER, type TestAction, useActions } from "./run-actions.ts";

const bench = useActions();

/** Makes ModuleScripts from dot paths under ReplicatedStorage, with folders on the way. */
const place = (modules: Record<string, string>) =>
	bench.studio.luau(
		`for path, source in input do
			local parent, names = game.ReplicatedStorage, string.split(path, "/")
			for index, name in names do
				parent = parent:FindFirstChild(name) or Instance.new(if index == #names then "ModuleScript" else "Folder", parent)
				parent.Name = name
			end
			parent.Source = source
		end`,
		modules,
	);

describe("guards", () => {
	const path = "ReplicatedStorage.Shop";
	const SOURCE = '--!strict\nlocal a = "-- b"\nreturn a';
	const edit = (source: string) => ({ type: "edit_script", path, source });
	const guarded = (module: string, guard: string, action: TestAction) =>
		bench.studio.inPlugin<string>(
			`${RUNNER}
			local seen = import("actions/seen-scripts").SeenScripts.new()
			seen:wrote(game.ReplicatedStorage.Shop, game.ReplicatedStorage.Shop.Source)
			local outcome = import("actions/runner").runAction({
				action = input.action, title = "Step", history = request.history, changes = request.changes,
				seen = seen, turn = 1, readOnly = false, guard = import(input.module)[input.guard],
				approve = function() return true end, isStopped = function() return false end,
			})
			return outcome.error or outcome.kind`,
			{ module: `editor/commands/${module}`, guard, action },
		);

	test.each<[string, TestAction, string]>([
		["a comment", edit(`-- About.\n${SOURCE} -- Why.`), "applied"],
		["a string that looks like a comment", edit(SOURCE.replace("-- b", "-- c")), "changes the code"],
		["a changed directive", edit(SOURCE.replace("strict", "nocheck")), "--! directive"],
		["a new directive", edit(`--!native\n${SOURCE}`), "--! directive"],
		["a directive moved below the code", edit(`${SOURCE.slice(10)}\n--!strict`), "--! directive"],
		["Source as a property", { type: "set_properties", path, properties: { Source: "return 1" } }, "only change"],
		["code", { type: "run_code", code: "print(1)" }, "only change"],
		["a deletion", { type: "delete_object", path }, "only change"],
		["a playtest", { type: "playtest" }, "only change"],
	])("/docs and %s", async (_, action, expected) => {
		await place({ Shop: SOURCE });
		expect(await guarded("docs", "commentsOnly", action)).toContain(expected);
		const text = await bench.studio.luau("return game.ReplicatedStorage.Shop.Source");
		expect(text).toBe(expected === "applied" ? action.source : SOURCE);
	});

	test("/test may write a spec, and neither the module nor a script that would run", async () => {
		await place({ Shop: SOURCE });
		const create = { type: "create_script", name: "ShopSpec", parent: "ReplicatedStorage", source: "return 1" };
		expect(await guarded("test", "specsOnly", edit("return 1"))).toContain("only create or edit a spec");
		expect(await guarded("test", "specsOnly", create)).toContain("only create or edit a spec");
		expect(await guarded("test", "specsOnly", { ...create, scriptType: "ModuleScript" })).toBe("applied");
	});
});

test.each<[string | null, Record<string, string>]>([
	[null, { ShopSpec: 'return function(test) test("a", print) end' }],
	["Jest Lua", { "DevPackages/JestGlobals": "return {}" }],
	["TestEZ", { "DevPackages/JestGlobals": "return {}", "Shop.spec": 'return function() it("a", print) end' }],
	[null, { "Packages/_Index/TestEZ": "return {}", "Packages/Promise.spec": 'return function() it("a", print) end' }],
])("the place's convention is %s", async (framework, modules) => {
	await place(modules);
	const found = await bench.studio.inPlugin(
		`local found = import("editor/commands/test-convention").findConvention(function() end)
		return found and found.framework`,
	);
	expect(found ?? null).toBe(framework);
});

describe("running a spec", () => {
	const run = async (spec: string, { seconds = 60, stops = false } = {}) => {
		await place({ Spec: spec });
		return bench.studio.inPlugin<string>(
			`local spec = game.ReplicatedStorage.Spec
			local polls = 0
			local function isStopped() polls += 1 return input.stops and polls > 4 end
			local report = import("editor/commands/try-spec").trySpec(spec, spec.Source, isStopped, input.seconds)
			local card = import("app/commands/command-cards").fromSpec(report.value, spec, spec).card
			local lines = { card.headline }
			for _, row in card.rows do table.insert(lines, row.tone .. " " .. row.title .. ": " .. row.text) end
			return table.concat(lines, "\\n") .. "\\n" .. table.concat(card.notes, "\\n") .. (card.output or "")`,
			{ seconds, stops },
		);
	};
	const cases = (...bodies: string[]) =>
		`return function(test)\n${bodies.map((body, index) => `test("case ${index + 1}", function() ${body} end)`).join("\n")}\nend`;

	test("a case that hangs or throws fails alone", async () => {
		expect(await run(cases("task.wait(1e6)", "error({})", "print('hi')"), { seconds: 0.05 })).toMatch(
			/1 passed, 2 failed\nerror case 1: It did not finish[^]*error case 2[^]*ok case 3[^]*hi/,
		);
	});

	test("a loop that never yields fails at Studio's script timeout", async () => {
		await bench.studio.configure({ scriptTimeout: 0.2 });
		const card = await run(cases("while true do end")).finally(() => bench.studio.configure({ scriptTimeout: 10 }));
		expect(card).toMatch(/0 passed, 1 failed[^]*Script timeout/);
	});

	test("Stop ends a hanging spec, and what did not run is counted", async () => {
		expect(await run(cases("task.wait(1e6)", ""), { stops: true })).toMatch(/0 passed, 0 failed, 2 not run[^]*Stopped/);
	});

	test.each([
		["require(script.Parent.Broken)", "Broken, line 2: no shop"],
		['require("./Broken")', "Broken, line 2: no shop"],
		["require(script)", "required while it is still loading"],
		["require(1234)", "Spec, line 1: 1234 is not a ModuleScript"],
		["return {}", "declares no tests"],
		["return (", "Spec, line 1"],
	])("%s cannot load, and the card says why", async (spec, cause) => {
		await place({ Broken: '\nerror("no shop")' });
		const card = await run(spec);
		expect(card).toContain("Spec could not run");
		expect(card).toContain(cause);
	});

	test("modules are loaded afresh, once each, from the editor's text", async () => {
		await place({ Inner: "return { n = 1 }", Outer: "return require(script.Parent.Inner)" });
		await bench.studio.inPlugin("require(game.ReplicatedStorage.Outer)");
		await place({ Inner: "return { n = 2 }" });
		const both = "local a, b = require('./Outer'), require('./Inner') assert(a == b and a.n == 2)";
		expect(await run(cases(both))).toContain("1 passed, 0 failed");
	});

	test("it leaves the place as it was", async () => {
		const spec = cases('Instance.new("Part", workspace) workspace.Gravity = 1 workspace.Baseplate.Parent = nil');
		await place({ Spec: spec });
		const before = await bench.studio.snapshot();
		expect(await run(spec)).toMatch(/1 passed[^]*was taken back/);
		expect(await bench.studio.snapshot()).toEqual(before);
	});
});

test.each([
	['{"findings": [{"problem": "A"}, {"problem": "B" "line": 1}]}', "A", "could not be read"],
	['{"issues": [{"description": "A", "severity": "low"}, {"message": "B", "severity": "Critical"}]}', "BA", ""],
	['{"findings": [{"problem": "A"}, {"problem": "A"}]}', "A", ""],
	['{"verdict": "Looks fine."}', "", "Looks fine."],
])("findings are read from %s", async (json, problems, prose) => {
	const read = await bench.studio.inPlugin<{ problems: string; prose: string }>(
		`local remarks = import("editor/commands/remarks").Remarks.new("")
		local read = { prose = remarks.take(input) or "", problems = "" }
		for _, remark in remarks:ranked({}, function() end) do read.problems ..= remark.problem end
		return read`,
		json,
	);
	expect(read.problems).toBe(problems);
	expect(read.prose).toContain(prose);
	expect(read.prose).not.toContain("{");
});

test("a long subject is shown whole if the window allows, and else from its selected lines", async () => {
	const lines = Array.from({ length: 2000 }, (_, index) => `print("this is line ${index + 1}")`);
	await place({ Long: lines.join("\n") });
	const opening = (windowBytes: number) =>
		bench.studio.inPlugin<string>(
			`local subject = { notes = "The subject.", scripts = { game.ReplicatedStorage.Long }, startLine = 1500 }
			local options = { text = "Explain this.", mode = "build", subject = subject }
			return import("agent/run-options").openingMessage(options, input, function() end).context.text`,
			windowBytes,
		);
	expect(await opening(400_000)).toContain(lines.join("\n"));
	const small = await opening(12_000);
	expect(small).toContain(lines[1499]);
	expect(small.length).toBeLessThan(6000);
});
