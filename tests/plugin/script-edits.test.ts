import { afterEach, describe, expect, test } from "vitest";
import { RUNNER, useActions } from "./run-actions.ts";

const bench = useActions();
const PATH = "ServerScriptService.Main";
const block = (search: string, replace: string) => `<<<<<<< SEARCH\n${search}\n=======\n${replace}\n>>>>>>> REPLACE`;
const edit = (source: string, rest: object = {}) => ({ type: "edit_script", path: PATH, source, ...rest });
const read = (rest: object = {}) => bench.pass({ type: "read_script", path: PATH, ...rest });
const given = (source: string, name = "Main") =>
	bench.studio.luau(
		`local made = Instance.new("ModuleScript")
		made.Name, made.Source, made.Parent = input.name, input.source, game:GetService("ServerScriptService")`,
		{ name, source },
	);
const text = (name = "Main") =>
	bench.studio.luau<string>(
		'return game:GetService("ScriptEditorService"):GetEditorSource(game.ServerScriptService[input])',
		name,
	);

/** Runs Luau in which `step(turn, action)` acts as a step written in that turn, and `send(turn, outcome)` shows its text. */
const acrossTurns = (code: string) =>
	bench.studio.inPlugin<string[]>(
		`${RUNNER}
		local function step(turn, action)
			action.path = "${PATH}"
			return import("actions/runner").runAction({
				action = action, title = "", history = request.history, changes = request.changes, seen = request.seen, turn = turn,
				readOnly = false, approve = function() return true end, isStopped = function() return false end,
			})
		end
		local function send(turn, outcome) request.seen:learn(outcome.shown, turn) end
		local function write(turn, source, line)
			local outcome = step(turn, { type = "edit_script", source = source, startLine = line })
			return outcome.error or outcome.kind
		end
		${code}`,
	);

afterEach(() =>
	bench.studio.configure({
		sourceWrites: undefined,
		updateCallsTwice: undefined,
		liveScripting: undefined,
		drafts: undefined,
		signals: undefined,
		loadstring: undefined,
	}),
);

describe.each([
	{ signals: "deferred" },
	{ signals: "immediate" },
	{ updateCallsTwice: true },
	{ liveScripting: true },
	{ drafts: true },
	{ loadstring: false },
] as const)("in a Studio with %o", (faults) => {
	test("escapes, patterns and emoji land byte for byte", async () => {
		await bench.studio.configure(faults);
		const source = String.raw`print("a\nb", "C:\\tmp", "say \"hi\"", [[x]], "100%", "🪙 +5 é")`;
		await given("");
		await bench.pass(edit(source));
		await bench.pass(edit(`${block("100%", "%1 $&")}\n${block("+5", "+6")}`));
		expect(await text()).toBe(String.raw`print("a\nb", "C:\\tmp", "say \"hi\"", [[x]], "%1 $&", "🪙 +6 é")`);
	});

	test("line endings never matter to a match, and are kept where Studio allows", async () => {
		await bench.studio.configure(faults);
		await given("local a = 1\r\nlocal b = 2\r\n");
		await read();
		expect(await bench.pass(edit("local a = 1\nlocal b = 2\n"))).toContain("had this text already");
		await bench.pass(edit(block("a = 1\nlocal b", "a = 3\r\nlocal b")));
		expect(await text()).toBe(["local a = 3", "local b = 2", ""].join("liveScripting" in faults ? "\n" : "\r\n"));
	});

	test("an edit that breaks the syntax is refused by line, unless the script was broken already", async () => {
		await bench.studio.configure(faults);
		await given("if ok then\ngo()\nend");
		expect(await bench.refusal(edit(block("go()", "run()\nend")))).toMatch(/line 4/i);
		expect(await text()).toBe("if ok then\ngo()\nend");
		await given("if ok then\ngo()", "Broken");
		const report = await bench.pass(edit(block("go()", "run()"), { path: "ServerScriptService.Broken" }));
		expect(report).toContain("still has a syntax error");
	});
});

test("a script of over 200,000 bytes is created, edited and cloned whole, under Drafts too", async () => {
	await bench.studio.configure({ drafts: true });
	const source = `${`-- ${"x".repeat(200)}\n`.repeat(1100)}return 1`;
	await bench.pass({ type: "create_script", name: "Main", parent: "ServerScriptService", source });
	await bench.pass(edit(block("return 1", "return 2")));
	await bench.pass({ type: "clone_object", path: PATH, name: "Copy" });
	expect((await text("Copy")) === source.replace("return 1", "return 2")).toBe(true);
});

test("a draft is what is read, and what is typed after the read is never overwritten", async () => {
	await given("return 1");
	await bench.studio.typeInScript(PATH, "return 2");
	expect(await read()).toContain("return 2");
	expect(await bench.pass({ type: "search_scripts", text: "return" })).toContain("return 2");
	await bench.studio.typeInScript(PATH, "return 3");
	for (const source of ["return 4", block("return", "return 4 +")]) {
		await bench.studio.typeInScript(PATH, `return 3 -- ${source.length}`);
		expect(await bench.refusal(edit(source))).toContain("changed since you saw it");
		expect(await text()).toBe(`return 3 -- ${source.length}`);
	}
});

test.each([
	["dashed markers", "------- SEARCH\n\tgo()\n=======\n\tgo()\nend\n+++++++ REPLACE"],
	["a unified diff", "--- a/Main\n+++ b/Main\n@@ -1,2 +1,3 @@\n if ok then\n \tgo()\n+end"],
])("a broken script is mended by %s", async (_, source) => {
	await given("if ok then\n\tgo()\n");
	await read();
	await bench.pass(edit(source));
	expect(await text()).toBe("if ok then\n\tgo()\nend\n");
});

test("text that does not compile never replaces a script, even a broken one", async () => {
	const broken = "if ok then\n\tgo()\n";
	const prose = "I added the missing end.";
	await given(broken);
	await read();
	for (const source of [prose, "if ok then\n\trun()\n"])
		expect(await bench.refusal(edit(source))).toMatch(/Syntax error[^]*<<<<<<< SEARCH/);
	for (const action of [
		edit(prose, { verbatim: true }),
		edit("Done.", { startLine: 1, endLine: 2 }),
		edit(prose, { startLine: 2 }),
		edit(block("go()", prose)),
	])
		expect(await bench.refusal(action)).toContain("Syntax error");
	expect(await text()).toBe(broken);
});

test("a search applies to a script that changed elsewhere, and the change still cannot be overwritten", async () => {
	await given("a(1)\nb(1)\nc(1)\n");
	await read();
	await bench.pass({ type: "run_code", code: `game.${PATH}.Source = "z()\\na(2)\\nb(1)\\nc(1)\\n"` });
	await bench.pass(edit(block("b(1)", "b(3)")));
	await bench.pass(edit("d", { replaces: "c" }));
	expect(await bench.refusal(edit("b(3)\n"))).toContain("changed since you saw it");
	expect(await text()).toBe("z()\na(2)\nb(3)\nd(1)\n");
});

test.each([
	["CRLF", "a()\r\nb()\r\nc()\r\n", "a()\nx()\ny()\nc()\n", "a()\r\nx()\r\ny()\r\nc()\r\n"],
	["mixed", "a()\nb()\nc()\r\nd()\r\ne()\r\n", "x()\na()\nc()\n", "x()\r\na()\nc()\r\n"],
	["mixed, whose odd line goes,", "a()\nb()\r\nc()\n", "a()\nc()\n", "a()\nc()\n"],
	["CRLF, cut to one line,", "a()\r\nb()\r\n", "x()", "x()"],
	["lone CR", "a()\rb()\r", "a()\nx()\n", "a()\rx()\r"],
])(
	"a script with %s line ends keeps them, and writing the old text back gives the same bytes",
	async (_, old, lf, kept) => {
		const write = (to: string) =>
			bench.studio.inPlugin(
				`local scripts = import("studio/place/script-text")
			return scripts.writeText(game.${PATH}, scripts.readText(game.${PATH}), input).ok`,
				to,
			);
		await given(old);
		expect([await write(lf), await text()]).toEqual([true, kept]);
		expect([await write(old.replace(/\r\n?/g, "\n")), await text()]).toEqual([true, old]);
		expect([await write(lf), await text()]).toEqual([true, kept]);
	},
);

test("what is typed while Studio holds the write is kept", async () => {
	await given("return 1");
	await bench.studio.configure({ sourceWrites: "hang" });
	await bench.studio.inPlugin(
		`${RUNNER} _G.outcome = nil task.spawn(function() _G.outcome = run(input) end) task.wait(0.1)`,
		edit(block("1", "2")),
	);
	await bench.studio.typeInScript(PATH, "return 3");
	await bench.studio.configure({ sourceWrites: "work" });
	await expect.poll(() => bench.studio.inPlugin("return _G.outcome and _G.outcome.text")).toContain("changed while");
	expect(await text()).toBe("return 3");
});

test.each([
	["refused", "cannot be edited"],
	["ignored", "did not keep the new text"],
	["hang", "did not answer"],
] as const)("a write that is %s fails with its cause and leaves the same script untouched", async (fault, cause) => {
	await given("return 1");
	await bench.studio.luau(`_G.main = game.${PATH} _G.main:SetAttribute("Tier", 2) Instance.new("Folder", _G.main)`);
	const before = await bench.studio.snapshot();
	await bench.studio.configure({ sourceWrites: fault });
	expect(await bench.refusal(edit(block("1", "2")))).toContain(cause);
	await bench.studio.configure({ sourceWrites: "work" });
	await bench.studio.luau("for _ = 1, 10 do task.wait() end");
	expect(await bench.studio.snapshot()).toEqual(before);
	expect(await bench.studio.luau(`return game.${PATH} == _G.main`)).toBe(true);
});

test("lines are replaced, inserted and removed only where they were read", async () => {
	await given("a()\nb()\nc()\nd()\n");
	await read({ startLine: 1, endLine: 2 });
	await bench.pass(edit("B()", { startLine: 2 }));
	expect(await bench.refusal(edit("D()", { startLine: 4 }))).toContain("not read these lines");
	await bench.pass(edit("x()", { startLine: 2, endLine: 1 }));
	await bench.pass(edit("", { startLine: 4, endLine: 4 }));
	expect(await text()).toBe("a()\nx()\nB()\nd()\n");
});

test("a script that was read in part, or not at all, cannot be replaced whole", async () => {
	await given("a()\nb()\n");
	await read({ endLine: 1 });
	expect(await bench.refusal(edit("c()"))).toContain("not read all of it");
	await given("z()", "Unread");
	const replace = { type: "set_properties", path: "ServerScriptService.Unread", properties: { Source: "c()" } };
	expect(await bench.refusal(replace)).toContain("not read all of it");
});

test("a step is judged by what the model had seen when it wrote it", async () => {
	await given("a()\nb()\n");
	const outcomes = await acrossTurns(`
		send(1, step(0, { type = "read_script", endLine = 1 }))
		local rest = step(1, { type = "read_script" })
		local sameReply = write(1, "c()")
		send(2, rest)
		local held, heldLine = write(1, "c()"), write(1, "c()", 2)
		game.${PATH}.Source = "a()\\nb()\\ntyped()\\n"
		send(3, step(2, { type = "read_script" }))
		return { sameReply, held, heldLine, write(2, "c()"), write(3, "c()") }`);
	expect(outcomes).toEqual([
		expect.stringContaining("not read all of it"),
		expect.stringContaining("not read all of it"),
		expect.stringContaining("not read these lines"),
		expect.stringContaining("changed since you saw it"),
		"applied",
	]);
});

test("line numbers that an earlier step moved are refused", async () => {
	await given("a()\nb()\nc()\n");
	const outcomes = await acrossTurns(`
		send(1, step(0, { type = "read_script" }))
		return {
			write(1, "a()\\nx()", 1), write(2, "X()", 2), write(1, "C()", 3),
			write(3, "y()\\na()\\nX()\\nb()\\nc()\\n"), write(3, "B()", 3),
		}`);
	const moved = expect.stringContaining("moved these lines") as string;
	expect(outcomes).toEqual(["applied", "applied", moved, "applied", moved]);
});

test("twins are edited together when asked, and named when not", async () => {
	for (const name of ["Main", "Second", "Third"]) await given("return 1", name);
	await read();
	await bench.pass(edit("return 2", { also: "twins" }));
	expect([await text("Second"), await text("Third")]).toEqual(["return 2", "return 2"]);
	expect(await bench.pass(edit("return 3"))).toMatch(/twins keep the old text: .*Second.*Third/);
});
