import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { NARROW, openWidgetAlone, type Widget } from "./harness";
import { ENTRIES, LONG_WORD, SCRIPT_ENTRY } from "./samples";

let widget: Widget;
beforeAll(async () => {
	widget = await openWidgetAlone({ size: NARROW });
});
afterEach(async () => expect(await widget.errors()).toEqual([]));
afterAll(() => widget.close());

const review = (...entries: unknown[]) => widget.mount({ review: { requestId: "shop", entries, notes: [] } });
const numbered = (word: string, count: number) =>
	Array.from({ length: count }, (_, n) => `${word}(${n + 1})`).join("\n");

test("shows three lines around a change, marks the changed word, and unfolds", async () => {
	const before = numbered("step", 20);
	await review({ ...SCRIPT_ENTRY, before, after: before.replace("step(10)", "step(ten)") });
	expect((await widget.text()).filter((line) => /^(step|Show|Edited)/.test(line))).toEqual([
		"Edited · +1 -1",
		"Show 6 unchanged lines",
		...["7", "8", "9", "10", "ten", "11", "12", "13"].map((argument) => `step(${argument})`),
		"Show 7 unchanged lines",
	]);
	const marked = await widget.inGui<string[]>(`local words = {}
		for _, object in find("Code"):GetDescendants() do
			if object:IsA("TextLabel") then words[#words + 1] = object.Text:match("<mark.->(.-)</mark>") end
		end
		return words`);
	expect(marked.sort()).toEqual(["10", "ten"]);

	await widget.press("Show 6");
	expect(await widget.text()).toContain("step(1)");
});

test("draws only the rows in view of a 5,000-line diff", async () => {
	await review({ ...SCRIPT_ENTRY, before: numbered("old", 2500), after: numbered("new", 2500) });
	await widget.inGui(`find("Code").CanvasPosition = Vector2.new(0, 1e6)`);
	await widget.waitForText("new(2500)");
	expect(await widget.inGui("return #gui:GetDescendants()")).toBeLessThan(500);
});

test("carries a very long line on to further rows, so that none of it is hidden", async () => {
	const line = `${LONG_WORD.slice(0, 500)}${"🪙".repeat(100)}!`;
	await review({ ...SCRIPT_ENTRY, before: "", after: line });
	expect((await widget.text()).filter((text) => /^(w|🪙|!)/u.test(text)).join("")).toBe(line);
});

test("reverts, reapplies and shows each entry by its id", async () => {
	await review(...ENTRIES);
	for (const label of ["Open script", "Revert script", "Next", "Reapply", "Back"]) await widget.press(label);
	expect(await widget.calls()).toEqual([
		["showEntry", "script"],
		["toggleEntry", "script"],
		["toggleEntry", "values"],
		["closeReview"],
	]);
});

test("opens at the entry that was asked for, and only reads a saved chat's", async () => {
	await widget.mount({ review: { requestId: "shop", entries: ENTRIES, notes: [], startAt: "created", frozen: true } });
	const text = await widget.text();
	expect(text).toContain("3 of 4");
	expect(text.filter((line) => /^(Revert|Reapply|Show in|Open script)/.test(line))).toEqual([]);
});

test("shortens a long path in its middle, and shows it whole under the pointer", async () => {
	const address = `Workspace.${"Städte.".repeat(12)}ShopManager`;
	await review({ ...SCRIPT_ENTRY, address });
	expect((await widget.text()).find((line) => line.startsWith("Workspace"))).toMatch(
		/^Workspace.*\.\.\..*ShopManager$/,
	);
	await widget.input({ kind: "move", ...(await widget.centreOf("Workspace")) });
	await widget.waitForText(address);
	expect(await widget.layoutFaults()).toEqual([]);
	await widget.input({ kind: "move", x: 5, y: 5 });
	await expect.poll(widget.text).not.toContain(address);
});
