import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { shareStudio } from "./shared-studio";

const { run, call } = shareStudio();

describe("lines", () => {
	test("every line ending becomes LF", async () => {
		expect(await call("std/text", "toLf", "a\r\nb\rc\n\r\r\n")).toBe("a\nb\nc\n\n\n");
	});

	test.each([
		["", []],
		["a", ["a"]],
		["a\n", ["a"]],
		["\n", [""]],
		["a\r\n\r\nb\rc", ["a", "", "b", "c"]],
	])("%j has the lines %j", async (text, lines) => {
		expect(await call("std/text", "splitLines", text)).toEqual(lines);
		expect(await call("std/text", "countLines", text)).toBe(lines.length);
	});
});

describe("truncate", () => {
	test("keeps every whole character that fits, at any size", async () => {
		const text = "a🪙 é✓b";
		for (let size = -1; size <= Buffer.byteLength(text) + 1; size++) {
			const characters = [...text];
			while (characters.length > 0 && Buffer.byteLength(characters.join("")) > size) characters.pop();
			expect(await call("std/text", "truncate", text, size)).toBe(characters.join(""));
		}
	});

	test("cuts invalid text near the limit too", async () => {
		const sizes = await run(String.raw`
			local truncate = import("std/text").truncate
			return { #truncate(string.rep("\x80", 50), 10), #truncate(string.rep("\xFF", 50), 10) }`);
		expect(sizes).toEqual([10, 9]);
	});
});

describe("toValidUtf8", () => {
	const escape = (bytes) =>
		run(`return import("std/text").toValidUtf8(string.char(table.unpack(input.bytes)))`, { bytes });

	test.each([
		["valid text", [...Buffer.from("🪙 +5 é")], "🪙 +5 é"],
		["a stray byte", [97, 255, 0xc3, 0xa9], String.raw`a\xFFé`],
		["a cut character", [0xf0, 0x9f, 0xaa], String.raw`\xF0\x9F\xAA`],
		["an overlong form", [0xc0, 0x80], String.raw`\xC0\x80`],
		["a surrogate", [0xed, 0xa0, 0x80], String.raw`\xED\xA0\x80`],
	])("%s", async (_, bytes, text) => {
		expect(await escape(bytes)).toBe(text);
	});

	test("loses no byte", async () => {
		for (const bytes of fc.sample(fc.array(fc.integer({ min: 97, max: 255 })), { seed: 1, numRuns: 100 })) {
			const latin1 = Buffer.from(await escape(bytes)).toString("latin1");
			const restored = latin1.replace(/\\x(..)/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
			expect([...Buffer.from(restored, "latin1")]).toEqual(bytes);
		}
	});
});

describe("nearest", () => {
	const names = ["Size", "BrickColor", "Color", "Color", "Part", "Cart", "Anchored", "X", "CanCollide"];

	test.each([
		["Colour", ["Color"]],
		["color", ["Color", "BrickColor"]],
		["Prat", ["Part"]],
		["Dart", ["Cart", "Part"]],
		["collide", ["CanCollide"]],
		["IsAnchoredNow", ["Anchored"]],
		["Velocity", []],
		["Y", []],
		["", []],
	])("%j suggests %j, whatever the order", async (name, expected) => {
		expect(await call("std/text", "nearest", name, names, 3)).toEqual(expected);
		expect(await call("std/text", "nearest", name, names.toReversed(), 3)).toEqual(expected);
	});

	test("keeps to the limit", async () => {
		expect(await call("std/text", "nearest", "Door", ["Door3", "Door1", "Door2"], 2)).toEqual(["Door1", "Door2"]);
	});
});

test.each([
	["  create a shop\nwith 3 items and a coin system ", "create a shop with 3 items and a coin system"],
	[`${"word ".repeat(11)}interrupted`, `${"word ".repeat(11).trim()}...`],
	[`${"x".repeat(60)} more`, `${"x".repeat(60)}...`],
	[`a ${"店".repeat(30)}`, `a ${"店".repeat(19)}...`],
])("%j has the title %j", async (text, title) => {
	expect(await run('return import("std/wording").toTitle(input.text)', { text })).toBe(title);
});
