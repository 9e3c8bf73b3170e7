import { expect, test } from "vitest";
import { fence } from "../support/replies.ts";
import { EXPOSE_SESSION } from "../support/session.ts";
import { building, MAIN } from "./building.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig({ beforeStart: EXPOSE_SESSION });
const { writeMain } = building(rig);

const SOON = { timeout: 20_000 };
const completeHere = () => rig.studio.triggerAction("Studwright_CompleteHere");
const command = (call: string) => rig.studio.inPlugin(`_G.session.commands.${call}`);
const lastOutput = async () => (await rig.studio.output()).at(-1);
const requests = (count: number) => expect.poll(() => rig.provider.requests, SOON).toHaveLength(count);
const logged = (text: string) =>
	expect
		.poll(async () => JSON.stringify(await rig.studio.inPlugin("return _G.session.stores.logEntries()")), SOON)
		.toContain(text);

async function openMain(asYouType: boolean) {
	await writeMain("local x =");
	await rig.studio.openWidget();
	await rig.studio.waitForRelay();
	await rig.studio.editor.open(MAIN);
	await rig.studio.editor.placeCursor([1, 10]);
	await command(`changeSettings({ completeAsYouType = ${asYouType} })`);
}

/** Types each character, and pauses after it by Studio's clock. */
async function typeWithPauses(text: string) {
	for (const character of text) {
		await rig.studio.editor.type(character);
		await rig.studio.luau("task.wait(0.8)");
	}
}

/** With no poll open, Studio's clock skips. */
async function skip(seconds: number) {
	await command("disconnect()");
	await rig.studio.luau("task.wait(input)", seconds);
	await command("connect()");
	await rig.studio.waitForRelay();
}

test("typing on past a slow model cancels nothing, and each request is counted with its tokens", async () => {
	await openMain(true);
	let release = () => {};
	const until = new Promise<void>((done) => (release = done));
	rig.provider.queue(
		{ text: fence("luau", "local x = 1"), holdAt: { offset: 3, until } },
		fence("luau", "local x = math.pi"),
	);
	await rig.studio.editor.type(" ");
	await requests(1);
	await typeWithPauses("math.");
	expect(rig.provider.exchanges).toMatchObject([{ aborted: false }]);

	release();
	await logged("Main: too late");
	await logged("Main: ready");
	expect(rig.told()).toContain("math.<CURSOR>");
	await rig.studio.press("scripted-model");
	await expect.poll(() => rig.screen(), SOON).toMatch(/2 completions\n2k in · \d+ out/);
});

test("late replies lengthen the pause, and timely ones shorten it again", async () => {
	const pauses = await rig.studio.inPlugin<number[]>(
		`local cadence, pauses = import("editor/completions/cadence").Cadence.new(), {}
		for index, isLate in input do
			cadence:countReply(isLate)
			pauses[index] = cadence:dueAt(0)
		end
		return pauses`,
		[true, true, true, true, false, false, false, false],
	);
	expect(pauses).toEqual([1.2, 2.4, 4.8, 4.8, 2.4, 1.2, 0.6, 0.6]);
});

test("Retry-After holds both ways of completing, until it has passed", async () => {
	await openMain(true);
	const limited = { status: 429, body: { error: { message: "Slow down" } }, headers: { "retry-after": "120" } };
	rig.provider.queue(limited, fence("luau", "local x = math.pi"));
	await rig.studio.editor.type(" ");
	await logged("No suggestions for 120 seconds.");
	await skip(20);
	await typeWithPauses("ma");
	await completeHere();
	await expect.poll(lastOutput, SOON).toMatch(/asked for a pause\. Try again in \d+ seconds/);
	expect(rig.provider.requests).toHaveLength(1);

	await skip(100);
	await rig.studio.editor.type("t");
	await requests(2);
});

test("Complete here shows that it waits for a stalled provider, and Stop ends it", async () => {
	await openMain(false);
	rig.provider.queue({ text: "", finish: "stall" }, { text: "", finish: "stall" });
	await completeHere();
	await rig.studio.waitForText("Completing line 1 of Main...");
	await requests(1);
	await rig.studio.click("Stop");
	await expect.poll(() => rig.provider.exchanges[0]!.aborted, SOON).toBe(true);
	expect(await rig.screen()).not.toContain("Completing");

	await rig.studio.closeWidget();
	await completeHere();
	await expect.poll(lastOutput, SOON).toContain("waiting for the model");
	await rig.studio.triggerAction("Studwright_Stop");
	await expect.poll(lastOutput, SOON).toContain("It was stopped.");
	expect(await rig.source(MAIN)).toBe("local x =");
});
