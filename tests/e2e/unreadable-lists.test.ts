import { expect, test } from "vitest";
import type { ScriptedReply } from "../support/provider.ts";
import { fence, fixture, step } from "../support/replies.ts";
import { building, MAIN } from "./building.ts";
import { useRig } from "./use-rig.ts";

const SMALL_MODEL = [
	"advice-instead-of-actions",
	"code-without-its-action",
	"endless-nesting",
	"endless-repetition",
	"fields-outside-action",
	"invented-action",
	"placeholder-source",
].map((name): [string, string] => [name, fixture(`small-model/${name}.txt`)]);

const rig = useRig();
const { writeMain, children } = building(rig);

const BUG = { severity: "high", line: 1, problem: "It prints twice." };
const json = (value: object | string) => `Here is the list.\n${fence("json", value)}`;
const LIST = json({ findings: [BUG] });
const EMPTY = json({ findings: [] });
const QUOTES = json('{"findings": [{"line": 1, "code": "print("a")", "problem": "It says "a"."}]}');
const CUT = { text: LIST.slice(0, -20), finish: "length" } as const;
const UNREADABLE = "The model's reply could not be read";
const NOTHING = /found nothing|No suggestions/;

async function ask(command: string, ...replies: ScriptedReply[]) {
	await writeMain('print("a")');
	rig.provider.queue(...replies);
	await rig.studio.prompt(`${command} @Main`);
	return rig.screen();
}

test.each([
	["a description above the list", json({ description: "One bug.", issues: [BUG] })],
	["an empty list beside it", json({ bugs: [], exploits: [BUG], notes: [] })],
	["an empty list in its code", json({ findings: [{ ...BUG, code: "t[] = 1" }] })],
	["an empty list in the prose", `Like {"bugs": []} but {"findings": [${JSON.stringify(BUG)}]} and [] or {1}.`],
	["an empty fence before it", `${fence("json", "[]")}${LIST}`],
	["sentences for findings", json({ findings: [BUG.problem], notes: [] })],
	["a group for each script", json([{ title: "Main", issues: [BUG] }])],
])("a finding is shown from one reply with %s", async (_, reply) => {
	expect(await ask("/review", reply)).toMatch(/The review found 1 problem in Main[^]*\nIt prints twice\.\n/);
	expect(rig.provider.requests).toHaveLength(1);
});

test.each<[string, ScriptedReply]>([
	["unescaped quotes", QUOTES],
	["a cut list", CUT],
	["findings in prose beside []", `It prints twice, and gives\n${fence("json", "[]")}`],
	["findings of an unknown shape beside []", json({ findings: [{ what: "It prints twice." }], issues: [] })],
	...SMALL_MODEL,
])("%s: the model is asked again once, and then the card says so", async (_, reply) => {
	const screen = await ask("/review", reply, reply, LIST);
	expect(screen).toContain(UNREADABLE);
	expect(screen).not.toMatch(NOTHING);
	expect(rig.provider.requests).toHaveLength(2);
	expect(rig.told()).toMatch(/Send the whole list again[^]*\{"findings"/);
	expect(rig.provider.requests[1]).not.toHaveProperty("response_format");
	expect(await children("game.ServerScriptService")).toBe("Main");
});

test("a second reply that can be read is shown, for suggestions too", async () => {
	expect(await ask("/review", CUT, LIST)).toContain("The review found 1 problem in Main");
	expect(await ask("/refactor", QUOTES, LIST)).toContain("1 suggestion for Main");
	expect(await rig.screen()).not.toContain(UNREADABLE);
	expect(await ask("/refactor", QUOTES, QUOTES)).toContain(UNREADABLE);
});

test("an empty list means nothing found, unless it follows a broken one", async () => {
	expect(await ask("/review", QUOTES, EMPTY)).not.toMatch(NOTHING);
	expect(await ask("/review", "It looks fine.", EMPTY)).toContain("The review found nothing in Main");
	expect(await ask("/refactor", json({ description: "Tidy.", issues: [] }))).toContain("No suggestions for Main");
	expect(rig.provider.requests).toHaveLength(5);
});

test("the whole findings of a broken list are kept, and the card says that there may be more", async () => {
	const broken = json(`{"findings": [${JSON.stringify(BUG)}, {"problem": "It says "a"."}]}`);
	expect(await ask("/review", broken, broken)).toMatch(/found 1 problem in Main[^]*there may be more/);
});

test("reads do not use up the second try, which outlasts Stop and Continue", async () => {
	await writeMain('print("a")');
	rig.provider.queue(step(undefined, { type: "read_script", path: MAIN }), QUOTES, { text: "", finish: "stall" }, LIST);
	await rig.studio.send("/review @Main");
	await expect.poll(() => rig.provider.requests, { timeout: 20_000 }).toHaveLength(3);
	await rig.studio.click("Stop");
	await rig.studio.click("Continue");
	expect(rig.told()).toContain("Send the whole list again");
	expect(await rig.screen()).toContain("The review found 1 problem in Main");
});
