import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { NARROW, openWidgetAlone, type Widget } from "./harness";
import { AWKWARD, REQUEST, RESULT } from "./samples";
import { CONFLICT_QUESTION, LARGE_MODEL_ENTRY, LONG_NAME, MCP_CHANGES, MODEL_ENTRY, patchEntry } from "./undo-samples";

// Tall enough to draw every row of the smaller samples.
const TALL = { ...NARROW, height: 900 };

let widget: Widget;
beforeAll(async () => {
	widget = await openWidgetAlone({ size: TALL });
});
afterEach(async () => expect(await widget.errors()).toEqual([]));
afterAll(() => widget.close());

const reviewOf = (entry: object, fields: object = {}) => ({
	requestId: "shop",
	entries: [entry],
	notes: [],
	...fields,
});
const shown = async (pattern: RegExp) => (await widget.text()).filter((line) => pattern.test(line));
/** The visible buttons of these labels that can be pressed. */
const pressable = (...labels: string[]) =>
	widget.inPlugin<string[]>(
		`local found = {}
		for _, object in _G.gui:GetDescendants() do
			if object:IsA("TextButton") and object.Interactable and table.find(input, object.Text) then
				table.insert(found, object.Text)
			end
		end
		return found`,
		labels,
	);

describe("result card", () => {
	test.each([
		["applied", "", ["Review changes", "Undo request", "Continue", "Playtest and fix"]],
		["partial", "Partly undone · ", ["Review changes", "Undo request", "Redo", "Continue"]],
		["undone", "Undone · ", ["Review changes", "Redo"]],
		["dormant", "Undone · ", ["Review changes"]],
		["expired", "", ["Continue"]],
		["saved", "", ["Review changes", "Continue"]],
	])("offers only what can be done with changes that are %s", async (changes, prefix, buttons) => {
		await widget.mount({ chatItems: [{ ...RESULT, changes, resume: "Continue", playtestable: true }] });
		expect(await widget.text()).toContain(prefix + RESULT.headline);
		const offered = await shown(/^(Review changes|Undo request|Redo|Continue|Playtest and fix)$/);
		expect(offered.sort()).toEqual([...buttons].sort());
	});

	test("a partly undone request is undone and redone by its id", async () => {
		await widget.mount({ chatItems: [{ ...RESULT, changes: "partial" }] });
		await widget.pressEach("Undo request", "Redo");
		expect(await widget.calls()).toEqual([
			["undoRequest", "shop"],
			["redoRequest", "shop"],
		]);
	});
});

describe("restore link", () => {
	const chatItems = [
		{ ...REQUEST, id: 3, restore: "restore" },
		{ ...REQUEST, id: 5, restore: "undo" },
		{ ...REQUEST, id: 8 },
	];

	test("names its own message, and is absent from one with nothing to restore", async () => {
		await widget.mount({ chatItems });
		expect(await shown(/restore/i)).toEqual(["Restore to here", "Undo restore"]);
		await widget.pressEach("Restore to here", "Undo restore");
		expect(await widget.calls()).toEqual([
			["toggleRestore", 3],
			["toggleRestore", 5],
		]);
	});

	test("cannot be pressed until the request ends", async () => {
		await widget.mount({ chatItems, activity: "Thinking..." });
		expect(await pressable("Restore to here", "Undo restore")).toEqual([]);
		await widget.set("activity");
		expect(await pressable("Restore to here", "Undo restore")).toHaveLength(2);
	});
});

describe("hunks", () => {
	const HUNK_ROWS = /^(Change \d|Re(vert|apply) this)/;
	const struck = () =>
		widget.inGui<string[]>(`local lines = {}
			for _, object in find("Code"):GetDescendants() do
				if object:IsA("TextLabel") then lines[#lines + 1] = object.Text:match("<s>(.-)</s>") end
			end
			return lines`);

	test("each button names its entry and its hunk, and the footer's only the entry", async () => {
		await widget.mount({ review: reviewOf(patchEntry(3, { reverted: [1] })) });
		await widget.press("Revert this", { skip: 1 });
		await widget.pressEach("Reapply this", "Revert this", "Revert script");
		expect(await widget.calls()).toEqual([
			["toggleEntry", "patch", 0],
			["toggleEntry", "patch", 1],
			["toggleEntry", "patch", 2],
			["toggleEntry", "patch"],
		]);
	});

	test("the last of many is reached by scrolling, with few objects drawn", async () => {
		await widget.mount({ review: reviewOf(patchEntry(400, { reverted: [399] })) });
		await widget.inGui(`find("Code").CanvasPosition = Vector2.new(0, 1e6)`);
		await widget.waitForText("Change 400 of 400");
		await widget.press("Reapply this");
		expect(await widget.calls()).toEqual([["toggleEntry", "patch", 399]]);
		expect(await widget.objectCount()).toBeLessThan(600);
	});

	test("a reverted one says so, and what it added is struck through", async () => {
		await widget.mount({ review: reviewOf(patchEntry(2)) });
		expect(await struck()).toEqual([]);
		await widget.set("review", reviewOf(patchEntry(2, { reverted: [1] })));
		expect(await shown(HUNK_ROWS)).toEqual([
			"Change 1 of 2",
			"Revert this",
			"Change 2 of 2 · reverted",
			"Reapply this",
		]);
		expect(await struck()).toEqual(["price(12, 25)"]);
		expect(await widget.text()).toContain("Partly reverted");
	});

	test("a button stays in view beside lines that are wider than the widget", async () => {
		const entry = patchEntry(2);
		const longLine = { kind: "same", text: "-".repeat(150), oldLine: 21, newLine: 21 };
		await widget.mount({ review: reviewOf({ ...entry, lines: [...entry.lines.slice(0, 14), longLine] }) });
		expect(await widget.text()).toContain(longLine.text);
		expect((await widget.centreOf("Revert this")).x).toBeLessThan(NARROW.width);
	});

	test("an only hunk has no button of its own", async () => {
		await widget.mount({ review: reviewOf(patchEntry(1)) });
		expect(await shown(/^(Change \d|Revert)/)).toEqual(["Revert script"]);
	});

	test("none has a button during a request", async () => {
		await widget.mount({ review: reviewOf(patchEntry(2)), activity: "Thinking..." });
		expect(await shown(HUNK_ROWS)).toEqual(["Change 1 of 2", "Change 2 of 2"]);
	});

	test("a saved chat's have no buttons, and the lines that it lacks are marked", async () => {
		await widget.mount({ review: reviewOf(patchEntry(2, { reverted: [1], saved: true }), { frozen: true }) });
		expect(await shown(/^(Change \d|Re(vert|apply)|stock\([59]\))|unchanged|saved chat/)).toEqual([
			"Change 1 of 2",
			"stock(5)",
			"3 unchanged lines left out",
			"stock(9)",
			"Change 2 of 2 · reverted",
			"Partly reverted · From a saved chat",
		]);
	});
});

describe("contents", () => {
	test.each([
		["created", "Created"],
		["deleted", "Deleted"],
	])("a %s model lists each object with its values and its script", async (kind, verb) => {
		await widget.mount({ review: reviewOf({ ...MODEL_ENTRY, kind }) });
		expect(await shown(/ · |^(attribute|tag|Anchored|Size|RunContext|local items)/)).toEqual([
			`${verb} · Model · 3 objects inside`,
			"Shop · Model",
			"attribute Tier = 2",
			"tag Shop",
			"Shop.Counter · Part",
			"Anchored = true",
			"Size = [8,3,2]",
			"Shop.Counter.Prompt · ProximityPrompt",
			"Shop.Counter.Sell · Script",
			'RunContext = "Server"',
			"local items = {",
		]);
	});

	test("a long path keeps the object's name in view, and is whole under the pointer", async () => {
		const path = `${LONG_NAME}.Counter.Sell`;
		// The script's long lines make every row wider than the widget.
		await widget.mount({
			review: reviewOf({ ...MODEL_ENTRY, contents: [{ ...MODEL_ENTRY.contents[3], path }], source: "--".repeat(70) }),
		});
		expect(await shown(/Sell · Script$/)).toEqual([
			expect.stringMatching(/^TheVery\w*\.\.\..*Counter\.Sell · Script$/),
		]);
		await widget.input({ kind: "move", ...(await widget.centreOf("TheVery")) });
		await widget.waitForText(`${path} · Script`);
		await widget.input({ kind: "move", x: 5, y: 5 });
	});

	test("the objects that are not listed are counted", async () => {
		await widget.mount({ review: reviewOf(LARGE_MODEL_ENTRY) });
		await widget.inGui(`find("Code").CanvasPosition = Vector2.new(0, 1e6)`);
		await widget.waitForText("And 601 more objects");
		expect(await widget.objectCount()).toBeLessThan(600);
	});
});

describe("conflict", () => {
	test("View changes shows both sides, and each choice answers by its id", async () => {
		await widget.mount({ activity: "Waiting for you", question: CONFLICT_QUESTION });
		await widget.press("View changes");
		expect((await shown(/coins\.Value/)).map((line) => line.trim())).toEqual([
			"coins.Value -= item.price * discount",
			"coins.Value -= 10",
		]);
		await widget.press("Next");
		expect(await shown(/^([-+]$|\[)/)).toEqual(["-", "[9,3,2]", "+", "[4,1,2]"]);
		await widget.pressEach("Cancel", "Undo the rest", "Undo everything");
		expect(await widget.calls()).toEqual(["no", "rest", "yes"].map((id) => ["answer", CONFLICT_QUESTION.id, id]));
	});

	test("a long note leaves room for its object's path", async () => {
		const rows = [{ text: "Workspace.Shop", note: `holds ${LONG_NAME}` }];
		await widget.mount({ activity: "Waiting for you", question: { ...CONFLICT_QUESTION, rows } });
		expect(await shown(/^(Workspace|holds)/)).toEqual(["Workspace.Shop", `holds ${LONG_NAME}`]);
		expect(await widget.layoutFaults()).toEqual([]);
	});
});

test("a partly undone MCP change says so, and is reviewed and undone by its id", async () => {
	await widget.mount({ mcpChanges: MCP_CHANGES.slice(0, 2) });
	await widget.press("2 changes");
	expect(await shown(/Claude Code/)).toEqual([
		"Partly undone · Claude Code · edit_script",
		"Undone · Claude Code · create_instance",
	]);
	await widget.pressEach("Undo", "Redo");
	await widget.press("Show", { skip: 1 });
	expect(await widget.calls()).toEqual([
		["undoRequest", "shop"],
		["redoRequest", "door"],
		["openReview", "shop"],
	]);
});

describe("text that looks like RichText stays text", () => {
	// Short enough that no row shortens it.
	const TAG = "<b>&lt;</b>";
	const timesShown = async (text: string) => (await widget.text()).filter((line) => line.includes(text)).length;

	test("in a hunk, reverted or not", async () => {
		const lines = [
			{ kind: "removed", text: `${AWKWARD} 1`, oldLine: 1, block: 0 },
			{ kind: "added", text: `${AWKWARD} 2`, newLine: 1, block: 0 },
			{ kind: "same", text: AWKWARD, oldLine: 2, newLine: 2 },
			{ kind: "added", text: `</s>${AWKWARD}`, newLine: 3, block: 1 },
		];
		await widget.mount({ review: reviewOf({ ...patchEntry(2, { reverted: [1] }), lines }) });
		expect(await shown(/bold/)).toEqual(lines.map(({ text }) => text));
	});

	test("in an object's path, values and script", async () => {
		const contents = [MODEL_ENTRY.contents[0], { path: TAG, className: "Script", values: [TAG], source: `--${TAG}` }];
		await widget.mount({ review: reviewOf({ ...MODEL_ENTRY, inside: 1, contents }) });
		expect(await shown(/&lt;/)).toEqual([`${TAG} · Script`, TAG, `--${TAG}`]);
	});

	test("in a question's title, lines and rows, and in both sides of a conflict", async () => {
		const changes = [{ ...CONFLICT_QUESTION.changes[1], values: [{ label: TAG, before: TAG, after: TAG }] }];
		const rows = [{ text: TAG, note: TAG }];
		await widget.mount({ question: { ...CONFLICT_QUESTION, title: `Undo "${TAG}"?`, lines: [TAG], rows, changes } });
		expect(await timesShown(TAG)).toBe(4);
		await widget.press("View changes");
		// The title stays on the card, beside the value's name and its two sides.
		expect(await timesShown(TAG)).toBe(4);
	});

	test("in a partly undone card, step and MCP change", async () => {
		await widget.mount({
			chatItems: [{ ...RESULT, changes: "partial", headline: TAG }],
			plan: { goal: "Shop", updated: false, steps: [{ id: "1", title: TAG, state: "skipped", status: "Undone" }] },
			mcpChanges: [{ ...MCP_CHANGES[1], summary: TAG, agent: TAG }],
		});
		expect(await shown(/&lt;/)).toEqual([`Partly undone · ${TAG}`]);
		await widget.press("Plan");
		expect(await shown(/&lt;/)).toEqual([TAG]);
		await widget.press("1 change");
		expect(await shown(/&lt;/)).toEqual([TAG, `Partly undone · ${TAG} · edit_script`]);
	});
});
