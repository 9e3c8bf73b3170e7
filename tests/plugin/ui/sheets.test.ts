import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { NARROW, openWidgetAlone, type Widget } from "./harness";
import { CHATS, LOG, PLAN, RELAY_INFO, REQUEST, RESULT } from "./samples";

let widget: Widget;
beforeAll(async () => {
	widget = await openWidgetAlone({ size: NARROW });
});
afterEach(async () => expect(await widget.errors()).toEqual([]));
afterAll(() => widget.close());

test("history searches, renames, asks before deleting, and opens a chat", async () => {
	await widget.mount({ savedChats: CHATS });
	await widget.pressEach("Menu", "History");
	expect(await widget.text()).not.toContain("Checkpoints");
	await widget.type("lava", "Search");
	expect(await widget.calls("searchChats")).toEqual([
		["searchChats", ""],
		["searchChats", "lava"],
	]);

	await widget.press("Rename");
	await widget.type("Hot floor", "Title");
	await widget.pressEnter();
	await widget.pressEach("Delete", "Cancel", "Delete", "Delete chat", "All places", "Checkpoints");
	expect(await widget.calls()).toEqual([
		["renameChat", "lava", "Hot floor"],
		["deleteChat", "bad"],
		["openChat", "obby"],
	]);
	expect(await widget.text()).not.toContain("Back");
});

test("the log opens at its end, draws only the rows in view, and filters", async () => {
	const logEntries = Array.from({ length: 200 }, (_, id) => ({ ...LOG[id % LOG.length], id, text: `Entry ${id}` }));
	await widget.mount({ logEntries });
	await widget.pressEach("Menu", "Activity log");
	await widget.waitForText("Entry 199");
	expect((await widget.text()).filter((line) => line.startsWith("Entry")).length).toBeLessThan(40);
	await widget.press("POLL");
	expect(await widget.text()).toContain("Entry 198");
	expect(await widget.text()).not.toContain("Entry 199");
	await widget.pressEach("Copy to Output", "Export", "Clear");
	expect(await widget.calls()).toEqual([["copyLogToOutput"], ["exportLog"], ["clearLog"]]);
});

test("each control in Settings changes its own setting", async () => {
	await widget.mount({});
	await widget.pressEach("Menu", "Settings", "Deleting", "The open script", "5", "Large", "Reduce motion");
	await widget.pressEach("Delete all chats", "Delete all", "Test");
	expect(await widget.calls()).toEqual([
		["changeSettings", { askBeforeDeleting: false }],
		["changeSettings", { attachOpenScript: false }],
		["changeSettings", { repairTries: 5 }],
		["changeSettings", { largeText: true }],
		["changeSettings", { reduceMotion: true }],
		["deleteAllChats"],
		["testAddress", RELAY_INFO.address],
	]);
});

test("asks for the secret only when not paired, and does not leave it on screen", async () => {
	await widget.mount({});
	await widget.pressEach("Menu", "Settings");
	expect(await widget.text()).not.toContain("Pair");
	await widget.set("relayInfo", { ...RELAY_INFO, paired: false });
	await widget.type("s3cret", "Secret");
	await widget.press("Pair");
	expect(await widget.calls()).toEqual([["setSecret", "s3cret"]]);
	expect(await widget.text()).not.toContain("s3cret");
});

test("Large adds 2 to the text size", async () => {
	await widget.mount({ settings: { largeText: true } });
	expect(await widget.inGui(`return find("Composer").TextSize`)).toBe(17);
});

test("an intent opens what it names, and is cleared", async () => {
	await widget.mount({ uiIntent: { what: "history" } });
	await widget.waitForText("No chats in this place yet.");
	await widget.set("uiIntent", { what: "log" });
	await widget.waitForText("The log is empty.");
	await widget.set("uiIntent", { what: "model" });
	await widget.waitForText("This request");
	await widget.set("uiIntent", { what: "composer" });
	await expect.poll(() => widget.inGui(`return find("Composer"):IsFocused()`)).toBe(true);
	expect(await widget.calls()).toEqual(Array(4).fill(["clearUiIntent"]));
});

test("disconnects and connects, and gives the tip only after a wait", async () => {
	await widget.mount({});
	await widget.pressEach("Menu", "Disconnect");
	await widget.set("connection", { kind: "disconnected" });
	await widget.press("Connect");
	expect(await widget.calls()).toEqual([["disconnect"], ["connect"]]);

	const started = await widget.luau<number>("return os.clock()");
	await widget.set("connection", { kind: "connecting" });
	await widget.waitForText(`Tip: if the relay prints an address other than ${RELAY_INFO.address}`);
	expect(await widget.luau("return os.clock() - input", started)).toBeGreaterThan(7);
	expect(await widget.layoutFaults()).toEqual([]);
});

test("a step can be reviewed, and retried once the request has ended", async () => {
	await widget.mount({ plan: PLAN, chatItems: [REQUEST, { ...RESULT, resume: "Continue" }], activity: "Thinking..." });
	await widget.press("Plan");
	expect(await widget.text()).not.toContain("Retry");
	await widget.set("activity");
	await widget.pressEach("Review", "Retry");
	expect(await widget.calls()).toEqual([["reviewStep", "2"], ["resume"]]);
});

test("the plan follows the active step until the developer scrolls", async () => {
	const planAt = (active: number) => ({
		...PLAN,
		steps: Array.from({ length: 40 }, (_, n) => ({
			id: `${n}`,
			title: `Step ${n}`,
			state: n === active ? "active" : "pending",
		})),
	});
	const isInView = (step: number) =>
		widget.inGui(`local top = find("Step${step}").AbsolutePosition.Y - find("Steps").AbsolutePosition.Y
			return top >= 0 and top < find("Steps").AbsoluteSize.Y`);
	await widget.mount({ plan: planAt(20) });
	await widget.press("Plan");
	await expect.poll(() => isInView(20)).toBe(true);
	await widget.set("plan", planAt(30));
	await expect.poll(() => isInView(30)).toBe(true);
	await widget.inGui(`find("Steps").CanvasPosition = Vector2.zero`);
	await widget.set("plan", planAt(39));
	expect(await isInView(0)).toBe(true);
});
