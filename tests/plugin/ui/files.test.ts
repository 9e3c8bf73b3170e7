import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { openWidgetAlone, WIDE, type Widget } from "./harness";
import { AWKWARD } from "./samples";

let widget: Widget;
beforeAll(async () => {
	widget = await openWidgetAlone({ size: WIDE });
});
afterEach(async () => expect(await widget.errors()).toEqual([]));
afterAll(() => widget.close());

const ARROWS = /^[►▼]$/;

/** The tree's rows from top to bottom, each as its texts. */
async function rows() {
	const texts = await widget.inGui<string[][]>(`local rows = find("Tree"):GetChildren()
		table.sort(rows, function(a, b) return a.LayoutOrder < b.LayoutOrder end)
		for index, row in rows do
			local parts = {}
			for _, part in row:GetChildren()[1]:GetChildren() do
				if (part:IsA("TextButton") or part:IsA("TextLabel")) and part.Text ~= "" then table.insert(parts, part) end
			end
			table.sort(parts, function(a, b) return a.LayoutOrder < b.LayoutOrder end)
			for position, part in parts do parts[position] = part.ContentText end
			rows[index] = parts
		end
		return rows`);
	return texts.map((parts) => parts.filter((part) => !ARROWS.test(part)).join(" "));
}

/** Two presses may be far apart on a busy machine, so this goes on until a pair of them is quick enough. */
async function doubleClick(label: string, worked: () => Promise<boolean>) {
	await expect.poll(() => widget.press(label).then(worked), { interval: 1 }).toBe(true);
}

test("opens on what changed, with a deleted object where it used to be", async () => {
	await widget.mount(
		{},
		{
			"ServerScriptService.Shop": { state: "ok", linesAdded: 48 },
			"ServerScriptService.Old": { state: "deleted" },
			"Lighting.Broken": { state: "error" },
		},
	);
	await expect
		.poll(rows)
		.toEqual(["Lighting", "Broken × error", "ServerScriptService", "Old deleted", "Shop +48 ✓ ok"]);

	await widget.press("All");
	await expect.poll(rows).toEqual(expect.arrayContaining(["Workspace", "Lighting ×"]));
});

test("a click selects, and a double click opens the script", async () => {
	await widget.mount({}, { "ServerScriptService.Shop": { state: "ok" } });
	await widget.press("Shop");
	expect(await widget.luau(`return game:GetService("Selection"):Get()`)).toEqual(["ServerScriptService.Shop"]);
	await doubleClick("Shop", () =>
		widget.luau(
			`return game:GetService("ScriptEditorService"):FindScriptDocument(game.ServerScriptService.Shop) ~= nil`,
		),
	);
});

test("follows the developer's own edits in an open branch", async () => {
	await widget.mount({});
	await expect.poll(rows).toContain("Workspace");
	await widget.luau(`Instance.new("Folder", workspace).Name = "Mine"`);
	await doubleClick("Workspace", async () => (await rows()).includes("Mine"));

	await widget.luau(`workspace.Mine.Name = input; Instance.new("Part", workspace).Name = "Added"`, AWKWARD);
	await expect.poll(rows).toEqual(expect.arrayContaining([AWKWARD, "Added"]));
	await widget.luau(`workspace.Added:Destroy()`);
	await expect.poll(rows).not.toContain("Added");
});

test("filters a large place at any depth, with a total, and draws only the rows in view", async () => {
	await widget.luau(`local parent = game.ServerStorage
		for _ = 1, 3000 do Instance.new("Folder", parent).Name = "Crate" end
		for _ = 1, 15 do parent = Instance.new("Folder", parent) end
		parent.Name = "Goal (1%)"`);
	await widget.mount({});
	await widget.type("goal (1%", "Filter");
	await expect.poll(rows).toContain("Goal (1%)");
	await widget.type("crate", "Filter");
	await widget.waitForText("Showing 200 of 3000 matches.");
	expect((await rows()).length).toBeLessThan(40);
	await widget.type("xyz", "Filter");
	await widget.waitForText(`Nothing matches "xyz".`);
});

test("a filter finds what the developer adds, and drops what they rename", async () => {
	await widget.mount({});
	await widget.type("zebra", "Filter");
	await widget.waitForText(`Nothing matches "zebra".`);
	await widget.luau(`Instance.new("Folder", game.Lighting).Name = "Zebra"`);
	await expect.poll(rows).toContain("Zebra");
	await widget.luau(`game.Lighting.Zebra.Name = "Horse"`);
	await widget.waitForText(`Nothing matches "zebra".`);
});

test("a count of added lines opens the review of that object", async () => {
	await widget.mount({}, { "ServerScriptService.Shop": { state: "ok", linesAdded: 48 } });
	await widget.press("+48");
	expect(await widget.calls()).toEqual([["reviewObject", "ServerScriptService.Shop"]]);
});

test("keeps fewer than 1,500 objects for a folder of 50,000 children", async () => {
	await widget.luau(
		`for n = 1, 50000 do Instance.new("Folder", game.ReplicatedFirst).Name = ("Item%05d"):format(n) end`,
	);
	await widget.mount({});
	await expect.poll(rows).toContain("ReplicatedFirst");
	const arrowsBelow = await widget.inGui<number>(`local count, passed = 0, false
		local boxes = find("Tree"):GetChildren()
		table.sort(boxes, function(a, b) return a.LayoutOrder < b.LayoutOrder end)
		for _, box in boxes do
			local row = box:GetChildren()[1]
			if passed and row.Toggle.Text ~= "" then count += 1 end
			for _, part in row:GetChildren() do passed = passed or (part:IsA("TextButton") and part.Text == "ReplicatedFirst") end
		end
		return count`);
	await widget.press("►", { skip: arrowsBelow });
	await widget.waitForText("Item00001");
	await widget.inGui(`find("Tree").CanvasPosition = Vector2.new(0, 1e7)`);
	await widget.waitForText("Item50000");
	expect(await widget.objectCount()).toBeLessThan(1500);
});
