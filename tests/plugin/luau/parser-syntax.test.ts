import { describe, expect, test } from "vitest";
import { VALID_PROGRAMS } from "./programs";
import { shareStudio } from "./shared-studio";

const { run } = shareStudio();
const judge = (source) =>
	run(
		`local result = import("luau/parser").parse(input.source)
		return {
			compiles = loadstring(input.source, "sample") ~= nil,
			verdict = if result.ok then "ok" else result.line .. ": " .. result.message,
		}`,
		{ source },
	);

describe("valid code", () => {
	test.each([...VALID_PROGRAMS, "", "return 1 \0 ignored", "f[[\n]](1)"])("accepts %j", async (source) => {
		expect(await judge(source)).toEqual({ compiles: true, verdict: "ok" });
	});

	test.each([
		"const a: number, b = f()",
		"@native const function f() end",
		"const t = {} t.a = 1",
		"f<<number, ...string>>(1) a:b<<C<d>>>() local g = f<<>>",
	])("accepts %j, which is newer than Lune's compiler", async (source) => {
		expect((await judge(source)).verdict).toBe("ok");
	});

	test("accepts every script of the built plugin", async () => {
		const { names, refused } = await run(`
			local names, refused = {}, {}
			for _, module in plugin:GetDescendants() do
				if module:IsA("LuaSourceContainer") then
					local result = import("luau/parser").parse(module.Source)
					table.insert(names, module.Name)
					if not result.ok then
						table.insert(refused, module:GetFullName() .. ":" .. result.line .. ": " .. result.message)
					end
				end
			end
			return { names = names, refused = refused }`);
		expect(names).toEqual(expect.arrayContaining(["parser", "ReactHooks", "Promise"]));
		expect(refused).toEqual([]);
	});
});

describe("errors", () => {
	test.each([
		["if ok then\nrun()\nend\nend", "4: Expected <eof>, got 'end'"],
		["a()\nwhile a do\nb()", "3: Expected 'end' (to close 'do' at line 2), got <eof>"],
		[
			"function f()\n\tif a then\n\t\tb()\nend\n",
			"5: Expected 'end' (to close 'function' at line 1), got <eof>; did you forget to close 'if' at line 2?",
		],
		["f(function()\nend\ng()", "3: Expected ')' (to close '(' at line 1), got 'g'"],
		["local price =", "1: Expected identifier when parsing expression, got <eof>"],
		["Luau code", "1: Incomplete statement"],
		["a:b\n\nc()", "1: Expected '(', '{' or <string> to call the method, after 'b'"],
		["t = {\na = 1\nb = 2 }", "3: Expected ',' after table field, got 'b'"],
		["a = b\n(c)()", "2: Ambiguous syntax"],
		["(a) = 1", "1: Assigned expression must be a variable or a field"],
		["if a != b then end", "1: Unexpected '!='; did you mean '~='?"],
		["a = b && c", "1: Unexpected '&&'; did you mean 'and'?"],
		["a = !b", "1: Unexpected '!'; did you mean 'not'?"],
		["a = “b”", "1: Expected identifier when parsing expression, got Unicode character U+201C"],
		["\na = 'b\nc'", "2: Malformed string"],
		["--[[\n", "1: Unfinished long comment"],
		["a = 1..2", "1: Malformed number"],
		[String.raw`a = "\u2713"`, "1: String literal contains malformed escape sequence"],
		[String.raw`a = "\256"`, "1: String literal contains malformed escape sequence"],
		["a = `{}`", "1: Malformed interpolated string"],
		["a = `{{1}}`", "1: Double braces"],
		["while a do f(function() break end) end", "1: break statement must be inside a loop"],
		["continue", "1: continue statement must be inside a loop"],
		["function f() return ... end", "1: Cannot use '...' outside of a vararg function"],
		["@fast function f() end", "1: Invalid attribute '@fast'"],
		["type A = a | b & c", "1: Mixing union and intersection types"],
		["type A<T..., U> = T", "1: Generic types come before generic type packs"],
		["local a type function f() return a end", "1: Type function cannot reference outer local 'a'"],
		["const a = 1\na += 1", "2: Variable 'a' is constant"],
		["const a, b = 1", "1: Missing initializer"],
	])("refuses %j", async (source, start) => {
		const { compiles, verdict } = await judge(source);
		expect(verdict.slice(0, start.length)).toBe(start);
		expect(compiles).toBe(false);
	});

	test.each([
		["a = ", "(", "1", ")"],
		["a = ", "{", "", "}"],
		["a = ", "not ", "b", ""],
		["a = ", "b .. ", "b", ""],
		["a = ", "`{", "1", "}`"],
		["a = ", "f(function() return ", "1", " end)"],
		["", "for a in b do ", "", " end"],
		["type A = ", "() -> ", "b", ""],
		["type A = ", "B<(", "b", ")>"],
	])("limits the nesting of %j%j", async (start, open, middle, close) => {
		const nest = (depth) => start + open.repeat(depth) + middle + close.repeat(depth);
		expect((await judge(nest(100))).verdict).toBe("ok");
		expect((await judge(nest(20_000))).verdict).toContain("Exceeded allowed recursion depth");
	});
});

test("agrees with Lune's compiler on mutated programs", async () => {
	const { disagreements, valid, invalid } = await run(
		String.raw`
		local parse, tokenize = import("luau/parser").parse, import("luau/lexer").tokenize
		local random = Random.new(1)
		local function pick(list)
			return list[random:NextInteger(1, #list)]
		end
		local pieces = { "\n", "\\", "'", "[[", "--", "\xFF" }
		for _, token in tokenize(table.concat(input.programs, "\n")) do
			table.insert(pieces, token.text)
		end
		local function mutate(source)
			local token = pick(tokenize(source))
			local text = pick({ "", pick(pieces), token.text .. pick(pieces), pick(pieces) .. " " .. token.text })
			return source:sub(1, token.start - 1) .. text .. source:sub(token.start + #token.text)
		end

		local report = { disagreements = {}, valid = 0, invalid = 0 }
		for round = 1, 10000 do
			local source = mutate(pick(input.programs))
			source = if round % 3 == 0 then mutate(source) else source
			local compiles = loadstring(source) ~= nil
			report[if compiles then "valid" else "invalid"] += 1
			-- Lune's compiler lacks these two, so it cannot judge them.
			local mayBeNewer = source:find("const%s+[%a_]") or source:find("<%s*<")
			if parse(source).ok ~= compiles and (compiles or not mayBeNewer) then
				table.insert(report.disagreements, import("std/text").toValidUtf8(source))
			end
		end
		return report`,
		{ programs: VALID_PROGRAMS },
	);
	expect(disagreements).toEqual([]);
	expect(Math.min(valid, invalid)).toBeGreaterThan(1000);
});

describe("pause", () => {
	const source = "a = b + 1\n".repeat(2000);

	test("may yield", async () => {
		const { pauses, statements } = await run(
			`local pauses = 0
			local result = import("luau/parser").parse(input.source, function()
				pauses += 1
				task.wait()
			end)
			return { pauses = pauses, statements = #result.chunk.statements }`,
			{ source },
		);
		expect(pauses).toBeGreaterThan(1);
		expect(statements).toBe(2000);
	});

	test("may stop the parse by throwing", async () => {
		const code = `return { pcall(import("luau/parser").parse, input.source, function() error("stopped", 0) end) }`;
		expect(await run(code, { source })).toEqual([false, expect.stringContaining("stopped")]);
	});
});
