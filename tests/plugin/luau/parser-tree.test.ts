import { describe, expect, test } from "vitest";
import { VALID_PROGRAMS } from "./programs";
import { shareStudio } from "./shared-studio";

const { run } = shareStudio();

/** What a Luau expression gives for each node in turn, leaving out nil. */
const collect = (source, expression) =>
	run(
		`local found = {}
		import("luau/visit").visit(import("luau/parser").parse(input.source).chunk, function(node, ancestors)
			found[#found + 1] = ${expression}
		end)
		return found`,
		{ source },
	);

describe("expressions", () => {
	test.each([
		["a + b * c", "+ a * b c"],
		["a - b - c", "- - a b c"],
		["a .. b .. c + d", ".. a .. b + c d"],
		["-a ^ b ^ -c", "- ^ a ^ b - c"],
		["not a == b", "== not a b"],
		["a or b and c < d .. e", "or a and b < c .. d e"],
		["#a // (b or c)", "// # a or b c"],
	])("%s groups as %s", async (expression, prefixForm) => {
		expect((await collect(`return ${expression}`, "node.operator or node.name")).join(" ")).toBe(prefixForm);
	});

	test.each([
		"1_000.5e-1",
		"0xFf",
		"0b101",
		String.raw`"\a\b\f\n\r\t\v\\\"\q\65\0661\x41\u{1FA99}"`,
		"'a\\z \n b\\\r\nc\\\nd'",
		"[=[\r\na\r\n]]\\n]=]",
		"`\\{a\\u{41}`",
	])("%j has the value that Luau gives it", async (literal) => {
		const source = `return ${literal}`;
		expect(await collect(source, "node.value")).toEqual([await run(source)]);
	});

	test("an interpolation keeps its texts", async () => {
		expect(await collect("return `a{b}\\n{c}`", "node.texts")).toEqual([["a", "\n", ""]]);
	});

	test("each link of a chain has its own line", async () => {
		const source = "--[[\n]] a\n.b\n:c([[\n]], d)";
		expect(await collect(source, "node.name and node.name .. node.line")).toEqual(["c4", "b3", "a2", "d5"]);
	});
});

describe("names", () => {
	test.each([
		["local a = a\nlocal a = a\nreturn a", ["global", 1, 2]],
		["do local a end\nreturn a", ["global"]],
		["local a\nif b then local a else return a end", ["global", 1]],
		["local function f()\nreturn f end", [1]],
		["local f = function()\nreturn f end", ["global"]],
		["local a\nfunction f(a)\nreturn a end\nreturn a", ["global", 2, 1]],
		["for i = i, 2 do\nreturn i end\nreturn i", ["global", 1, "global"]],
		["for k in k do\nreturn k end", ["global", 1]],
		["repeat local a\nuntil a\nreturn a", [1, "global"]],
		["function a:b()\nreturn self end\nfunction a.c() return self end", ["global", 1, "global", "global"]],
		["local a\ntype T = typeof(a)", [1]],
	])("in %j are declared at %j", async (source, expected) => {
		const where = `if node.kind == "local" then node.declaration.line elseif node.kind == "global" then "global" else nil`;
		expect(await collect(source, where)).toEqual(expected);
	});

	test("a local knows its first value, and whether it ever gets another", async () => {
		const source = `local a, b, c, d, e = 1, {}, "", f()
			local function g() end
			print(a, b, c, d, e, g)
			b.x = 1
			return function() a += 1; _, c = 1, 2; function e() end end`;
		const facts = await collect(
			source,
			`if node.kind == "local" and node.line == 3
				then { node.name, node.declaration.value and node.declaration.value.kind or "none", node.declaration.reassigned }
				else nil`,
		);
		expect(facts).toEqual([
			["a", "number", true],
			["b", "table", false],
			["c", "string", true],
			["d", "call", false],
			["e", "none", true],
			["g", "function", false],
		]);
	});
});

describe("visit", () => {
	test("meets every node of the tree once, and each has a line", async () => {
		const source = [...VALID_PROGRAMS, "f<<A>>() a:b<<C>>()"].map((program) => `do ${program}\nend`).join("\n");
		const { nodes, faults } = await run(
			`local chunk = import("luau/parser").parse(input.source).chunk
			local visits, seen, report = {}, {}, { nodes = 0, faults = {} }
			import("luau/visit").visit(chunk, function(node)
				visits[node] = (visits[node] or 0) + 1
			end)
			local function search(value)
				if type(value) ~= "table" or seen[value] then return end
				seen[value] = true
				if value.kind then
					report.nodes += 1
					if visits[value] ~= 1 or not value.line then table.insert(report.faults, value.kind) end
				end
				for _, inner in value do search(inner) end
			end
			search(chunk)
			return report`,
			{ source },
		);
		expect(faults).toEqual([]);
		expect(nodes).toBeGreaterThan(300);
	});

	test("gives the ancestors, skips children on request, and leaves what it enters", async () => {
		const events = await run(`
			local events = {}
			import("luau/visit").visit(import("luau/parser").parse("return { a }, -1").chunk, function(node, ancestors)
				table.insert(events, node.kind .. #ancestors)
				return node.kind ~= "table"
			end, function(node, ancestors)
				table.insert(events, "/" .. node.kind .. #ancestors)
			end)
			return table.concat(events, " ")`);
		expect(events).toBe("block0 return1 table2 /table2 unary2 number3 /number3 /unary2 /return1 /block0");
	});

	test("walks a chain that is deeper than the call stack", async () => {
		expect(await collect(`return a${" + 1".repeat(30_000)}`, "node.name and #ancestors")).toEqual([30_002]);
	});
});
