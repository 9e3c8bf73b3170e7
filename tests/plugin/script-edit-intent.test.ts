import { describe, expect, test } from "vitest";
import { useActions } from "./run-actions.ts";

const bench = useActions();
const PATH = "ServerScriptService.Main";
const block = (search: string, replace: string) => `<<<<<<< SEARCH\n${search}\n=======\n${replace}\n>>>>>>> REPLACE`;
const edit = (source: string, rest: object = {}) => ({ type: "edit_script", path: PATH, source, ...rest });
const text = () => bench.studio.luau<string>(`return game.ScriptEditorService:GetEditorSource(game.${PATH})`);

async function given(source: string) {
	await bench.studio.luau(
		`local made = Instance.new("ModuleScript")
		made.Name, made.Source, made.Parent = "Main", input, game.ServerScriptService`,
		source,
	);
	await bench.pass({ type: "read_script", path: PATH });
}

const moduleOf = (count: number) => {
	const methods = Array.from({ length: count }, (_, n) => `function Shop.item${n}()\n\treturn ${n}\nend\n`);
	return `local Shop = {}\n${methods.join("")}return Shop\n`;
};
const [SHORT, LONG] = [moduleOf(1), moduleOf(40)];

describe("a whole text", () => {
	const FRAGMENTS = [
		"-- I've added a Count method; no other changes are needed.",
		"--[[ Done. ]]",
		"",
		'-- Add this at the end of the script\nprint("loaded")',
		'-- Replace the last line with this:\nprint("loaded")',
		"-- <<<<<<< SEARCH\nprint(1)\n-- =======\nprint(2)\n-- >>>>>>> REPLACE",
		"-- SEARCH\nprint(1)\n-- REPLACE\nprint(2)",
		"-- Before:\nlocal rate = 2\n-- After:\nlocal rate = 5",
		"function Shop:Count()\n\treturn 0\nend",
		"local function count()\n\treturn 0\nend",
		"Shop.rate = 2\nreturn Shop",
	];

	test.each([
		["short", SHORT],
		["long", LONG],
	])("that is a fragment never replaces a %s script", async (_, script) => {
		await given(script);
		for (const source of FRAGMENTS)
			expect(await bench.refusal(edit(source)), source).toMatch(/does not look like one[^]*<<<<<<< SEARCH/);
		expect(await text()).toBe(script);
	});

	test.each([
		["another short script", SHORT, "return 1"],
		["a script that says where it belongs", SHORT, "-- Put this script in ServerScriptService\nprint(1)"],
		["the script commented out by lines", LONG, LONG.replace(/^(?=.)/gm, "-- ")],
		["the script in a long comment", LONG, `--[[\n${LONG}]]`],
		["a rewrite that shares no line", LONG, moduleOf(30).replaceAll("Shop", "Store").replaceAll("n ", "n  ")],
		["the script with labels in it", LONG, LONG.replace("return Shop", "-- Before\na()\n-- After\nb()\nreturn Shop")],
	])("may be %s", async (_, script, source) => {
		await given(script);
		await bench.pass(edit(source));
		expect(await text()).toBe(source);
	});

	test("shrinks a long script only in the way that the refusal names", async () => {
		await given(LONG);
		expect(await bench.refusal(edit("return {}"))).toContain('"startLine": 1 and "endLine": 122');
		await bench.pass(edit("return {}", { startLine: 1, endLine: 122 }));
		expect(await text()).toBe("return {}\n");
	});

	test("does not replace a long guide with a remark", async () => {
		await given("-- Drag the model into the place.\n".repeat(30));
		expect(await bench.refusal(edit("-- I updated the guide."))).toContain("less than half");
	});

	test("is taken literally when it is verbatim", async () => {
		await given(LONG);
		await bench.pass(edit("-- gone", { verbatim: true }));
		expect(await text()).toBe("-- gone");
	});
});

test("lines given by number are indented, unless they are verbatim", async () => {
	await given("do\n\ta()\n\tb()\nend");
	await bench.pass(edit("  x()", { startLine: 2 }));
	await bench.pass(edit("  y()", { startLine: 3, verbatim: true }));
	expect(await text()).toBe("do\n\tx()\n  y()\nend");
});

test.each([PATH, `game.${PATH}`, "Main", "ServerScriptService/Main.server.luau", "**`Main`**:", "-- File: Main.lua"])(
	"%s may stand above each block",
	async (heading) => {
		await given("a()\nb()\n");
		await bench.pass(edit([heading, block("a()", "x()"), heading, "```lua", block("b()", "y()"), "```"].join("\n")));
		expect(await text()).toBe("x()\ny()\n");
	},
);

test("the script's name may stand above a diff", async () => {
	await given("a()\n");
	await bench.pass(edit("Main\n@@\n-a()\n+x()"));
	expect(await text()).toBe("x()\n");
});

test("another script's name, or a sentence, may not stand above a block", async () => {
	await given("a()\n");
	for (const heading of ["Other", "Workspace.Main", "Main.start()", "Delete Main"])
		expect(await bench.refusal(edit(`${heading}\n${block("a()", "x()")}`))).toContain("text outside the blocks");
});

test.each([
	["alone", "-\tb()", {}],
	["with its neighbours", " do\n-\tb()\n end", {}],
	["with a line number", "-\tb()", { startLine: 2 }],
])("a diff that only deletes applies %s", async (_, source, rest) => {
	await given("do\n\tb()\nend\n");
	await bench.pass(edit(source, rest));
	expect(await text()).toBe("do\nend\n");
});

test("a line that begins with a minus is code where it fits", async () => {
	await given("return {\n\t1,\n}");
	await bench.pass(edit("-1,", { startLine: 2 }));
	expect(await text()).toBe("return {\n\t-1,\n}");
});
