import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { NARROW, openWidgetAlone, WIDE, type Widget } from "./harness";
import { AWKWARD, CODE_ITEM, LONG_WORD, PROBLEMS, REQUEST, RESULT, RUN_QUESTION, SHOP_SOURCE } from "./samples";

let widget: Widget;
beforeAll(async () => {
	widget = await openWidgetAlone({ size: NARROW });
});
afterEach(async () => expect(await widget.errors()).toEqual([]));
afterAll(() => widget.close());

const prose = (text: string, id = 2) => ({ kind: "prose", id, text });
const manyMessages = (count: number) => Array.from({ length: count }, (_, id) => prose(`Message ${id}`, id));
const draft = () => widget.inGui<string>(`return find("Composer").Text`);
const markup = () =>
	widget.inGui<string[]>(`local texts = {}
		for _, object in find("Transcript"):GetDescendants() do
			if object:IsA("TextLabel") then table.insert(texts, object.Text) end
		end
		return texts`);

describe("text", () => {
	test.each([AWKWARD, LONG_WORD, "2 * 3 * 4, a*b*c, __index and **half"])("shows sample %# as typed", async (text) => {
		await widget.mount({ chatItems: [{ ...REQUEST, text }, prose(text)] });
		expect((await widget.text()).filter((line) => line === text)).toHaveLength(2);
	});

	test("spells out bytes that cannot be drawn", async () => {
		await widget.mount({});
		await widget.inPlugin(`_G.publish("chatItems", { { kind = "prose", id = 1, text = "a\\255b\\0c" } })`);
		await widget.waitForText("a\\xFFb\\x00c");
	});

	test("turns Markdown into RichText, and leaves inline code alone", async () => {
		await widget.mount({ chatItems: [prose("# Shop\n- **bold *and* more** `a*b* <i>`\n\n2. *next*")] });
		expect(await widget.text()).toEqual(expect.arrayContaining(["Shop", "bold and more a*b* <i>", "2.", "next"]));
		expect((await markup()).join()).toContain("<b>bold </b><i><b>and</b></i><b> more</b>");
	});

	test("keeps every label under 8 KB, however much escaping swells it", async () => {
		const text = "&🪙".repeat(4000);
		await widget.mount({ chatItems: [prose(`**${text}**`)] });
		expect(Math.max(...(await markup()).map((label) => Buffer.byteLength(label)))).toBeLessThan(8000);
		expect((await widget.text()).join("")).toContain(text);
	});

	test("redraws only the block that grew", async () => {
		await widget.mount({ chatItems: [REQUEST, prose("First\n\nSecond\n\nThi")], activity: "Thinking..." });
		await widget.inPlugin(`_G.redrawn = {}
			for _, object in _G.gui:GetDescendants() do
				if object:IsA("TextLabel") and object:FindFirstAncestor("Transcript") then
					object:GetPropertyChangedSignal("Text"):Connect(function() table.insert(_G.redrawn, object.Text) end)
				end
			end
			_G.gui.DescendantAdded:Once(function() table.insert(_G.redrawn, "a new object") end)`);
		await widget.set("chatItems", [REQUEST, prose("First\n\nSecond\n\nThird")]);
		expect(await widget.inPlugin("return _G.redrawn")).toEqual(["Third"]);
	});
});

describe("transcript", () => {
	const gapBelow = () =>
		widget.inGui<number>(`local frame = find("Transcript")
			return frame.AbsoluteCanvasSize.Y - frame.AbsoluteWindowSize.Y - frame.CanvasPosition.Y`);

	test("draws 500 messages a page at a time", async () => {
		await widget.mount({ chatItems: manyMessages(500) });
		expect((await widget.text()).filter((line) => line.startsWith("Message "))).toHaveLength(50);
		await widget.pressEach("Show earlier messages", "Show earlier messages");
		expect(await widget.text()).toEqual(expect.arrayContaining(["Message 350", "Message 399"]));
		expect(await widget.text()).not.toContain("Message 400");
		await widget.press("Show later messages");
		expect(await widget.text()).toContain("Message 400");
		await widget.press("Jump to latest");
		expect(await widget.text()).toContain("Message 499");
	});

	test("keeps fewer than 1,500 objects for 500 messages, however long they are", async () => {
		const request = { ...REQUEST, chips: ["Lava", "ShopManager"] };
		const kinds = [request, prose("- a list item\n".repeat(30)), CODE_ITEM, PROBLEMS, RESULT];
		await widget.mount({ chatItems: Array.from({ length: 500 }, (_, id) => ({ ...kinds[id % kinds.length], id })) });
		expect(await widget.objectCount()).toBeLessThan(1500);
		await widget.pressEach("Show earlier messages", "Show earlier messages");
		expect(await widget.objectCount()).toBeLessThan(1500);
	});

	test("follows new text until the developer scrolls up", async () => {
		await widget.mount({ chatItems: manyMessages(30) });
		await widget.set("chatItems", manyMessages(35));
		await expect.poll(gapBelow).toBeLessThan(1);

		await widget.inGui(`find("Transcript").CanvasPosition = Vector2.new(0, 40)`);
		await widget.waitForText("Jump to latest");
		await widget.set("chatItems", manyMessages(60));
		expect(await widget.inGui(`return find("Transcript").CanvasPosition.Y`)).toBe(40);
		expect(await widget.text()).toContain("Message 0");

		await widget.press("Jump to latest");
		await expect.poll(gapBelow).toBeLessThan(1);
	});

	test("folds code into a card, whose sheet can be copied from exactly", async () => {
		await widget.mount({ chatItems: [CODE_ITEM] });
		expect((await widget.text()).join()).not.toContain("GetService");
		await widget.press("View");
		await widget.press("Select");
		expect(await widget.inGui(`return find("Selectable").Text`)).toBe(SHOP_SOURCE);
	});

	test("offers to resume only the latest result, and to undo or redo each", async () => {
		const older = { ...RESULT, id: 1, requestId: "older", resume: "Try again", changes: "undone" };
		await widget.mount({ chatItems: [older, { ...RESULT, resume: "Continue" }] });
		expect(await widget.text()).not.toContain("Try again");
		for (const label of ["Continue", "Review changes", "Undo request", "Redo"]) await widget.press(label);
		expect(await widget.calls()).toEqual([
			["resume"],
			["openReview", "shop"],
			["undoRequest", "shop"],
			["redoRequest", "older"],
		]);
	});
});

describe("composer", () => {
	test("an example fills it, and only Send sends", async () => {
		await widget.mount({});
		await widget.press("Add timed rounds");
		expect(await widget.calls()).toEqual([]);
		await widget.press("Send");
		await widget.press("Send");
		expect(await widget.calls()).toEqual([["send", "Add timed rounds with a lobby"]]);
		expect(await draft()).toBe("");
	});

	test("Enter sends, except with Shift or when expanded", async () => {
		await widget.mount({});
		await widget.type("one");
		await widget.pressEnter({ shift: true });
		await widget.pressEnter();
		await widget.press("Expand");
		await widget.type("two");
		await widget.pressEnter();
		expect(await widget.calls()).toEqual([["send", "one\n"]]);
		expect(await draft()).toBe("two\n");
	});

	test("keeps the draft while offline, and through tabs, themes and widths", async () => {
		await widget.mount({ connection: { kind: "connecting" } });
		await widget.type("a shop");
		await widget.pressEnter();
		await widget.press("Files");
		await widget.setTheme("light");
		await widget.resize(WIDE);
		await widget.resize(NARROW);
		expect(await widget.calls()).toEqual([]);
		expect(await draft()).toBe("a shop");
	});

	test("picks a mode from its menu", async () => {
		await widget.mount({});
		await widget.press("Build");
		await widget.press("Plan first");
		expect(await widget.calls()).toEqual([["setMode", "plan"]]);
		expect((await widget.text()).join()).not.toContain("Only read");
	});
});

describe("dock", () => {
	test("shows Stop and the question on every tab and over a sheet", async () => {
		await widget.mount({ chatItems: [REQUEST], activity: "Thinking...", question: RUN_QUESTION });
		for (const label of ["Plan", "Files", "Menu", "Settings", "Chat", "View 22 lines"]) {
			await widget.press(label);
			expect(await widget.text()).toEqual(expect.arrayContaining(["Stop", RUN_QUESTION.title]));
		}
		await widget.press("Run, and don't ask again");
		await widget.approve();
		await widget.press("Stop");
		expect(await widget.calls()).toEqual([
			["answer", RUN_QUESTION.id, "always"],
			["answer", RUN_QUESTION.id, "yes"],
			["stop"],
		]);

		await widget.set("question");
		expect(await widget.text()).not.toContain("Back");
		await widget.set("activity");
		expect(await widget.waitForIdle()).toBe("idle");
	});

	test("a panel that throws says so, can still stop the request, and reloads", async () => {
		await widget.mount({ chatItems: [{ kind: "prose", id: 1 }], activity: "Thinking..." });
		expect(await widget.text()).toContain("This panel hit an error. Your place is not affected.");
		await widget.press("Stop");
		await widget.press("Open log");
		expect(await widget.text()).toContain("The log is empty.");
		await widget.press("Back");
		await widget.set("chatItems", [REQUEST]);
		await widget.press("Reload panel");
		expect(await widget.text()).toContain(REQUEST.text);
		expect(await widget.calls()).toEqual([["stop"]]);
	});
});
