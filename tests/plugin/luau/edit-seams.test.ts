import { expect, test } from "vitest";
import { shareStudio } from "./shared-studio";

const { call } = shareStudio();
const apply = (source: string, search: string, replacement: string) =>
	call(
		"luau/edits",
		"applyEditBlocks",
		source,
		`<<<<<<< SEARCH\n${search}\n=======\n${replacement === "" ? "" : `${replacement}\n`}>>>>>>> REPLACE`,
	);
const missQuoting = (source: string) => {
	const lines = source.split("\n").map((line, index) => `${index + 1}: ${line}`);
	return { ok: false, error: expect.stringContaining(`nearest lines are:\n${lines.join("\n")}`) as string };
};

test.each(["* 3", ":Method()", ".field", '.. "s"', "and ready", "[1]", ":: number", "-- why\n\n\t- 1"])(
	"a statement added between a line and its %j is a miss",
	async (rest) => {
		const source = `local total = base\n\t${rest}`;
		const result = await apply(source, "local total = base", "local total = base\nlocal extra = other");
		expect(result).toEqual(missQuoting(source));
	},
);

test.each([
	["changed and followed", "local total = 10\n\t* 3", "local total = 10", "local total = 20\nlocal extra = 5"],
	["followed on its line", "local total = 10\n\t* 3", "local total = 10", "local total = 10; extra = 5"],
	["followed after a comment", "local total = 10 -- base\n\t* 3", "local total = 10", "local total = 10\nextra = 5"],
	["swapped", "a = 1\nb = 2\n\t* 3", "a = 1\nb = 2", "b = 2\na = 1"],
	["cut short", "a = 1\nb = 2\n\t* 3", "a = 1\nb = 2", "a = 1"],
	["deleted", "b = 2\n\t* 3", "b = 2", ""],
	["cut after a callback", "go(function()\nend)\n\t:wait()", "go(function()\nend)", "go(function()\nend)\nlog()"],
	["cut from its value", "local total =\n\tcompute()", "local total =", "local total =\nlog()"],
	["preceded in its value", "local total =\n\tcompute()", "compute()", 'print("x")\ncompute()'],
	["preceded after an operator", "local ok = a and\n\tcheck()", "check()", "log()\ncheck()"],
	["preceded within its line", "local total = compute()", "compute()", "log()\ncompute()"],
	["preceded in its chain", "local p = make()\n\t:start()", ":start()", "log()\n:start()"],
	["deprived of its value", "local total =\n\tcompute()", "compute()", ""],
])("a statement that is only partly matched is not %s", async (_, source, search, replacement) => {
	expect(await apply(`${source}\nfinish()\n`, search, replacement)).toEqual(missQuoting(source));
});

test.each([
	["a new value", "local total = 10\n\t* 3", "local total = 10", "local total = 20"],
	["a new name", "local total = 10\n\t* 3", "local total = 10", "local sum = 10"],
	["a statement above", "local total = 10\n\t* 3", "local total = 10", "local extra = 5\nlocal total = 20"],
	["a statement below", "local total = 10\n\t* 3\n", "\t* 3", "\t* 3\nlocal extra = 5"],
	["a new link", "make()\n\t:a()\n\t:c()", "\t:a()", "\t:a()\n\t:b()"],
	["a longer callback", "go(function()\n\ta()\nend)\n\t:wait()", "\ta()\nend)", "\ta()\n\tb()\nend)"],
	["an if expression", "local x =\n\tget()\nf()", "\tget()", "\tif a then get() else b"],
	["a new field", "t = {\n\ta = 1,\n\tb = 2,\n}", "\tb = 2,", "\tc = function() x() y() end,\n\tb = 2,"],
	["a statement after a type", "function f(): Array<T>\n\tgo()\nend", "\tgo()", "\tlog()\n\tgo()"],
	["a statement before an end", "do\n\ta()\nend", "end", "\tb()\nend"],
	["a repair", "local a =\nb = 2", "local a =", "local a = 1"],
])("%s applies", async (_, source, search, replacement) => {
	const edited = source.replace(search, replacement);
	expect(await apply(source, search, replacement)).toEqual({ ok: true, source: edited });
});

test("a link of a chain can be deleted", async () => {
	expect(await apply("make()\n\t:a()\n\t:b()", ":a()", "")).toEqual({ ok: true, source: "make()\n\t:b()" });
});

test.each([
	[1, 1, "local total = 10\nlocal extra = 5"],
	[2, 1, "local extra = 5"],
])("lines %i to %i cannot split a statement either", async (first, last, text) => {
	const source = "local total = 10\n\t* 3";
	expect(await call("luau/edits", "fitLines", source, first, last, text)).toEqual(missQuoting(source));
});
