import { diffArrays } from "diff";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { shareStudio } from "./shared-studio";

const { run, call } = shareStudio();
const toText = (lines) => lines.map((line) => `${line}\n`).join("");

describe("diffLines", () => {
	test("numbers the lines, and ignores their endings", async () => {
		expect(await call("luau/diff", "diffLines", "a\r\nb\r\nc\r\n", "a\nx\ny\nc")).toEqual([
			{ kind: "same", text: "a", oldLine: 1, newLine: 1 },
			{ kind: "removed", text: "b", oldLine: 2 },
			{ kind: "added", text: "x", newLine: 2 },
			{ kind: "added", text: "y", newLine: 3 },
			{ kind: "same", text: "c", oldLine: 3, newLine: 4 },
		]);
	});

	test("turns one text into the other in as few changes as the diff package", async () => {
		const lines = fc.array(fc.constantFrom("", "end", "a()", "b()", "é", "\tend"), { maxLength: 30, size: "max" });
		for (const [before, after] of fc.sample(fc.tuple(lines, lines), { seed: 1, numRuns: 300 })) {
			const diff = await call("luau/diff", "diffLines", toText(before), toText(after));
			const side = (without, number) =>
				diff.filter(({ kind }) => kind !== without).map((line) => [line[number], line.text]);
			expect(side("added", "oldLine")).toEqual(before.map((text, index) => [index + 1, text]));
			expect(side("removed", "newLine")).toEqual(after.map((text, index) => [index + 1, text]));

			const fewest = (kind) => diffArrays(before, after).flatMap((part) => (part[kind] ? part.value : [])).length;
			const counts = { added: fewest("added"), removed: fewest("removed") };
			expect(diff.length).toBe(before.length + counts.added);
			expect(await call("luau/diff", "countChanges", toText(before), toText(after))).toEqual(counts);
		}
	});

	const numbered = Array.from({ length: 50_000 }, (_, index) => `line ${index}`);
	const repetitive = numbered.map((_, index) => `line ${index % 97}`);

	test.each([
		["all differ", numbered, numbered.map((line) => `${line}!`), 0],
		["are reversed", numbered, numbered.toReversed(), 0],
		["repeat, and are reversed", repetitive, repetitive.toReversed(), 0],
		["repeat, and every 25th goes", repetitive, repetitive.filter((_, index) => index % 25 > 0), 48_000],
	])("stays right where 50,000 lines %s", async (_, before, after, fewestKept) => {
		const result = await run(
			`local before, after, kept = {}, {}, 0
			for _, line in import("luau/diff").diffLines(input.before, input.after) do
				if line.kind ~= "added" then table.insert(before, line.text .. "\\n") end
				if line.kind ~= "removed" then table.insert(after, line.text .. "\\n") end
				if line.kind == "same" then kept += 1 end
			end
			return { right = table.concat(before) == input.before and table.concat(after) == input.after, kept = kept }`,
			{ before: toText(before), after: toText(after) },
		);
		expect(result.right).toBe(true);
		expect(result.kept).toBeGreaterThanOrEqual(fewestKept);
	});
});

describe("diffWords", () => {
	const show = (spans) => spans.map(({ text, changed }) => (changed ? `«${text}»` : text)).join("");

	test.each([
		["local REWARD = «5»", "local REWARD = «10»"],
		['print("«🪙» +5 «é»")', 'print("«🪨» +5 «è»")'],
		["go(a)", "go(a«, b»)"],
		["", "«new line»"],
	])("marks %j and %j", async (...marked) => {
		const { before, after } = await call(
			"luau/word-diff",
			"diffWords",
			...marked.map((line) => line.replace(/[«»]/g, "")),
		);
		expect([show(before), show(after)]).toEqual(marked);
	});

	test("gives spans that make up each line, and leave the same text unmarked in both", async () => {
		const line = fc.string({ unit: fc.constantFrom("a", "b", " ", ".", "é", "è", "🪙") });
		const join = (spans) => spans.map((span) => span.text).join("");
		for (const lines of fc.sample(fc.tuple(line, line), { seed: 2, numRuns: 100 })) {
			const { before, after } = await call("luau/word-diff", "diffWords", ...lines);
			expect([join(before), join(after)]).toEqual(lines);
			expect(join(before.filter((span) => !span.changed))).toBe(join(after.filter((span) => !span.changed)));
		}
	});
});
