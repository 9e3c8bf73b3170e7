import fc from "fast-check";
import { expect, test } from "vitest";
import { shareStudio } from "./shared-studio";

const { run } = shareStudio();
const SEED = 20_260_101;
const CASES = 1000;

/** Lines that contain the statement `name = value` without being it. */
const LOOKALIKES: ((line: string) => string[])[] = [
	(line) => [`${line}0`],
	(line) => [`${line}.5`],
	(line) => [`${line} * 3`],
	(line) => [`${line} or other()`],
	(line) => [`my${line}`],
	(line) => [`-- ${line}`],
	(line) => [`go() -- ${line}`],
	(line) => ["--[[", line, "]]"],
	(line) => ["go() --[==[ ]]", line, "]==]"],
	() => ['print("--[[")'],
	() => ["go() -- [["],
	() => [""],
];

const SPELLINGS: ((old: string, added: string[]) => string[])[] = [
	(old, added) => ["<<<<<<< SEARCH", old, "=======", ...added, ">>>>>>> REPLACE"],
	(old, added) => ["------- SEARCH", old, "=======", ...added, "+++++++ REPLACE"],
	(old, added) => ["--- a/Main", "+++ b/Main", "@@ -1 +1,3 @@", `-${old}`, ...added.map((line) => `+${line}`)],
];

const unit = fc.constantFrom("\t", "  ", "    ");
const lookalikes = fc.array(fc.constantFrom(...LOOKALIKES), { maxLength: 6 });

const cases = fc
	.record({
		line: fc.tuple(fc.constantFrom("rate", "t.price"), fc.constantFrom(" = ", "="), fc.integer({ min: 1, max: 99 })),
		above: lookalikes,
		below: lookalikes,
		scriptUnit: unit,
		editUnit: unit,
		depth: fc.integer({ min: 1, max: 3 }),
		editDepth: fc.integer({ min: 0, max: 3 }),
		spell: fc.constantFrom(...SPELLINGS),
	})
	// An edit that has the script's own indentation is taken as it is written.
	.filter((it) => it.scriptUnit === it.editUnit || it.scriptUnit.repeat(it.depth) !== it.editUnit.repeat(it.editDepth))
	.map(({ line: parts, above, below, scriptUnit, editUnit, depth, editDepth, spell }) => {
		const line = parts.join("");
		const wrapped = (step: string) => ["if ready then", `${step}${line}`, "end"];
		const inEdit = (text: string) => editUnit.repeat(editDepth) + text;
		const script = (middle: string[]) => {
			const body = [...above.flatMap((make) => make(line)), ...middle, ...below.flatMap((make) => make(line))];
			return ["do", `${scriptUnit}start()`, ...body.map((text) => scriptUnit.repeat(depth) + text), "end\n"].join("\n");
		};
		return {
			edit: spell(inEdit(line), wrapped(editUnit).map(inEdit)).join("\n"),
			absent: script([]),
			once: script([line]),
			twice: script([line, line]),
			expected: script(wrapped(scriptUnit)),
		};
	});

const samples = fc.sample(cases, { seed: SEED, numRuns: CASES });

async function applyTo(script: "absent" | "once" | "twice") {
	const results = (await run(
		`local results = {}
		for index, case in input do results[index] = import("luau/edits").applyEditBlocks(case[1], case[2]) end
		return results`,
		samples.map((sample) => [sample[script], sample.edit]),
	)) as { source?: string; error?: string }[];
	expect(results).toHaveLength(CASES);
	return samples.map((sample, index) => ({ ...sample, ...results[index], about: `${sample[script]}\n${sample.edit}` }));
}

test("an edit changes its own line among lookalikes, in the script's indentation, however it is spelt", async () => {
	for (const { source, error, expected, about } of await applyTo("once")) expect(source ?? error, about).toBe(expected);
});

test("an edit whose line is gone never lands on a lookalike", async () => {
	for (const { source, error, about } of await applyTo("absent"))
		expect(source ?? error, about).toMatch(/^Block 1: its SEARCH text is (not in the script|only in a comment)/);
});

test("an edit whose line is there twice is refused", async () => {
	for (const { source, error, about } of await applyTo("twice")) expect(source ?? error, about).toContain("2 times");
});
