import { expect, test } from "vitest";
import { part, fence, planOf, step } from "../support/replies.ts";
import { building, MAIN, replace } from "./building.ts";
import { chatting } from "./chatting.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig({ size: { width: 1100, height: 1400 } });
const { build, children, writeMain } = building(rig);
const { stallAt } = chatting(rig);
const INSPECT = { type: "inspect", path: "Lighting" };
const code = (text: string) => ({ type: "run_code", code: text });
const BROKEN = ["A", "B", "C", "D", "E"].map((name) => `print(Instance.new("No${name}"))`).join("\n");

async function stopAfterFirstStep(text: string) {
	stallAt(text, '```json\n{"id":2');
	await rig.studio.send("build it");
	await rig.studio.waitForText("1/2 steps");
	await rig.studio.click("Stop");
}

test("a card separates what was changed, checked and played, and names what was not tried", async () => {
	await stopAfterFirstStep(
		planOf({ type: "create_script", name: "S", parent: "Workspace", source: "wait()" }, part("B")),
	);
	expect(await rig.screen()).toMatch(/Not tried: Step 2\nChanged: 1 created\nChecked: not yet[^\n]*\nPlayed: no\./);
	rig.provider.queue(step(2, part("B")));
	await rig.studio.click("Continue");
	expect(await rig.screen()).toMatch(
		/Changed: 2 created\nChecked: syntax, and scripts against the place; where parts are placed\. 1 warning\./,
	);
});

test.each([
	[
		"a clone",
		(count: number) => ({ type: "clone_object", path: "Workspace.SpawnLocation", name: "Door", count }),
		"B Door Door",
	],
	["code", (count: number) => code(`Instance.new("Fire", workspace).Size = ${count}`), "B Fire"],
])("after Continue, %s that comes again with one value changed does not run twice", async (_, action, names) => {
	await rig.studio.openWidget();
	for (const button of ["Menu", "Settings", "Running code", "Back"]) await rig.studio.press(button);
	await stopAfterFirstStep(planOf(action(2), part("B")));
	rig.provider.queue(planOf(action(3), part("B")));
	await rig.studio.click("Continue");
	expect(await children()).toBe(names);
	expect(await rig.screen()).toContain("2/2 steps completed");
});

test("a model that changes a finished creation in a repair is told that it did not run", async () => {
	const bad = { ...part("B"), className: "Nothing" };
	rig.provider.queue(
		planOf(part("A"), bad),
		planOf({ ...part("A"), properties: { Anchored: true } }, part("B")),
		"Fine.",
	);
	await rig.studio.prompt("two parts");
	expect(await children()).toBe("A B");
	expect(rig.told()).toContain("Step 1 was done already, and did not run again.");
});

test("the model reads what its code printed, and goes on", async () => {
	rig.provider.queue(planOf(code('print("Palm3 overlaps Tower1")')), step(2, part("Moved")));
	await rig.studio.prompt("if anything is stuck, move it");
	await rig.studio.click("Run");
	expect(rig.told()).toContain("Palm3 overlaps Tower1");
	expect(await children()).toBe("Moved");
	expect(await rig.screen()).toContain("Changed nothing: Step 1");
});

test.each(["Give the door a glow", "Сделать дверь ярче", "Check the door"])(
	"a step '%s' that only reads is not completed",
	async (title) => {
		rig.provider.queue(fence("json", { goal: "Glow", steps: [{ id: 1, title }] }) + step(1, INSPECT), "It glows now!");
		await rig.studio.prompt("make it glow");
		expect(rig.told()).toContain("Step 1 has only read.");
		expect(await rig.screen()).toMatch(new RegExp(`0/1 steps completed[^]*Only read: ${title}`));
	},
);

test("a step that first reads is completed by its write", async () => {
	rig.provider.queue(planOf(INSPECT), step(1, part("A")));
	await rig.studio.prompt("a part");
	expect(await rig.screen()).toContain("1/1 steps completed");
});

test("Stop during the closing prose of a finished plan invents no step, and Continue costs no request", async () => {
	stallAt(`${planOf(part("A"), part("B"))}\nAll set, enjoy`, "enjoy");
	await rig.studio.send("two parts");
	await rig.studio.waitForText("All set");
	await rig.studio.click("Stop");
	expect(await rig.screen()).toContain("Stopped. 2/2 steps completed");
	await rig.studio.click("Continue");
	expect(rig.provider.requests).toHaveLength(1);
});

test("Continue outlasts /check, goes while the request is undone, and goes with the next request", async () => {
	await stopAfterFirstStep(planOf(part("A"), part("B")));
	await rig.studio.prompt("/check");
	expect(await rig.studio.text()).toContain("Continue");
	await rig.studio.click("Undo request");
	expect(await rig.studio.text()).not.toContain("Continue");
	await rig.studio.click("Redo");
	expect(await rig.studio.text()).toContain("Continue");
	rig.provider.queue("Hello.");
	await rig.studio.prompt("hello");
	expect(await rig.studio.text()).not.toContain("Continue");
});

test("a failed step's Retry works after /check, and is not there after an undo", async () => {
	await build(part("A"), { ...part("B"), className: "Nothing" });
	await rig.studio.click("Undo request");
	expect(await rig.screen()).not.toMatch(/Retry|Try again/);
	await rig.studio.click("Redo");
	await rig.studio.prompt("/check");
	rig.provider.queue(step(2, part("B")));
	await rig.studio.click("Retry");
	expect(await children()).toBe("A B");
});

test("Fix it counts the errors that are left, after a repair round", async () => {
	await writeMain(BROKEN);
	await rig.studio.prompt("/check");
	rig.provider.queue(planOf(replace('print(Instance.new("NoA"))', "print(1)")), "That is all I can do.");
	await rig.studio.click("Fix it");
	expect(rig.told()).toMatch(/found the errors below[^]*NoB/);
	expect(await rig.screen()).toMatch(/1\/1 steps completed · 4 errors left\nStill wrong: Main, line 2;/);

	rig.provider.queue(planOf({ type: "edit_script", path: MAIN, source: "print(1)" }));
	await rig.studio.prompt("/fix");
	expect(rig.told().split("The place now")[0]).not.toContain("NoA");
	await rig.studio.prompt("/fix");
	expect(await rig.screen()).toContain("There are no errors to fix.");
	expect(rig.provider.requests).toHaveLength(3);
});

test("errors that came as a chip count if the request works on their script", async () => {
	await writeMain(BROKEN);
	await rig.studio.prompt("/check");
	await build(replace('print(Instance.new("NoA"))', "print(1)"));
	expect(await rig.screen()).toContain("4 errors left");
});

test("a fix of errors in play is not called one before it is played, and an empty fix says so", async () => {
	await writeMain('error("boom")');
	await rig.studio.openWidget();
	await rig.studio.startPlay();
	await rig.studio.stopPlay();
	rig.provider.queue("I fixed it.", planOf(part("Unrelated")));
	await rig.studio.click("Fix it");
	expect(await rig.screen()).toContain("The model sent no fix.");
	await rig.studio.prompt("/fix");
	expect(await rig.screen()).toMatch(/!\n1\/1 steps completed[^]*Whether those errors are gone is not known\./);
});

test("/fix sends nothing for errors that the developer has mended", async () => {
	await writeMain('print(Instance.new("NoA"))');
	await rig.studio.prompt("/check");
	await writeMain("print(1)");
	await rig.studio.click("Fix it");
	expect(await rig.screen()).toContain("There are no errors to fix.");
});

test("reads before and after what code printed have a row each", async () => {
	await writeMain("print(1)");
	const read = step(undefined, { type: "read_script", path: MAIN });
	const [plan, run] = planOf(code('print("hi")')).split(/(?=```json\n\{"id":1)/) as [string, string];
	rig.provider.queue(plan + read + read + run + step(undefined, INSPECT), "Done.");
	await rig.studio.prompt("look");
	await rig.studio.click("Run");
	expect(await rig.screen()).toMatch(/Read 2 scripts\n[^]*The code printed\n[^]*\nInspected 1 object\n/);
});
