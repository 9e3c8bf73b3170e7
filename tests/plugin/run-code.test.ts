import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { RUNNER, type Outcome, useActions } from "./run-actions.ts";

const bench = useActions();
const code = (text: string) => ({ type: "run_code", code: text });
const value = (expression: string) => bench.studio.luau<string>(`return tostring(${expression})`);
const printed = async (text: string) => {
	const outcome = await bench.run(code(text));
	expect(outcome.kind, outcome.text).toBe("applied");
	return outcome.printed;
};
const pause = () => bench.studio.luau("task.wait(1)");

const SCENE = `local function add(className, name, parent)
	local made = Instance.new(className) made.Name = name made.Parent = parent return made
end
local car = add("Model", "Car", workspace)
local body, wheel = add("Part", "Body", car), add("Part", "Wheel", add("Model", "Axle", car))
wheel.Position = Vector3.new(4, 0, 0)
car.PrimaryPart = body
local weld = add("Weld", "Weld", body) weld.C0 = CFrame.new(4, 0, 0) weld.Part0 = body weld.Part1 = wheel
add("Part", "Wall", workspace)
add("Script", "Main", game.ServerScriptService).Source = "print(1)"
add("ModuleScript", "Config", game.ReplicatedStorage).Source = "return { height = 1 }"`;

const setModule = (source: string) => bench.studio.luau("game.ReplicatedStorage.Config.Source = input", source);

/** Undoes or redoes the request, and gives whatever would not go. */
const revert = async (side: "before" | "after") =>
	Object.values(
		await bench.studio.inPlugin<string[]>(
			`${RUNNER} local edits = request.history:editsOf(request.changes)
			local plan = request.history:planRevert({ edits = edits, isApplied = input == "after", title = "Revert" })
			return request.history:revert(plan, "all").value.problems`,
			side,
		),
	);

/** Runs code, and makes the developer's edit when the code sets Workspace's attribute `Waiting`. */
const runWhile = (text: string, edit: string, stops = false) =>
	bench.studio.inPlugin<Outcome>(
		`${RUNNER} local edited = false
		task.spawn(function()
			repeat task.wait() until workspace:GetAttribute("Waiting")
			${edit}
			edited = true
		end)
		return run({ type = "run_code", code = input.text }, { isStopped = function() return input.stops and edited end })`,
		{ text, stops },
	);
const WAIT = 'workspace:SetAttribute("Waiting", true) task.wait(0.5) workspace:SetAttribute("Waiting", nil)';

/** The kind of each change's first cell. */
const recorded = async (text: string) =>
	Object.values(
		await bench.studio.inPlugin<string[]>(
			`local transaction, kinds = import("studio/history/transaction").Transaction.new(), {}
			local run = import("studio/execute/run-chunk").runSource(input, function() return false end, { transaction = transaction })
			assert(run.error == nil, run.error)
			for _, change in transaction.changes do
				table.insert(kinds, if change.born then "creation" elseif change.removed then "removal" else change.cells[1].kind)
			end
			return kinds`,
			text,
		),
	);

beforeEach(() => bench.studio.luau(SCENE));
afterEach(() => bench.studio.configure({ signals: undefined }));

describe("the developer's work in the meantime", () => {
	const EDIT = `Instance.new("Part", workspace).Name = "Mine" game.ServerScriptService.Main.Source = "if half"`;
	const mine = () => value('workspace.Mine.Name .. " " .. game.ServerScriptService.Main.Source');

	test.each([
		["throws", 'error("x")', false],
		["is stopped", "task.wait(20)", true],
	])("stays when the code %s", async (_, ending, stops) => {
		const outcome = await runWhile(`workspace.Wall.Transparency = 1 ${WAIT} ${ending}`, EDIT, stops);
		expect(outcome.kind).not.toBe("applied");
		expect(await value("workspace.Wall.Transparency")).toBe("0");
		expect(await mine()).toBe("Mine if half");
	});

	test("neither fails good code nor counts as the request's", async () => {
		const outcome = await runWhile(`Instance.new("Fire", workspace) ${WAIT}`, EDIT);
		expect(outcome.text).toBe("The code ran. It added Workspace.Fire.");
		expect(await revert("before")).toEqual([]);
		expect(await value('workspace:FindFirstChild("Fire")')).toBe("nil");
		expect(await mine()).toBe("Mine if half");
	});

	test("stays where the code wrote first", async () => {
		const outcome = await runWhile(
			`local wall = workspace.Wall wall.Color = Color3.new(1, 0, 0) wall.Name = "Fence" wall.Reflectance = 1
			game.ServerScriptService.Main.Source = "print(2)" ${WAIT} wall.Reflectance = 0.25 error("x")`,
			`workspace.Fence.Color = Color3.fromRGB(254, 0, 0) workspace.Fence.Reflectance = 0.5
			game.ServerScriptService.Main.Source = "print(2) -- mine"`,
		);
		expect(await value("workspace.Wall.Color:ToHex():lower() .. workspace.Wall.Reflectance")).toBe("fe00000.5");
		expect(await value("game.ServerScriptService.Main.Source")).toBe("print(2) -- mine");
		expect(outcome.text).toContain("Main was edited in the meantime");
	});

	test("stays inside an object that the code made", async () => {
		const outcome = await runWhile(
			`Instance.new("Folder", workspace).Name = "New" Instance.new("Fire", workspace) ${WAIT} error("x")`,
			"workspace.Wall.Parent = workspace.New",
		);
		expect(await value('workspace.New.Wall.Name .. tostring(workspace:FindFirstChild("Fire"))')).toBe("Wallnil");
		expect(outcome.text).toContain("New was edited in the meantime");
	});

	const MAKE = 'local made = Instance.new("Script", workspace) made.Name = "New" Instance.new("Fire", workspace)';
	const EDITS = ['Name = "Mine"', "Source = 'mine()'", "Enabled = false"].map(
		(edit) => `task.wait() workspace.New.${edit}`,
	);

	test.each(EDITS)("keeps an object that the code made, if it is %s", async (edit) => {
		await runWhile(`${MAKE} ${WAIT} error("late")`, edit);
		expect(await value('workspace:FindFirstChildOfClass("Script") and not workspace:FindFirstChild("Fire")')).toBe(
			"true",
		);
	});

	test.each([...EDITS, ""])("is asked about when the code's objects are undone, if it is '%s'", async (edit) => {
		await runWhile(`${MAKE} ${WAIT} made.Archivable = true made:SetAttribute("Later", 1)`, edit);
		const conflicts = `${RUNNER} local edits = request.history:editsOf(request.changes)
			return #request.history:planRevert({ edits = edits, isApplied = false, title = "" }).conflicts`;
		expect(await bench.studio.inPlugin(conflicts)).toBe(edit === "" ? 0 : 1);
	});

	test("stays on other lines of a script that the code wrote", async () => {
		const MAIN = "game.ServerScriptService.Main";
		await bench.studio.luau(`${MAIN}.Source = "print(1)\\nprint(2)\\n"`);
		const text = `${MAIN}.Source = "bonus()\\n" .. ${MAIN}.Source ${WAIT} ${MAIN}.Source = "more()\\n" .. ${MAIN}.Source error("late")`;
		await runWhile(text, `${MAIN}.Source ..= "mine()\\n"`);
		expect(await value(`${MAIN}.Source`)).toBe("print(1)\nprint(2)\nmine()\n");
	});

	test("is in the Source that the code reads", async () => {
		await bench.studio.typeInScript("ServerScriptService.Main", "print(1) mine()");
		await bench.pass(code('local main = game.ServerScriptService.Main main.Source = main.Source:gsub("1", "2")'));
		expect(await value("game.ServerScriptService.Main.Source")).toBe("print(2) mine()");
	});
});

const WRITES = [
	"workspace.Car:Destroy()",
	"workspace.Car.Body:Remove()",
	"workspace.Car:ClearAllChildren()",
	"pcall(workspace.Wall.Destroy, workspace.Wall)",
	'local wall = workspace.Wall wall["Des" .. "troy"](wall)',
	'game:GetService("Debris"):AddItem(workspace.Wall, 100)',
	'game:GetService("Debris"):AddItem(workspace.Wall, 0) task.wait(0.1) assert(not workspace:FindFirstChild("Wall"))',
	"workspace.Car:ScaleTo(2)",
	"workspace.Car.Axle:ScaleTo(3) workspace.Car:ScaleTo(0.7)",
	"workspace.Car:PivotTo(CFrame.new(1, 2, 3))",
	"workspace.Car:TranslateBy(Vector3.one)",
	"workspace.Car:BreakJoints()",
	'workspace.Wall:AddTag("A") game:GetService("CollectionService"):AddTag(workspace.Car, "B")',
	'workspace.Wall:SetAttribute("A", 1)',
	"workspace.Wall.Size *= 2 workspace.Wall.Anchored, workspace.Wall['Name'] = true, 'Fence'",
	'game.ServerScriptService.Main.Source ..= " print(2)"',
	'game:GetService("ScriptEditorService"):UpdateSourceAsync(game.ServerScriptService.Main, function(old) return old .. " print(2)" end)',
	"local group = Instance.new('Model') workspace.Wall.Parent = group group:PivotTo(CFrame.new(9, 9, 9)) group.Parent = workspace",
	"workspace.Wall.Parent = Instance.new('Model')",
	"local wall = workspace.Wall wall.Parent = nil wall.Transparency = 1 wall.Parent = game.Lighting",
	"setmetatable({}, { __newindex = workspace.Wall }).Transparency = 1",
	"local meta = {} local t = setmetatable({}, meta) meta.__index = workspace.Wall t.Destroy(workspace.Wall)",
	"local meta = {} local t = setmetatable({}, meta) rawset(meta, '__newindex', workspace.Wall) t.Name = 'Fence'",
	'game:GetService("TweenService"):Create(workspace.Wall, TweenInfo.new(5), { Transparency = 1 }):Play()',
	"local copy = workspace.Car:Clone() copy.Parent = workspace copy.Name = 'Copy'",
];

describe.each(WRITES)("%s", (text) => {
	const state = async () => [await bench.studio.snapshot(), await bench.studio.luau(SCALES)];
	const SCALES = `local scales = "" for _, each in workspace:GetDescendants() do
		if each:IsA("Model") then scales ..= string.format("%s %.4f ", each.Name, each:GetScale()) end
	end local words = scales:split(" ") table.sort(words) return table.concat(words)`;

	test("is rolled back after an error, and is undone and redone", async () => {
		// Moving a model sets its pivot, and Studio has no way to unset one.
		if (/PivotTo|TranslateBy/.test(text)) await bench.studio.luau("workspace.Car.WorldPivot = CFrame.identity");
		const before = await state();
		expect(await bench.refusal(code(`${text} error("late")`))).toMatch(/^code:1: late\n[^\n]*$/);
		expect(await state()).toEqual(before);
		expect(await bench.run(code(text), { isShown: true })).toMatchObject({ kind: "applied", asked: ["code"] });
		const after = await state();
		expect(after).not.toEqual(before);
		expect(await revert("before")).toEqual([]);
		expect(await state()).toEqual(before);
		expect(await revert("after")).toEqual([]);
		expect(await state()).toEqual(after);
	});

	test("ends the same if it is held back for a deletion's question", async () => {
		if (/PivotTo|TranslateBy/.test(text)) await bench.studio.luau("workspace.Car.WorldPivot = CFrame.identity");
		const deleting = code(`${text} game.ReplicatedStorage.Config:Destroy()`);
		await bench.run(deleting, { isShown: true });
		const after = await state();
		await revert("before");
		expect(await bench.run(deleting)).toMatchObject({ kind: "applied", asked: ["code", "delete"] });
		expect(await state()).toEqual(after);
	});
});

test("a part that the developer resizes after the code scaled its model keeps that size", async () => {
	await runWhile(`workspace.Car:ScaleTo(2) ${WAIT} error("x")`, "workspace.Car.Body.Size = Vector3.one * 7");
	const sizes =
		"`{workspace.Car:GetScale()} {workspace.Car.Body.Size.X} {workspace.Car.Axle.Wheel.Size == workspace.Wall.Size}`";
	expect(await value(sizes)).toBe("1 7 true");
});

test("what was put into a model after the code scaled it is not resized by undo or redo", async () => {
	await bench.pass(code("workspace.Car:ScaleTo(2)"));
	await bench.studio.luau(`local castle = Instance.new("Model", workspace.Car) castle.Name = "Castle"
		local keep = Instance.new("Part", castle) keep.Size, keep.Position = Vector3.one * 10, Vector3.new(50, 5, 0)`);
	const castle = () =>
		value("`{workspace.Car.Castle:GetScale()} {workspace.Car.Castle.Part.Size} {workspace.Car.Castle.Part.CFrame}`");
	const mine = await castle();
	expect([await revert("before"), await castle(), await value("workspace.Car:GetScale()")]).toEqual([[], mine, "1"]);
	expect([await revert("after"), await castle(), await value("workspace.Car:GetScale()")]).toEqual([[], mine, "2"]);
});

test("a tween that reverses ends where it began", async () => {
	const info = "TweenInfo.new(1, Enum.EasingStyle.Linear, Enum.EasingDirection.In, 0, true)";
	await bench.pass(
		code(`game:GetService("TweenService"):Create(workspace.Wall, ${info}, { Transparency = 1 }):Play()`),
	);
	await pause();
	expect(await value("workspace.Wall.Transparency")).toBe("0");
});

test.each(["task.delay(0.3, add)", "delay(0.3, add)", "spawn(function() wait(0.3) add() end)"])(
	"%s is waited for, and recorded",
	async (text) => {
		expect(await recorded(`local function add() Instance.new("Fire", workspace) end ${text}`)).toEqual(["creation"]);
	},
);

test("a task that does not end is cancelled, and the card is to say so", async () => {
	await bench.pass(code("task.spawn(function() while true do task.wait() end end) coroutine.wrap(coroutine.yield)()"));
	const notes = await bench.studio.inPlugin(`${RUNNER} return table.concat(request.history:notesOf(request.changes))`);
	expect(notes).toBe("The code left 1 task unfinished, so some of its work may be missing.");
});

test("an object that is parented to game is recorded", async () => {
	await bench.pass(code('Instance.new("Folder", game).Name = "Loose"'));
	expect(await value("game.Loose")).toBe("Loose");
	expect(await revert("before")).toEqual([]);
	expect(await bench.studio.luau("return (pcall(function() return game.Loose end))")).toBe(false);
});

test("values are restored in a place of over 10,000 objects", async () => {
	await bench.studio.luau(
		'local many = Instance.new("Folder") for _ = 1, 10100 do Instance.new("Folder", many) end many.Parent = game.ServerStorage',
	);
	expect(await bench.refusal(code('workspace.Wall.Transparency = 1 error("late")'))).toContain("code:1: late");
	expect(await value("workspace.Wall.Transparency")).toBe("0");
});

test("loops, and objects built outside the place, make few changes", async () => {
	const loop = `local wall = workspace.Wall for i = 1, 200 do
		wall.Position = Vector3.one * i wall.Orientation = Vector3.yAxis * i wall.Parent = nil wall.Parent = game.Lighting
	end`;
	expect(await recorded(loop)).toEqual(["property", "property", "parent"]);
	const built =
		'local m = Instance.new("Model") for i = 1, 50 do Instance.new("Part", m).Name = i end m.Parent = workspace';
	expect(await recorded(built)).toEqual(["creation"]);
	expect(await recorded("workspace.Car:Destroy()")).toEqual(["removal"]);
});

test.each([
	"task.delay(5.3, add)",
	"delay(5.3, add)",
	"spawn(function() wait(5.3) add() end)",
	"coroutine.wrap(function() task.wait(0.3) add() end)()",
	"coroutine.resume(coroutine.create(function() task.wait(0.3) add() end))",
	"local beat = game:GetService('RunService').Heartbeat beat.Connect(beat, function() task.wait(0.3) add() end) task.wait(0.1)",
	"workspace.Wall.Changed:Once(add)",
	"game:GetService('RunService'):BindToRenderStep('Add', 1, function() task.wait(0.3) add() end)",
	"task.spawn(function() workspace.Wall.Changed:Wait() add() end)",
])("%s does not outlive the step", async (text) => {
	await bench.pass(code(`local function add() Instance.new("Fire", workspace) end ${text}`));
	await bench.studio.luau("workspace.Wall.Transparency = 1");
	await pause();
	expect(await value('workspace:FindFirstChild("Fire")')).toBe("nil");
});

test("threads are cancelled and connections closed, not only kept from writing", async () => {
	const left = await bench.studio.inPlugin<string>(`local kept
		import("studio/execute/run-chunk").runChunk(function(runtime)
			kept = runtime.loader:compileCode([[local kept = { workspace.Changed:Connect(print), task.delay(9, print) }
				coroutine.wrap(function() kept[3] = coroutine.running() task.wait(9) end)() return kept]])()
		end, function() return false end)
		return tostring(kept[1].Connected) .. coroutine.status(kept[2]) .. coroutine.status(kept[3])`);
	expect(left).toBe("falsedeaddead");
});

test.each(["deferred", "immediate"] as const)("what a handler writes is recorded, with %s signals", async (signals) => {
	await bench.studio.configure({ signals });
	const text = `local wall = workspace.Wall wall.Changed:Once(function() wall.Reflectance = 1 end)
		wall.Transparency = 1 task.wait(0.1) error(wall.Reflectance, 0)`;
	expect(await bench.refusal(code(text))).toMatch(/^1\n/);
	expect(await value("workspace.Wall.Reflectance + workspace.Wall.Transparency")).toBe("0");
});

describe("a required module", () => {
	const HEIGHT = "print(require(game.ReplicatedStorage.Config).height)";

	test("is loaded from its present text, once for each text", async () => {
		expect(await printed(HEIGHT)).toBe("1");
		await setModule("return { height = 2 }");
		const rewritten = `local config = game.ReplicatedStorage.Config print(require(config) == require(config))
			${HEIGHT} config.Source = "return { height = 3 }" ${HEIGHT}`;
		expect(await printed(rewritten)).toBe("true\n2\n3");
	});

	test("has its writes recorded and its errors placed", async () => {
		await setModule('workspace.Wall:Destroy()\nerror("no")');
		expect(await bench.refusal(code(HEIGHT))).toContain("ReplicatedStorage.Config:2: no");
		expect(await value("workspace.Wall")).toBe("Wall");
	});

	test("sees none of the plugin's globals or functions", async () => {
		await setModule(`print(next(_G), next(shared), plugin, getfenv, setfenv, loadstring, settings, debug.info(1, "f"), (pcall(require, 1234)))
			return { height = script.Name }`);
		expect(await printed(HEIGHT)).toBe(`${"nil ".repeat(8)}false\nConfig`);
	});

	test.each(['game:GetService("CoreGui")', 'game.GetService(game, "PluginGuiService")', "game.CoreGui"])(
		"is refused %s, and that is announced even if it catches the error",
		async (route) => {
			await bench.studio.inPlugin('game:GetService("CoreGui")');
			await setModule(`return { height = pcall(function() return ${route} end) }`);
			expect(await printed(HEIGHT)).toMatch(/^false$/);
			const notes = await bench.studio.inPlugin<string>(
				`${RUNNER} return table.concat(request.history:notesOf(request.changes), " ")`,
			);
			expect(notes).toContain("tried to reach a plugin or Studio's own interface");
		},
	);

	test("can search the whole game without meeting Studio's own objects", async () => {
		await bench.studio.inPlugin('Instance.new("Folder", game:GetService("CoreGui")).Name = "Panel"');
		const search =
			'for _, each in game:GetDescendants() do if each.Name == "Panel" or each.Name == "Wall" then print(each) end end';
		expect(await printed(search)).toBe("Workspace.Wall");
	});
});

describe("what cannot be taken back", () => {
	const limits = async (text: string) =>
		Object.values(
			await bench.studio.inPlugin<string[]>(
				'return import("actions/writes/run-code").runCode({ code = input }, {}).value.approvals[1].limits',
				text,
			),
		);

	test.each([
		["workspace.Terrain:FillBall(Vector3.zero, 4, Enum.Material.Rock)", [/terrain/]],
		['local http = game:GetService("HttpService") print(http.GetAsync)', [/Web requests/]],
		['store:SetAsync("key", 1) store:GetAsync("key")', [/data stores/]],
		["workspace.Wall:Destroy() print(workspace.Terrain)", []],
	])("is part of the approval of %s", async (text, expected) => {
		expect(await limits(text)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
	});

	test("is refused if the approval did not name it", async () => {
		await setModule("workspace.Terrain:FillBall(Vector3.zero, 4, Enum.Material.Rock) return 1");
		const text = "require(game.ReplicatedStorage.Config)";
		expect(await bench.refusal(code(text))).toContain("name Terrain:FillBall in the code itself");
		expect((await bench.run(code(`${text} -- Terrain:FillBall`))).text).not.toContain("refused");
	});
});

test.each([
	["return workspace.Car.Axle:GetChildren()", 'Returned: ["Workspace.Car.Axle.Wheel"]'],
	["return 1, nil, 'two'", "Returned: 1, nil, two"],
	["print({ a = 1, b = { Vector3.one } }, workspace.Wall, nil)", '{"a":1,"b":["1, 1, 1"]} Workspace.Wall nil'],
	["local t = {} t.t = t print(t)", '{"t":"(itself)"}'],
	["print(setmetatable({}, { __tostring = function() return 'own' end }))", "own"],
])("%s shows addresses and values", async (text, shown) => {
	expect(await printed(text)).toBe(shown);
});

test("classes work as they do unwatched", async () => {
	const text = `local Base = {} Base.__index = Base
		function Base:new() return setmetatable({}, self) end
		local first = Base:new()
		function Base.name() return "base" end
		Base.count = 1 Base.count += 1
		print(first.name(), Base:new().count, getmetatable(Base:new()) == Base)`;
	expect(await printed(text)).toBe("base 2 true");
});

test("a callback that the code sets works while it runs, and not afterwards", async () => {
	const text = `local ask = Instance.new("BindableFunction", workspace)
		function ask.OnInvoke() return "answer" end print(ask:Invoke())`;
	expect(await printed(text)).toBe("answer");
	const later = `local answer local thread = task.spawn(function() answer = workspace:FindFirstChildOfClass("BindableFunction"):Invoke() end)
		task.wait(0.2) pcall(task.cancel, thread) return tostring(answer)`;
	expect(await bench.studio.luau(later)).toBe("nil");
});

test("rewriting keeps what code means", async () => {
	const text = `local __at, M = 5, { inner = { n = 1 } }
		function M.inner:add(...) self.n += select("#", ...) return self end
		@native function M.twice(x) return(x):rep(2) end
		local key: typeof(M.inner.n) = M["inner"]:add(nil, nil).n;
		(M.inner).n ..= "!"
		local event = Instance.new("BindableEvent")
		event.Event:Connect(function(...) print(select("#", ...)) end) event:Fire(1, nil, 3, nil) task.wait(0.1)
		print(\`{M.inner.n} {M.twice"a"}\`, key, __at, typeof(workspace), workspace.Wall.Parent == workspace, debug.info(1, "l"))`;
	expect(await printed(text)).toBe("4\n3! aa 3 5 Instance true 8");
});

test.each([
	["print(workspace.Nothing)", "Nothing is not a valid member"],
	["workspace.Wall.Nothing = 1", "Nothing is not a valid member"],
	["workspace.Car.Scale = 2", "Scale"],
	["workspace.Car:ScaleTo(-1)", "above zero"],
	["Instance.new('Nothing')", "Unable to create"],
	["local wall = workspace.Wall wall:Destroy() wall.Parent = workspace", "locked"],
])("the error of %s has the code's line", async (text, message) => {
	expect(await bench.refusal(code(`local function go()\n${text}\nend go()`))).toMatch(
		new RegExp(`^code:2: .*${message}`),
	);
});

test("a property whose two immediate reads differ is not watched", async () => {
	const names = await bench.studio.inPlugin<string[]>(`local real = Instance.new("Smoke")
		local unsteady = setmetatable({ IsA = function(_, name) return real:IsA(name) end }, {
			__index = function(_, name) return if name == "Color" then newproxy() else real[name] end,
		})
		return import("studio/history/side-effects").watchedNames(unsteady)`);
	expect(Object.values(names)).toContain("Opacity");
	expect(Object.values(names)).not.toContain("Color");
});
