import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { NARROW, openWidgetAlone, type Widget } from "./harness";
import { ENTRIES, REQUEST, RESULT, RUN_QUESTION } from "./samples";

let widget: Widget;
beforeAll(async () => {
	widget = await openWidgetAlone({ size: NARROW });
});
afterEach(async () => expect(await widget.errors()).toEqual([]));
afterAll(() => widget.close());

type Point = { x: number; y: number };

const ASKING = { chatItems: [REQUEST], activity: "Waiting for you", question: RUN_QUESTION };
const click = (point: Point) => widget.input({ kind: "down", ...point }, { kind: "up", ...point });
const pause = () => widget.inPlugin("task.wait(0.6)");
const publish = (name: string, value: unknown) =>
	widget.inPlugin("_G.publish(input.name, input.value) for _ = 1, 3 do task.wait() end", { name, value });
const mainButton = () =>
	widget.inGui<Point>(`local centre = find("Primary").AbsolutePosition + find("Primary").AbsoluteSize / 2
		return { x = centre.X, y = centre.Y }`);

test("a question that has just appeared under the pointer takes no click, and a moment later does", async () => {
	await widget.mount(ASKING);
	const point = await mainButton();
	await publish("question", undefined);
	await pause();
	await publish("question", { ...RUN_QUESTION, id: 98 });
	await click(point);
	await pause();
	await publish("question", { ...RUN_QUESTION, id: 99 });
	await click(point);
	await pause();
	expect(await widget.calls()).toEqual([]);
	await click(point);
	expect(await widget.calls()).toEqual([["answer", 99, "yes"]]);
});

test("a press that began too soon, or on the last question, does not count however long it is held", async () => {
	await widget.mount(ASKING);
	const point = await mainButton();
	await pause();
	await widget.input({ kind: "down", ...point });
	await publish("question", { ...RUN_QUESTION, id: 99 });
	await widget.input({ kind: "up", ...point }, { kind: "down", ...point });
	await pause();
	await widget.input({ kind: "up", ...point });
	expect(await widget.calls()).toEqual([]);
});

test("a button that has just moved under the pointer takes no click", async () => {
	const notice = { kind: "notice", id: 90, tone: "info", text: "One\nTwo" };
	await widget.mount({ chatItems: [notice, RESULT] });
	const point = await widget.centreOf("Undo request");
	await publish("chatItems", [RESULT]);
	await pause();
	await publish("chatItems", [notice, RESULT]);
	await click(point);
	await pause();
	expect(await widget.calls()).toEqual([]);
	await click(point);
	expect(await widget.calls()).toEqual([["undoRequest", "shop"]]);
});

test("a button that stays as it is takes both clicks of a double click", async () => {
	await widget.mount({ review: { requestId: "shop", entries: ENTRIES, notes: [] } });
	await widget.doubleClick("Next");
	expect(await widget.text()).toContain(`3 of ${ENTRIES.length}`);
});

test("a menu stays open after a double click, and its rows work at once", async () => {
	await widget.mount({});
	await widget.doubleClick("Build");
	await click(await widget.centreOf("Plan first"));
	expect(await widget.calls()).toEqual([["setMode", "plan"]]);
});

test("a double click on a popup's row does not reach the button that it covered", async () => {
	const mentionOptions = ["A", "B", "C"].map((name) => ({ name, className: "Part", where: "Workspace" }));
	await widget.mount({ chatItems: [REQUEST], activity: "Thinking...", mentionOptions });
	await widget.type("@");
	await pause();
	const stop = await widget.centreOf("Stop");
	await click(stop);
	await widget.inPlugin("task.wait(0.1)");
	await click(stop);
	await pause();
	expect(await widget.calls()).toEqual([["pickMention", 2]]);
	await click(stop);
	expect(await widget.calls("stop")).toHaveLength(1);
});
