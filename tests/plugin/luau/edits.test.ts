import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { shareStudio } from "./shared-studio";

const { call } = shareStudio();
const block = (search, replacement) =>
	`<<<<<<< SEARCH\n${search}\n=======\n${replacement === "" ? "" : `${replacement}\n`}>>>>>>> REPLACE\n`;
const apply = (source, ...blocks) => call("luau/edits", "applyEditBlocks", source, blocks.join("\n"));

describe("applyEditBlocks", () => {
	test("applies a model's reply", async () => {
		const reply = readFileSync(new URL("../../fixtures/replies/edit.md", import.meta.url), "utf8");
		const script = "local REWARD = 5\n\t\tlocal coins = player.leaderstats.Coins\n\t\tcoins.Value += REWARD\nend\n";
		const { source } = await apply(script, reply.match(/```luau\n(.*?)```/s)[1]);
		expect(source).toMatch(
			/^local REWARD = 10\n\t\tlocal character = .*\t\t\tcoins.Value \+= REWARD\n\t\tend\nend\n$/s,
		);
	});

	test.each([
		["takes both sides literally", String.raw`f("a\nb", "100%")`, "100%", "%1 $&", String.raw`f("a\nb", "%1 $&")`],
		["keeps other characters", 'print("🪙 +5 é")', "5", "6", 'print("🪙 +6 é")'],
		[
			"ignores CRLF",
			"local a = 1\r\nlocal b = 2\r\n",
			"a = 1\nlocal b",
			"a = 3\r\nlocal b",
			"local a = 3\nlocal b = 2\n",
		],
		["forgives indentation", "do\n\ta()  \n\tb()\nend", "\n  a()\n  b()\n", "\tc()", "do\n\tc()\nend"],
		["prefers an exact match", "\ta()\n\tb()\na()\nb()", "a()\nb()", "c()", "\ta()\n\tb()\nc()"],
		["tells a number from a longer one", "x = 50\nx = 5\n", "x = 5", "x = 6", "x = 50\nx = 6\n"],
		[
			"replaces whole tokens within a line",
			"local speed = 1",
			"local speed =",
			"local speed = 2 +",
			"local speed = 2 + 1",
		],
		["replaces one field of a table", "t = { a = 1, b = 2 }", "a = 1", "a = 3", "t = { a = 3, b = 2 }"],
		["replaces the start of a chain", "R.Buy:Fire()", "R.Buy", "R.Sell", "R.Sell:Fire()"],
		["prefers a whole line to a longer one", "go(1)\ngo(1):wait()\n", "go(1)", "go(2)", "go(2)\ngo(1):wait()\n"],
		[
			"passes over a commented-out copy",
			"-- go()\nif a then go() end",
			"go()",
			"run()",
			"-- go()\nif a then run() end",
		],
		["edits a comment from its dashes", "-- go()\n", "-- go()", "go()", "go()\n"],
		["edits the words of a comment", "-- Opens the door\n", "the door", "the gate", "-- Opens the gate\n"],
		["leaves a comment with its line", "a = 1 -- why\n", "a = 1", "a = 2\nb = 3", "a = 2 -- why\nb = 3\n"],
		["indents added lines", "do\n\ta()\nend", "a()", "a()\nb()", "do\n\ta()\n\tb()\nend"],
		["turns spaces into tabs", "do\n\ta()\nend", "  a()", "  do\n    a()\n  end", "do\n\tdo\n\t\ta()\n\tend\nend"],
		[
			"nests a block that came with no indentation",
			"do\n\ta()\nend",
			"do\na()\nend",
			"do\na()\nb()\nend",
			"do\n\ta()\n\tb()\nend",
		],
		[
			"leaves unchanged lines as they are",
			"\tf(1,\n\t  2)\n\ta()",
			"f(1,\n2)\na()",
			"f(1,\n2)\nb()",
			"\tf(1,\n\t  2)\n\tb()",
		],
		["indents a flush replacement", "do\n\ta()\nend", "\ta()", "b()\nc()", "do\n\tb()\n\tc()\nend"],
		["restores the first line's indentation", "do\n\ta()\nend", "a()", "a()\n\tb()", "do\n\ta()\n\tb()\nend"],
		["lets an edit change only indentation", "\ta()\n", "\ta()", "a()", "a()\n"],
		["never indents inside a long string", "do\n\ta()\nend", "a()", "a([[\nx\n]])", "do\n\ta([[\nx\n]])\nend"],
		["adds a blank line", "a()\nb()\n", "a()", "a()\n", "a()\n\nb()\n"],
		["removes a blank line", "a()\n\nb()\n", "a()\n", "a()", "a()\nb()\n"],
		["deletes whole lines", "a()\n\tb()\nc()\n", "b()", "", "a()\nc()\n"],
		["deletes within a line", "a() b()\nc()\n", " b()", "", "a()\nc()\n"],
		["fills an empty script", "", "", "a()", "a()"],
		["keeps a rule in a comment", "--[[\n==========\n]]", "==========", "============", "--[[\n============\n]]"],
	])("%s", async (_, source, search, replacement, edited) => {
		expect(await apply(source, block(search, replacement))).toEqual({ ok: true, source: edited });
	});

	test("matches every block against the original, in any order", async () => {
		expect((await apply("a\nb\nc\n", block("c", "a"), block("a", "c"))).source).toBe("c\nb\na\n");
	});

	test.each([
		["local rate = 1.5", "local rate = 1", "local rate = 2"],
		["t.price=50", "t.price=5", "t.price=7"],
		["local bonus = 10 * 3", "local bonus = 10", "local bonus = 10\nlocal extra = 1"],
		["return a, b", "return a", "return c"],
		["go():wait()", "go()", "go()\nrun()"],
		["if a then go() stop() end", "go()", "run() -- faster"],
		["if a >= 1 then end", "a >", "a <"],
		['print("costs 1.5")', "costs 1", "costs 2"],
		["-- local speed = 16", "local speed = 16", "local speed = 32"],
		["--[[ speed = 16 ]]", "speed", "pace"],
	])("in %j, %j is a miss that quotes the line", async (source, search, replacement) => {
		const { error } = await apply(`${source}\n`, block(search, replacement));
		expect(error).toContain(`nearest lines are:\n1: ${source}`);
	});

	test.each([
		"------- SEARCH\nb()\n=======\nx()\n+++++++ REPLACE",
		"------- SEARCH\nb()\n=======\nx()\n>>>>>>> REPLACE",
		"--- SEARCH\nb()\n===\nx()\n--- REPLACE",
		"<<<<<<< SEARCH>\nb()\n=====\nx()\n+++++++ REPLACE",
		"<<<<<<< ORIGINAL\nb()\n=======\nx()\n>>>>>>> UPDATED",
		"<<<<<<< SEARCH\n:start_line:2\n-------\nb()\n=======\nx()\n>>>>>>> REPLACE",
		"--- a/Main.luau\n+++ b/Main.luau\n@@ -7,3 +7,3 @@\n a()\n-b()\n+x()\n -- c\n\\ No newline at end of file",
		"*** Begin Patch\n*** Update File: Main\n@@\n-b()\n+x()\n*** End Patch",
		"@@\n-a()\n+a()\n@@\n-b()\n--- c\n+x()\n+-- c",
		" a()\n-b()\n+x()",
	])("understands %j", async (edit) => {
		expect(await apply("a()\nb()\n-- c\n", edit)).toEqual({ ok: true, source: "a()\nx()\n-- c\n" });
	});

	const script = "local price = 50\ngo()\nwait(1)\ngo()\naaa\n";

	test.each([
		[
			"a repeated match",
			[block("wait(1)", ""), block("go()", "")],
			/^Block 2: .* 2 times, at lines 2, 4\..*\nNo block was/,
		],
		["part of a word", [block("aa", "b")], /not in the script/],
		["a near miss", [block("local price = 5", "")], /^Block 1: .* nearest lines are:\n1: local price = 50$/],
		["a plain miss", [block("zebra", "")], /nor is anything like it/],
		["two misses", [block("zebra", ""), block("yak", "")], /^Block 1: .*\nBlock 2: /],
		["overlapping blocks", [block("go()\nwait(1)", ""), block("wait(1)", "")], /Blocks 1 and 2 overlap at line 3/],
		["an empty search", [block("", "x()")], /SEARCH text is empty/],
		["text before", ["print(1)", block("aaa", "")], /before the first block: "print\(1\)"/],
		["text after", [block("aaa", ""), "end"], /after block 1: "end"/],
		["no divider", ["<<<<<<< SEARCH\naaa\n>>>>>>> REPLACE"], /Block 1 has no ======= line/],
		["two dividers", [block("aaa", "b\n=======\nc")], /Block 1 has more than one/],
		["a cut-off block", [block("aaa", ""), "<<<<<<< SEARCH\nx\n=======\ny"], /Block 2 has no >>>>>>> REPLACE/],
		["a block inside a block", ["<<<<<<< SEARCH\nx\n=======", block("aaa", "")], /Block 1 has no >>>>>>> REPLACE/],
		["a diff of two files", ["@@\n-aaa\n+b\n--- a/B\n+++ b/B\n@@\n-c\n+d"], /second file.*<<<<<<< SEARCH/],
		["a diff with a sentence in it", ["@@\n-aaa\n+b\nThat is all."], /"That is all\.".*<<<<<<< SEARCH/],
		["a diff of part of a line", ["@@\n-price\n+cost"], /not in the script/],
		["a diff with no neighbouring line", ["@@ -1,0 +2 @@\n+b()"], /SEARCH text is empty/],
		["two halves with no divider", ["------- SEARCH\ngo()\n------- REPLACE\nrun()"], /no ======= line/],
		["no block", [""], /There is no block/],
	])("refuses %s", async (_, blocks, error) => {
		expect(await apply(script, ...blocks)).toEqual({ ok: false, error: expect.stringMatching(error) });
	});
});

test.each([
	[block("a", "b"), true],
	["x\r\n  <<<<<< SEARCH \r\ncut off", true],
	["a\n=======\nb\n>>>>>>> REPLACE", true],
	["-\tgo()", true],
	[" local a = 1\n- 2", false],
	["-- note\n  go(", false],
	['print("<<<<<<< SEARCH")', false],
	["--[[\n=======\n]]", false],
	["------- SEARCH\nlocal function search() end", false],
	["local help = [[\n@@ -1 +1 @@\n<<<<<<< SEARCH\n]]", false],
])("hasEditBlocks(%j) is %j", async (text, expected) => {
	expect(await call("luau/edits", "hasEditBlocks", text)).toBe(expected);
});

describe("replaceLines", () => {
	test.each([
		["a\nb\nc\n", 2, 2, "x\ny", "a\nx\ny\nc\n"],
		["a\r\nb\r\nc", 2, 3, "x\r\n", "a\nx"],
		["a\nb\n", 1, 0, "x", "x\na\nb\n"],
		["a\nb", 3, 2, "x", "a\nb\nx"],
		["a\nb\nc\n", 2, 2, "", "a\nc\n"],
		["a\nb", 2, 2, "\n", "a\n\n"],
		["a\nb\n", 1, 2, "", ""],
		["", 1, 0, "x\n", "x\n"],
	])("in %j, lines %i to %i become %j", async (source, first, last, text, edited) => {
		expect(await call("luau/edits", "replaceLines", source, first, last, text)).toEqual({ ok: true, source: edited });
	});

	test.each([
		[0, 1],
		[1, 3],
		[4, 3],
		[2, 0],
		[1.5, 2],
	])("refuses lines %d to %d", async (first, last) => {
		const result = await call("luau/edits", "replaceLines", "a\nb\n", first, last, "x");
		expect(result).toEqual({ ok: false, error: expect.stringContaining("which has 2 lines") });
	});
});
