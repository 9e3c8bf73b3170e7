import { expect, test } from "vitest";
import { openForTest, useStudio } from "./use-studio";

const studio = useStudio();

const MODULE = `local function module(source) local m = Instance.new("ModuleScript") m.Source = source return m end `;

test("the driver passes input as data, and gives results as JSON", async () => {
	const input = { text: ']]"\\\n👋', list: [1, 2] };
	expect(await studio.luau("return input", input)).toEqual(input);
	expect(await studio.luau("return { {}, workspace.Baseplate, 'a\\255' }")).toEqual([
		[],
		"Workspace.Baseplate",
		"a\uFFFD",
	]);
	await expect(studio.luau("local = 1")).rejects.toThrow("CommandBar:1:");
});

test("commands, modules, loaded code and a game's scripts can use const and explicit type arguments", async () => {
	const code = `const function same<T>(value: T): T return value end
		const STEP: number = same<<number>>(2)
		local sum = 0
		for _ = 1, 3 do sum += STEP end
		print(same<<string>>("sum"), sum)
		return sum`;
	expect(await studio.luau(code)).toBe(6);
	expect(await studio.luau(`${MODULE} return { require(module(input)), loadstring(input)() }`, code)).toEqual([6, 6]);
	await expect(studio.luau("const LIMIT = 1 LIMIT = 2")).rejects.toThrow("CommandBar:1: Assigned expression");

	const game = await openForTest();
	await game.luau(`Instance.new("Script", game.ServerScriptService).Source = input`, code);
	await game.startPlay("run");
	expect(await game.playOutput()).toEqual([{ side: "server", type: "output", message: "sum 6" }]);
});

test("threads run in the engine's order", async () => {
	const order = await studio.luau(`
		local order = {}
		task.delay(0, table.insert, order, "delay")
		task.defer(table.insert, order, "defer")
		task.cancel(task.defer(table.insert, order, "cancelled"))
		task.spawn(table.insert, order, "spawn")
		table.insert(order, "main")
		task.wait()
		return order`);
	expect(order).toEqual(["spawn", "main", "defer", "delay"]);
});

test("an uncaught error reaches the log and ScriptContext", async () => {
	const message = await studio.luau(`
		task.delay(0, function() error("lost", 0) end)
		return (game:GetService("ScriptContext").Error:Wait())`);
	expect(message).toBe("lost");
	expect(await studio.output()).toContain("lost");
});

test("require caches, wants one value, and hides the cause of a failure", async () => {
	expect(
		await studio.luau(
			`${MODULE} local m = module("return 1") require(m) m.Source = "return 2" return { require(m), require(m:Clone()) }`,
		),
	).toEqual([1, 2]);
	await expect(studio.luau(`${MODULE} require(module(""))`)).rejects.toThrow("exactly one value");
	await expect(studio.luau(`${MODULE} require(module("return require(script)"))`)).rejects.toThrow("while loading");
	await expect(studio.luau(`${MODULE} require(module("return )"))`)).rejects.toThrow(
		/^Requested module experienced an error while loading$/,
	);
	await expect.poll(async () => (await studio.output()).at(-1)).toMatch(/^ModuleScript:1: Expected/);
});

test("loadstring reports a syntax error, takes an environment, and can be unavailable", async () => {
	expect(await studio.luau(`return select(2, loadstring("\\nlocal = 1", "=Shop"))`)).toMatch(/^Shop:2: Expected/);
	expect(await studio.luau(`return setfenv(loadstring("for _ = 1, 2 do x += ... end return x"), { x = 1 })(2)`)).toBe(
		5,
	);
	await studio.configure({ loadstring: false });
	await expect(studio.luau("loadstring('')")).rejects.toThrow("loadstring() is not available");
	await studio.configure({ loadstring: undefined });
});

test.each([
	"while true do end",
	"repeat until false",
	"while true do pcall(function() while true do end end) end",
	"export type T = number local _ = `{'do'} \\u{41} { {} }` while true do end",
])("the script timeout ends %s", async (code) => {
	await studio.configure({ scriptTimeout: 0.05 });
	await expect(studio.luau("assert(loadstring(input))()", code)).rejects.toThrow("Script timeout");
	await studio.configure({ scriptTimeout: undefined });
});

test("watching loops leaves strings and comments alone", async () => {
	const code = "-- don't\nreturn { 'do', \"\\\" do\", [=[]] do]=], `do {'repeat'} do` } --[[ do ]]";
	expect(await studio.luau("return loadstring(input)()", code)).toEqual(["do", '" do', "]] do", "do repeat do"]);
});

test("no route leads from a script to Lune", async () => {
	const { tried, reached } = await studio.luau<{ tried: number; reached: number }>(`${MODULE}
		local environments = { getfenv(), getfenv(0), getfenv(print), getfenv(pcall), getfenv(workspace.Clone), _G, shared }
		table.insert(environments, loadstring("return getfenv(0)")())
		table.insert(environments, { require = loadstring("return require")() })
		table.insert(environments, require(module("return getfenv(0)")))
		table.insert(environments, coroutine.wrap(getfenv)(0))
		for level = 1, 8 do
			pcall(function() table.insert(environments, getfenv(level)) end)
			pcall(function() table.insert(environments, getfenv(debug.info(level, "f"))) end)
		end
		local reached = 0
		for _, environment in environments do
			if pcall(function() return environment.require("@lune/fs").readFile end) then reached += 1 end
		end
		return { tried = #environments, reached = reached }`);
	expect(tried).toBeGreaterThan(11);
	expect(reached).toBe(0);
	await expect(studio.luau("setfenv(print, {})")).rejects.toThrow("cannot change environment");
	expect(await studio.luau("return loadstring('\\6\\3\\0') == nil")).toBe(true);
	expect(await studio.luau("return getmetatable(workspace)")).toBe("The metatable is locked");
});

test("an error crosses a coroutine unchanged", async () => {
	const code = "return { coroutine.resume(coroutine.create(error), { code = 1 }) }";
	expect(await studio.luau(code)).toEqual([false, { code: 1 }]);
});

test("an error whose text cannot be read is still reported, and Studio goes on", async () => {
	const unreadable = 'error(setmetatable({}, { __tostring = function() error("again") end }))';
	await studio.luau(`task.spawn(function() ${unreadable} end)`);
	expect(await studio.output()).toContain("Error occurred, no output from Luau.");
	await expect(studio.luau(unreadable)).rejects.toThrow("no output from Luau");
});
