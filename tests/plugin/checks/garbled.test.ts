import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { client, server, shared, useChecks } from "./pairs.ts";

const check = useChecks({ "Workspace.Door": "Part", "ReplicatedStorage.Buy": "RemoteEvent" });
const RUNS = Number(process.env.GARBLED_RUNS ?? 40);

const FOLDER = "tests/fixtures/features";
const SCRIPTS = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
	.filter((file) => file.endsWith(".md"))
	.sort()
	.flatMap((file) =>
		[...readFileSync(`${FOLDER}/${file}`, "utf8").matchAll(/```luau\n([^]*?)```/g)].map(([, code]) => code!),
	);

/** Each pattern finds pieces of code, and any of its replacements leaves the script compiling. */
const SWAPS: [RegExp, string[]][] = [
	[/(?<=\w)\([^()\n]*\)(?=\s*$)/gm, ["(a)", "(nil)", "(self, game)", '("", {}, function() end)']],
	[/(?<=[.:]\w+)\([^()\n]+\)(?=[,)]|\s*$)/gm, ["()", "(game, script, 0)"]],
	[
		/(?<= = )("[^"\n]*"|\d+|true|false)$/gm,
		["nil", "{}", "script.Parent", "function() end", "Enum.Font", "-{}", '"%[é"', "(1 :: any)()"],
	],
	[
		/(?<=\w[.:])\w+(?=\()/g,
		["Connect", "FireClient", "GetPlayerFromCharacter", "WaitForChild", "IsA", "new", "Create", "GetAttribute"],
	],
	[
		/(?<=\w\.)[A-Z]\w+/g,
		["Parent", "Character", "Humanoid", "leaderstats", "OnServerEvent", "Name", "Value", "X", "PlayerAdded"],
	],
];

function garble(source: string, choices: number[][]): string {
	return choices.reduce((text, [kind = 0, site = 0, replacement = 0]) => {
		const [pattern, replacements] = SWAPS[kind % SWAPS.length]!;
		const matches = [...text.matchAll(pattern)];
		const match = matches[site % matches.length];
		if (match === undefined) return text;
		return (
			text.slice(0, match.index) +
			replacements[replacement % replacements.length] +
			text.slice(match.index + match[0].length)
		);
	}, source);
}

test("garbled scripts never make the checks throw, and each finding has a line and whole sentences", async () => {
	const choices = fc.array(fc.array(fc.nat(), { minLength: 3, maxLength: 3 }), { minLength: 8, maxLength: 25 });
	const script = fc.tuple(fc.constantFrom(...SCRIPTS), choices).map(([source, picks]) => garble(source, picks));
	const rules = new Set<string>();
	await fc.assert(
		fc.asyncProperty(script, script, script, async (first, second, third) => {
			for (const { line, message, fix, rule } of await check({
				...server(first),
				...client(second),
				...shared(third),
			})) {
				rules.add(rule);
				expect(line).toBeGreaterThan(0);
				if (rule !== "syntax") expect(`${message}|${fix}`).toMatch(/^\S.*\.\|\S.*[.?]$/);
			}
		}),
		{ seed: 20, numRuns: RUNS, endOnFailure: true },
	);
	expect(rules.size).toBeGreaterThan(8);
}, 600_000);
