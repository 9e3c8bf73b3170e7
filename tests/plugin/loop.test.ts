import fc from "fast-check";
import { expect, test } from "vitest";
import { useActions } from "./run-actions.ts";
import { copy, plan, playRequests, step, type Script, type ScriptedEvent } from "./run-loop.ts";

const bench = useActions();
const play = async (script: Script) => (await playRequests(bench.studio, [script]))[0]!;

const script = (name: string, source = "print(1)") => ({
	type: "create_script",
	name,
	parent: "Workspace.Bench",
	source,
});
const inspect = (path: string) => ({ type: "inspect", path });
const [A, C, NEW] = [copy("A"), copy("C"), copy("New")];
const [B, BAD_B] = [script("B"), script("B", "if x then")];
const FIRST = [plan("A", "B", "C"), step(1, A), step(2, BAD_B), step(3, C)];
const STOP = { kind: "stop" };
const LOST = { kind: "end", outcome: "failed", message: "Lost the relay. It was restarted.", reply: "" };

test.each<[string, ScriptedEvent[], string[]]>([
	["resends every step without ids", [A, B, C].map((action) => step(undefined, action)), ["A", "B", "C"]],
	["numbers its correction afresh", [plan("Fix B"), step(1, B)], ["A", "B", "C"]],
	["gives its correction a new id", [step(9, B)], ["A", "B", "C"]],
	[
		"resends the plan with a step put in front",
		[plan("New", "A", "B", "C"), ...[NEW, A, B, C].map((action, index) => step(index + 1, action))],
		["A", "New", "B", "C"],
	],
])("a model that %s has each step land once", async (_, repair, landed) => {
	const played = await play({ replies: [FIRST, repair] });
	expect(played.landed).toEqual(landed);
	expect(played.card).toContain(`ok: ${landed.length}/${landed.length} steps completed`);
	expect(played.requests).toHaveLength(2);
});

test("a step that the model leaves out as it renumbers stays in the count", async () => {
	const shorter = [plan("A", "C"), step(1, A), step(2, C)];
	expect((await play({ replies: [[plan("A", "B", "C")], shorter, shorter] })).card).toContain("2/3");
});

test("steps that are alike all run when the plan has them, also across a cut", async () => {
	const cut = { kind: "end", outcome: "cut", reply: "A reply." };
	const played = await play({ replies: [[plan("1", "2", "3"), step(1, A), step(2, A), cut], [step(3, A)]] });
	expect(played.landed).toEqual(["A", "A", "A"]);
});

test("a step that is written twice while it waits for Build runs once", async () => {
	expect((await play({ mode: "plan", replies: [[plan("A"), step(1, A), step(1, A)]] })).landed).toEqual(["A"]);
});

test("a failed step can be repaired when every step has the same id", async () => {
	const played = await play({ replies: [[plan("B"), step(1, BAD_B), step(1, C)], [step(1, B)]] });
	expect(played).toMatchObject({ landed: ["B", "C"], card: expect.stringContaining("2/2") as string });
});

test("a step of another kind, with no id, does not pass for the repair", async () => {
	const played = await play({ replies: [[plan("B"), step(1, BAD_B)], [step(undefined, A)]] });
	expect(played.card).toContain("error: 1/2 steps completed");
});

test("a planned read that is broken or fails holds nothing up, and a read mends no broken write", async () => {
	const broken = (error: string) => [plan("Look", "A"), { kind: "invalid", id: "1", error }, step(2, A)];
	const look = [step(1, inspect("Lighting"))];
	const [corrected, failed, write] = await playRequests(bench.studio, [
		{ replies: [broken("inspect: it needs a path."), look] },
		{ replies: [[plan("Look", "A"), step(1, inspect("Workspace.Nowhere"))], [step(2, A)]] },
		{ replies: [broken("create_script: it needs a name."), look] },
	]);
	expect(corrected!.card).toMatch(/^warning: 1\/2[^]*Only read: Look/);
	expect([failed!.landed, failed!.requests.length]).toEqual([["A"], 2]);
	expect(write!.card).toContain("1/2 steps completed");
});

test("a read that bears the id of a planned change does not count as that change", async () => {
	const first = [plan("Write A"), step(1, inspect("Lighting"))];
	const [written, never] = await playRequests(bench.studio, [{ replies: [first, [step(1, A)]] }, { replies: [first] }]);
	expect(written).toMatchObject({ landed: ["A"], card: expect.stringContaining("ok: 1/1") as string });
	expect(never!.card).toContain("0/1 steps completed");
	const looking = [plan("Make sure that it is night"), step(1, inspect("Lighting"))];
	expect((await play({ replies: [looking] })).card).toContain("Only read: Make sure that it is night");
});

test("words do not finish a one-piece plan that was cut off, though a step does", async () => {
	const cut = { kind: "end", outcome: "cut", reply: "A reply." };
	const onePiece = [{ ...plan("A"), mayGoOn: true }, step(1, A), cut];
	const played = await playRequests(bench.studio, [
		{ replies: [onePiece, []] },
		{ replies: [onePiece, [step(2, C)]] },
		{ replies: [[plan("A"), step(1, A), cut], []] },
	]);
	expect(played.map(({ card }) => card.split(" steps")[0])).toEqual(["warning: 1/2", "ok: 2/2", "ok: 1/1"]);
});

test("a repair that is only a code block is asked for again as a step", async () => {
	const played = await play({
		replies: [FIRST, [{ kind: "example", language: "luau", code: "print(1)" }], [step(2, B)]],
	});
	expect(played.card).toContain("3/3");
});

test("when the model gives a step up in words, the developer chooses about those behind it", async () => {
	const [skipped, retried] = await playRequests(bench.studio, [
		{ replies: [FIRST, []], answers: ["no"] },
		{ replies: [FIRST, [], [step(2, B)]], answers: ["yes"] },
	]);
	expect([skipped!.landed, skipped!.requests.length]).toEqual([["A", "C"], 2]);
	expect(retried!.landed).toEqual(["A", "B", "C"]);
});

test("replies that get nowhere end the request early, and new reads end it after 25 turns", async () => {
	const many = (make: (index: number) => ScriptedEvent) => Array.from({ length: 30 }, (_, index) => [make(index)]);
	const [broken, reading] = await playRequests(bench.studio, [
		{ replies: [FIRST, ...many((index) => ({ kind: "invalid", id: String(index + 10), error: "No such type." }))] },
		{ replies: many((index) => step(undefined, inspect(`Workspace.Thing${index}`))) },
	]);
	expect(broken!.requests).toHaveLength(6);
	expect(reading!.requests).toHaveLength(25);
	expect(reading!.card).toContain("Paused after 25 requests.");
});

test.each([STOP, LOST])("after a reply that is lost ($kind), Continue shows the model its own plan", async (ending) => {
	const played = await play({
		continues: 1,
		replies: [[plan("A", "Ring the bell"), step(1, A), ending], [step(2, C)]],
	});
	expect(played.requests[1]).toMatch(/Ring the bell[^]*run_code[^]*No action came for step 2/);
	expect(played.landed).toEqual(["A", "C"]);
});

test("a lost relay is reported with the step that it was lost at", async () => {
	const played = await play({ replies: [[plan("A", "B", "C"), step(1, A), step(2, B), LOST]] });
	expect(played.card).toContain("Lost the relay at step 3. Finished steps are kept. It was restarted.");
});

test("Stop at Build this plan? is not passed on as a refusal", async () => {
	const played = await play({ mode: "plan", answers: ["stop"], continues: 1, replies: [FIRST, [step(2, B)]] });
	expect(played.landed).toEqual(["A", "B", "C"]);
	expect(played.requests[1]).not.toContain("did not accept");
});

test("errors stay on the card when their repair is interrupted", async () => {
	const played = await play({ replies: [[plan("B"), step(1, script("B", "prnt(1)"))], [LOST]] });
	expect(played.card).toContain("1/1 steps completed · 1 error left");
});

test("a playtest is called clean only if it saw everything, and came after the last change", async () => {
	const steps = [plan("B", "Test"), step(1, B), step(2, { type: "playtest" })];
	const [clean, partial, early] = await playRequests(bench.studio, [
		{ replies: [steps] },
		{ replies: [steps], gaps: ["The player never got a character."] },
		{ replies: [[steps[0]!, steps[2]!], [steps[1]!]] },
	]);
	expect(clean!.card).toMatch(/^ok[^]*a short playtest showed no errors/);
	expect(partial!.card).toMatch(/^warning[^]*saw only part of the game\. The player never got a character/);
	expect(partial!.card + early!.card).not.toContain("showed no errors");
});

test("a script that the developer changes meanwhile is said to be read again", async () => {
	const edit = { type: "edit_script", path: "Workspace.Bench.B", source: "print(3)" };
	const played = await play({
		meanwhile: 'workspace.Bench.B.Source = "print(2)"',
		replies: [[plan("B", "Edit"), step(1, B)], [step(2, edit)]],
	});
	expect(played.warnings).toEqual(["B changed while I worked. Reading it again."]);
});

const NAMES = ["A", "B", "C", "D"];

/** One reply to the same four-step job: some of the steps, numbered in one of four ways, and ended in one of four. */
const sloppyReply = fc
	.record({
		plans: fc.boolean(),
		numbering: fc.constantFrom("kept", "afresh", "shifted", "none"),
		sent: fc.array(fc.constantFrom("good", "good", "good", "bad", "left out"), { minLength: 4, maxLength: 4 }),
		reads: fc.boolean(),
		ending: fc.constantFrom([], [], [STOP], [LOST], [{ kind: "end", outcome: "cut", reply: "A reply." }]),
	})
	.map(({ plans, numbering, sent, reads, ending }): ScriptedEvent[] => {
		const steps = NAMES.map((name, index) => ({ name, index, how: sent[index] }))
			.filter(({ how }) => how !== "left out")
			.map(({ name, index, how }, position) => ({
				id: { kept: index + 1, afresh: position + 1, shifted: index + 2, none: undefined }[numbering],
				title: name,
				action: script(name, how === "bad" ? "if x then" : "print(1)"),
			}));
		const planned = steps.flatMap(({ id, title }) => (id === undefined ? [] : [{ id: String(id), title }]));
		return [
			...(plans || numbering === "afresh" || numbering === "shifted" ? [{ kind: "plan", steps: planned }] : []),
			...steps.map(({ id, action }) => step(id, action)),
			...(reads ? [step(undefined, inspect("Lighting"))] : []),
			...ending,
		];
	});

test("however sloppily a job is resent, the request ends, no step counts twice, and a full count is earned", async () => {
	const job = fc.record({
		replies: fc.array(sloppyReply, { minLength: 1, maxLength: 4 }).map((replies) => [[plan(...NAMES)], ...replies]),
		mode: fc.constantFrom("build" as const, "plan" as const),
		answers: fc.array(fc.constantFrom("yes" as const, "no" as const, "stop" as const), { maxLength: 2 }),
		continues: fc.constant(2),
	});
	const scripts = fc.sample(job, { seed: 1, numRuns: 60 });
	const all = await playRequests(bench.studio, scripts);
	for (const [index, { card, landed, requests }] of all.entries()) {
		const about = JSON.stringify({ card, landed, script: scripts[index] });
		const [, done = "0", planned] = /(\d+)\/(\d+) steps completed/.exec(card) ?? [];
		expect(card, about).not.toContain("hit an error");
		// Once the script is spent, each of the three runs may hear prose once about a failure and twice about a gap.
		expect(requests.length, about).toBeLessThanOrEqual(scripts[index]!.replies.length + 9);
		if (planned !== undefined) expect(Number(done), about).toBe(landed.length);
		if (done === planned) expect(landed.toSorted(), about).toEqual(NAMES);
	}
	expect(all.filter(({ card }) => card.includes("4/4")).length).toBeGreaterThan(5);
});
