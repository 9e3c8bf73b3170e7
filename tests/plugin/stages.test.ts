import { expect, test } from "vitest";
import { useActions } from "./run-actions.ts";
import { copy, plan, playRequests, step, type Script, type ScriptedEvent } from "./run-loop.ts";

const bench = useActions();
const play = async (script: Script) => (await playRequests(bench.studio, [script]))[0]!;

const stage = (...titles: string[]) => ({ ...plan(...titles), more: true });
const script = (name: string, source: string) => ({ type: "create_script", name, parent: "Workspace.Bench", source });
const [A, B, C] = [copy("A"), copy("B"), copy("C")];
const FIRST = [stage("A"), step(1, A)];
const LAST = [plan("C"), step(1, C)];
const NO_MORE = { kind: "plan", steps: [], more: false };

test.each<[string, ScriptedEvent[][], string[]]>([
	["reuses ids", [FIRST, [stage("B"), step(1, B)], LAST], ["A", "B", "C"]],
	["reuses ids and titles", [FIRST, [plan("A"), step(1, B)]], ["A", "B"]],
	["repeats a step of an earlier stage", [FIRST, [plan("A", "B"), step(1, A), step(2, B)]], ["A", "B"]],
	["reads between stages", [FIRST, [step(undefined, { type: "inspect", path: "Lighting" })], LAST], ["A", "C"]],
	["finds nothing left", [FIRST, [NO_MORE]], ["A"]],
	["writes a stage with no plan", [FIRST, [step(1, B)], LAST], ["A", "B", "C"]],
	[
		"is cut off",
		[[stage("A", "B"), step(1, A), { kind: "end", outcome: "cut", reply: "" }], [step(2, B)], LAST],
		["A", "B", "C"],
	],
	[
		"repairs a step in a plan that does not say `more`",
		[[stage("B"), step(1, script("B", "if x then"))], [plan("B"), step(1, script("B", "print(1)"))], LAST],
		["B", "C"],
	],
])("a job whose model %s ends whole, with no spare request", async (_, replies, landed) => {
	const played = await play({ replies });
	expect(played.landed).toEqual(landed);
	expect(played.card).toContain(`ok: ${landed.length}/${landed.length} steps completed`);
	expect(played.requests).toHaveLength(replies.length);
});

test.each<[string, ScriptedEvent[]]>([
	["only talks", [{ kind: "text", text: "Next comes the roof." }]],
	["sends the first stage again", [plan("A"), step(1, A)]],
	["is stopped", [{ kind: "stop" }]],
	["fails", [{ kind: "end", outcome: "failed", message: "No requests left today.", reply: "" }]],
])("a job whose model %s in place of a stage is unfinished, and can be continued", async (_, second) => {
	const replies = [FIRST, second, LAST];
	expect((await play({ replies })).card).toMatch(/^(warning|error): .*1\/2 steps[^]*stage 2 has not been written/);
	expect(await play({ replies, continues: 1 })).toMatchObject({
		landed: ["A", "C"],
		card: expect.stringMatching(/^ok: 2\/2/) as string,
	});
});

test("what a stage printed, and errors that the next may mend, go with its results", async () => {
	const user = script("User", "require(script.Parent.Prices)");
	const prices = { ...script("Prices", "return {}"), scriptType: "ModuleScript" };
	const first = [stage("User", "Look"), step(1, user), step(2, { type: "run_code", code: "print(6 * 7)" })];
	const played = await play({ replies: [first, [plan("Prices"), step(1, prices)]] });
	expect(played.requests[1]).toMatch(/Later stages must fix them[^]*Write the next[^]*42[^]*Prices/);
	expect([played.card.split(" ·")[0], played.requests.length]).toEqual(["ok: 3/3 steps completed", 2]);
});

test("a failed step that the next stage's ids pass over is not lost, and the card is not green", async () => {
	const first = [stage("A", "Door"), step(1, A), step(2, script("Door", "if x then"))];
	const played = await play({ replies: [first, [stage("B", "C"), step(1, B), step(2, C)], [NO_MORE]] });
	expect(played.landed).toEqual(["A", "B", "C"]);
	expect(played.card).toMatch(/^warning: 3\/4 steps completed[^]*Door/);
});

test("a job that never ends pauses at the cap", async () => {
	const replies = Array.from({ length: 30 }, (_, index) => [stage("Copy"), step(1, copy(`C${index}`))]);
	const { card, requests } = await play({ replies });
	expect(requests).toHaveLength(25);
	expect(card).toMatch(/^error: 25\/26 steps completed\nPaused after 25 requests/);
});

test("Ask mode asks for no second stage", async () => {
	expect(await play({ replies: [FIRST, LAST], mode: "ask" })).toMatchObject({
		landed: [],
		requests: [expect.anything()],
	});
});
