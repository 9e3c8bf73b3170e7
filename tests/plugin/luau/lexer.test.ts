import { expect, test } from "vitest";
import { shareStudio } from "./shared-studio";

const { run, call } = shareStudio();

test.each([
	["local type_1", ["keyword local", "name type_1"]],
	["1_0 0xFF .5 1e-3 1..2", ["number 1_0", "number 0xFF", "number .5", "number 1e-3", "number 1..2"]],
	["..=...//=->::>>=", ["symbol ..=", "symbol ...", "symbol //=", "symbol ->", "symbol ::", "symbol >", "symbol >="]],
	[String.raw`"a\"--" '\\'`, [String.raw`string "a\"--"`, String.raw`string '\\'`]],
	["[=[a]]]=][x", ["string [=[a]]]=]", "symbol [", "name x"]],
	["--[[a]]b--[c\r\nd", ["comment --[[a]]", "name b", "comment --[c", "name d"]],
	[
		"`a{ {} }b{c}`",
		["interpolationStart `a{", "symbol {", "symbol }", "interpolationMiddle }b{", "name c", "interpolationEnd }`"],
	],
	["`\\{\\u{41}`", ["string `\\{\\u{41}`"]],
	["@native @[ é", ["attribute @native", "symbol @[", "unknown é"]],
])("reads %j", async (source, expected) => {
	const tokens = await call("luau/lexer", "tokenize", source);
	expect(tokens.map(({ kind, text }) => `${kind} ${text}`)).toEqual(expected);
});

test("marks what is never closed, and carries on after a broken string", async () => {
	expect(await call("luau/lexer", "tokenize", "'a\nb --[[c\nd")).toEqual([
		{ kind: "string", text: "'a", start: 1, line: 1, unfinished: true },
		{ kind: "name", text: "b", start: 4, line: 2, unfinished: false },
		{ kind: "comment", text: "--[[c\nd", start: 6, line: 2, unfinished: true },
	]);
});

test("accounts for every byte and line of any text", async () => {
	const faults = await run(
		String.raw`
		local tokenize = import("luau/lexer").tokenize
		local random = Random.new(1)
		local alphabet = input.alphabet .. "\0\xC3\xA9\xFF"
		local faults = {}
		for _ = 1, 5000 do
			local source = string.gsub(string.rep(".", random:NextInteger(0, 24)), ".", function()
				local index = random:NextInteger(1, #alphabet)
				return alphabet:sub(index, index)
			end)
			local position, right = 1, true
			for _, token in tokenize(source) do
				right = right
					and source:find("%S", position) == token.start
					and token.line == #source:sub(1, token.start - 1):split("\n")
					and token.text == source:sub(token.start, token.start + #token.text - 1)
				position = token.start + #token.text
			end
			if not right or source:find("%S", position) then
				table.insert(faults, import("std/text").toValidUtf8(source))
			end
		end
		return faults`,
		{ alphabet: "--[[]]=\"'`{}\\\n\r .1ezu@" },
	);
	expect(faults).toEqual([]);
});

test.each([
	["a = 1 -- one", "--[[ x ]] a=1\n", true],
	["a = '1 '", "a = '1'", false],
	["a()", "a() b()", false],
])("isSameCode(%j, %j) is %j", async (first, second, expected) => {
	expect(await call("luau/lexer", "isSameCode", first, second)).toBe(expected);
});
