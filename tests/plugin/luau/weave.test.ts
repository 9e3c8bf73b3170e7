import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { useActions } from "../run-actions.ts";

const bench = useActions();
const folder = mkdtempSync(join(tmpdir(), "studwright-merge-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** A request turns `before` into `after`, and the developer then turns that into `now`. */
interface Case {
	before: string;
	after: string;
	now: string;
}

/** Undoes each case's request through the history. Gives the script's text, or "conflict". */
const undoEach = (cases: Case[]) =>
	bench.studio.inPlugin<string[]>(
		`local results = {}
		for index, case in input do
			local history, target = import("studio/history/place-history").PlaceHistory.new(), Instance.new("Script")
			target.Source, target.Parent = case.before, workspace
			local changes = history:open({ kind = "request" }, "Request")
			history:transact(changes, "Edit", function(transaction) return transaction:write(target, case.before, case.after) end)
			target.Source = case.now
			local plan = history:planRevert({ edits = history:editsOf(changes), isApplied = false, title = "Undo" })
			if #plan.conflicts == 0 then history:revert(plan, "all") end
			results[index] = if #plan.conflicts == 0 then target.Source else "conflict"
			target.Parent = nil
		end
		return results`,
		cases,
	);

function mergeWithGit(texts: Case): string | undefined {
	for (const [name, text] of Object.entries(texts)) writeFileSync(join(folder, name), text);
	const { status, stdout, error } = spawnSync("git", ["merge-file", "-p", "now", "after", "before"], {
		cwd: folder,
		encoding: "utf8",
	});
	if (error) throw error;
	return status === 0 ? stdout : undefined;
}

// Each line is a whole statement and unlike any other, so the texts align in one way only and always compile.
const fate = fc.oneof(
	{ weight: 12, arbitrary: fc.constant("keep") },
	fc.constantFrom("drop", "change", "insert", "split"),
);
const edit = (lines: string[], fates: string[], by: string) =>
	lines.flatMap((line, n) => {
		const [one, two] = [`${by}(${n})`, `${by}(${n}, 2)`];
		return { keep: [line], drop: [], change: [one], insert: [one, line], split: [one, two] }[fates[n] ?? "keep"]!;
	});
const anyCase = fc.array(fc.tuple(fate, fate), { minLength: 3, maxLength: 24, size: "max" }).map((fates): Case => {
	const after = fates.map((_, n) => `line(${n})`);
	const side = (index: 0 | 1, by: string) =>
		edit(
			after,
			fates.map((pair) => pair[index]),
			by,
		);
	const [before, middle, now] = [side(0, "old"), after, side(1, "mine")].map((lines) =>
		lines.map((line) => `${line}\n`).join(""),
	);
	return { before: before!, after: middle!, now: now! };
});

test("undo gives what git merge-file gives, wherever git merges cleanly", async () => {
	const clean = fc
		.sample(anyCase, { seed: 1, numRuns: Number(process.env.MERGE_RUNS ?? 500) })
		.filter(({ before, after, now }) => before !== after && now !== after)
		.map((texts) => ({ texts, merged: mergeWithGit(texts) }))
		.filter(({ merged }) => merged !== undefined);
	expect(clean.length).toBeGreaterThan(80);
	const undone = await undoEach(clean.map(({ texts }) => texts));
	expect(clean.map(({ texts }, index) => ({ ...texts, merged: undone[index] }))).toEqual(
		clean.map(({ texts, merged }) => ({ ...texts, merged })),
	);
});

test.each([
	["neighbouring lines merge", "a()\nb()\n", "A()\nb()\n", "A()\nB()\n", "a()\nB()\n"],
	["the same line is a conflict", "a()\n", "A()\n", "mine()\n", "conflict"],
	["a line typed inside a new block is a conflict", "", "a()\nb()\n", "a()\nmine()\nb()\n", "conflict"],
	["a line typed back by hand is not doubled", "a()\nb()\nc()\n", "a()\nc()\n", "a()\nb()\nc()\n", "a()\nb()\nc()\n"],
	[
		"a merge that would not compile is a conflict",
		"a()\n",
		"while x do\na()\nend\n",
		"while x do\na()\nbreak\nend\n",
		"conflict",
	],
	[
		"a script may return to a broken text that it had",
		"if x then\n",
		"if x then\nend\n",
		"if x then\nend\n",
		"if x then\n",
	],
])("%s", async (_, before, after, now, result) => {
	expect(await undoEach([{ before, after, now }])).toEqual([result]);
});
