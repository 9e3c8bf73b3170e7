import { afterEach, expect, test } from "vitest";
import { planOf } from "../support/replies.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();
const code = (text: string) => ({ type: "run_code", code: text });
const ADD = 'Instance.new("Folder", workspace).Name = "Made"';

afterEach(() => rig.studio.configure({ loadstring: undefined, scriptTimeout: undefined }));

test("what the code printed is shown, and reaches the model before the request ends", async () => {
	rig.provider.queue(
		planOf(code('print("parts", 1 + 1, nil) warn("careful") return plugin == nil and script == nil')),
		"Two.",
	);
	await rig.studio.prompt("count");
	await rig.studio.click("Run");
	await rig.studio.click("The code printed");
	expect(await rig.screen()).toContain("parts 2 nil");
	expect(rig.told()).toContain("parts 2 nil\nWarning: careful\nReturned: true");
});

test("the question says what cannot be taken back", async () => {
	rig.provider.queue(planOf(code("workspace.Terrain:Clear()")));
	await rig.studio.prompt("flatten it");
	expect(await rig.screen()).toContain("Undo request cannot take back changes to the terrain.");
	await rig.studio.click("Don't run");
});

test("declined code does not run", async () => {
	rig.provider.queue(planOf(code(ADD)));
	await rig.studio.prompt("add it");
	await rig.studio.click("Don't run");
	expect(await rig.exists("Workspace.Made")).toBe(false);
	expect(await rig.screen()).toMatch(/0\/1 steps completed[^]*You declined/);
});

test("code that throws is taken back, and the model gets the error and the output", async () => {
	rig.provider.queue(planOf(code(`${ADD}\nprint("so far")\nerror("boom")`)), "I give up.");
	await rig.studio.prompt("add it");
	await rig.studio.click("Run");
	expect(await rig.exists("Workspace.Made")).toBe(false);
	expect(rig.told()).toMatch(/code:3: boom\nIt printed:\nso far/);
});

test("code that never ends is ended, by Stop or by Studio's timeout, with no recording left open", async () => {
	rig.provider.queue(planOf(code(`${ADD} while true do task.wait() end`)));
	await rig.studio.prompt("loop");
	await rig.studio.press("Run");
	await expect.poll(() => rig.exists("Workspace.Made")).toBe(true);
	await rig.studio.click("Stop");
	expect(await rig.exists("Workspace.Made")).toBe(false);

	await rig.studio.configure({ scriptTimeout: 0.3 });
	rig.provider.queue(planOf(code("while true do end")), "I give up.");
	await rig.studio.prompt("spin");
	await rig.studio.click("Run");
	expect(rig.told()).toMatch(/Step 1 failed.*(timeout|too long)/);
	expect(await rig.studio.inPlugin('return game:GetService("ChangeHistoryService"):IsRecordingInProgress()')).toBe(
		false,
	);
});

test("without loadstring nobody is asked, and both sides are told why", async () => {
	await rig.studio.configure({ loadstring: false });
	rig.provider.queue(planOf(code(ADD)), "Then I cannot.");
	expect(await rig.studio.prompt("add it")).toBe("idle");
	expect(rig.told()).toContain("loadstring is unavailable");
	expect(await rig.screen()).toContain("loadstring is unavailable");
});
