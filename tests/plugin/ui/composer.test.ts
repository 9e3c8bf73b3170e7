import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { NARROW, openWidgetAlone, type Widget } from "./harness";
import { CHIPS, DELETE_QUESTION, mentionChips, MENTIONS, MODELS, REQUEST, USAGE } from "./samples";

let widget: Widget;
beforeAll(async () => {
	widget = await openWidgetAlone({ size: NARROW });
});
afterEach(async () => expect(await widget.errors()).toEqual([]));
afterAll(() => widget.close());

const draft = () => widget.inGui<string>(`return find("Composer").Text`);

async function enter(text: string) {
	await widget.type(text);
	await widget.pressEnter();
}

test("Enter or a click picks a mention, and keeps it in the text", async () => {
	await widget.mount({ mentionOptions: MENTIONS });
	await enter("Fix 🪙 @shö");
	expect(await draft()).toBe("Fix 🪙 @shö ");
	expect(await widget.calls("searchMentions")).toContainEqual(["searchMentions", "shö"]);
	await widget.press("@ Add context");
	await widget.press("ShopGui");
	expect(await widget.calls()).toEqual([
		["pickMention", 0],
		["pickMention", 1],
	]);
	expect(await draft()).toBe("Fix 🪙 @shö @ ");
	expect(await widget.text()).not.toContain("ShopSign");
});

test("popups take the pointer from what they cover, and a click elsewhere closes a menu", async () => {
	const click = (point: { x: number; y: number }) => widget.input({ kind: "down", ...point }, { kind: "up", ...point });
	await widget.mount({ chatItems: [REQUEST], activity: "Thinking...", mentionOptions: MENTIONS });
	await widget.type("@");
	await click(await widget.centreOf("Stop"));
	await expect.poll(() => widget.calls()).toEqual([["pickMention", 2]]);

	await widget.press("Menu");
	await click(await widget.centreOf("Stop"));
	await expect.poll(widget.text).not.toContain("Activity log");
	expect(await widget.calls()).toHaveLength(1);
});

test("a click on a popup's remark presses nothing behind it", async () => {
	await widget.mount({ chatItems: [REQUEST], activity: "Thinking...", mentionOptions: [] });
	const stop = await widget.centreOf("Stop");
	await widget.type("@nothing");
	await widget.input({ kind: "down", ...stop }, { kind: "up", ...stop });
	await widget.type("");
	expect(await widget.calls()).toEqual([]);
});

test("what a menu covers raises no tooltip", async () => {
	const activity = `Writing ${"Long".repeat(30)}...`;
	await widget.mount({ chatItems: [REQUEST], activity });
	const point = await widget.centreOf("Writing");
	const hasTooltip = () => widget.inGui<boolean>(`task.wait(0.1) return find("Tooltip") ~= nil`);
	await widget.input({ kind: "move", x: 1, y: 1 }, { kind: "move", ...point });
	await expect.poll(hasTooltip).toBe(true);
	await widget.press("Menu");
	await widget.input({ kind: "move", x: 1, y: 1 }, { kind: "move", ...point });
	expect(await hasTooltip()).toBe(false);
});

test("a composer that a sheet hides does not keep the keyboard, or take it back", async () => {
	const isFocused = () => widget.inGui<boolean>(`task.wait(0.1) return find("Composer"):IsFocused()`);
	await widget.mount({});
	await enter("hello");
	expect(await isFocused()).toBe(true);
	await widget.set("uiIntent", { what: "history" });
	expect(await isFocused()).toBe(false);
	await widget.inGui(`import("ui/composer/use-draft").refocus(find("Composer"))`);
	expect(await isFocused()).toBe(false);
});

test("a draft that is longer than Studio draws says so, and is sent whole", async () => {
	const long = "local coins = 0\n".repeat(1250);
	await widget.mount({ draft: long });
	expect(await widget.text()).toContain("Studio shows only the first 16 KB. All 20 KB will be sent.");
	await widget.press("Send");
	expect(await widget.calls()).toEqual([["send", long]]);
});

test("Enter waits for a search, and sends when nothing matches or the @ is inside a word", async () => {
	await widget.mount({});
	await enter("ping @all");
	expect([await draft(), await widget.calls()]).toEqual(["ping @all", []]);
	await widget.set("mentionOptions", []);
	await widget.pressEnter();
	await widget.set("mentionOptions", MENTIONS);
	await enter("mail me@shop");
	expect(await widget.calls()).toEqual([
		["send", "ping @all"],
		["send", "mail me@shop"],
	]);
});

test("Enter completes the top command, and sends one that is typed in full", async () => {
	await widget.mount({});
	await enter("/pl");
	expect([await draft(), await widget.calls()]).toEqual(["/plan ", []]);
	await enter("/undo");
	expect(await widget.calls()).toEqual([["send", "/undo"]]);
});

test("without the relay, only commands that need no model are sent", async () => {
	await widget.mount({ connection: { kind: "disconnected" } });
	await enter("/plan a shop");
	await enter("/log");
	expect(await widget.calls()).toEqual([["send", "/log"]]);
});

test("examples follow the chips, and a chip can be taken off", async () => {
	await widget.mount({});
	expect(await widget.text()).not.toContain("Explain the open script");
	await widget.set("chips", CHIPS);
	expect(await widget.text()).toEqual(
		expect.arrayContaining(["Explain the open script", "Make the selected part a kill brick"]),
	);
	await widget.press("×");
	expect(await widget.calls()).toEqual([["removeChip", "script"]]);
});

test("chips past two rows are counted until asked for", async () => {
	await widget.mount({ chips: mentionChips(...Array.from({ length: 12 }, (_, n) => `Crate${n}`)) });
	const crates = async () => (await widget.text()).filter((line) => line.startsWith("Crate")).length;
	await widget.press(`+${12 - (await crates())}`);
	expect(await crates()).toBe(12);
});

test("reports the draft, and reads it only when another chat opens", async () => {
	await widget.mount({ draft: "saved" });
	expect(await draft()).toBe("saved");
	await widget.type("typed");
	expect((await widget.calls("setDraft")).at(-1)).toEqual(["setDraft", "typed"]);
	await widget.set("draft", "other");
	expect(await draft()).toBe("typed");
	await widget.set("chatId", "other");
	expect(await draft()).toBe("other");
});

test("picks a model, and warns from 80% full", async () => {
	await widget.mount({
		chatItems: [REQUEST],
		modelOptions: MODELS,
		usage: { ...USAGE, context: 79 },
		promptWindow: 100,
	});
	await widget.press("79% full");
	expect(await widget.text()).toEqual(expect.arrayContaining(["Needs a key", "9.1k in · 1.2k out", "41k in · 6k out"]));
	expect(await widget.text()).not.toContain("New chat");
	await widget.press("gemini-pro");
	await widget.set("usage", { context: 80 });
	await widget.press("New chat");
	expect(await widget.calls()).toEqual([["chooseModel", "gemini-pro"], ["newChat"]]);
});

test("counts the seconds of a run, pulses unless motion is reduced, and unqueues", async () => {
	const fades = () =>
		widget.inGui<boolean>(`local dot = find("Pulse")
			for _ = 1, 4 do
				task.wait(0.1)
				if dot.BackgroundTransparency > 0 then return true end
			end
			return false`);
	await widget.mount({ activity: "Thinking...", queued: [{ id: 7, text: "green", mode: "build" }] });
	await expect.poll(fades).toBe(true);
	await expect.poll(widget.text).toContainEqual(expect.stringMatching(/^\d+s$/));
	await widget.press("×");
	expect(await widget.calls()).toEqual([["unqueue", 7]]);
	await widget.mount({ activity: "Thinking...", settings: { reduceMotion: true } });
	expect(await fades()).toBe(false);
});

test("a deletion's five names and its count need no scrolling, and can be shown", async () => {
	const rows = Array.from({ length: 6 }, () => DELETE_QUESTION.rows[0]);
	await widget.mount({ activity: "Waiting for you", question: { ...DELETE_QUESTION, rows } });
	const hidden = await widget.inGui(`local list = find("Question"):FindFirstChildOfClass("ScrollingFrame")
		return list.AbsoluteCanvasSize.Y - list.AbsoluteWindowSize.Y`);
	expect(hidden).toBeLessThanOrEqual(0);
	await widget.press("Show in Explorer");
	expect(await widget.calls()).toEqual([["showQuestionTargets"]]);
});
