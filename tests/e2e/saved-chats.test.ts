import { afterEach, expect, test } from "vitest";
import { fixture, planOf } from "../support/replies.ts";
import { savedChats } from "../support/saved-chats.ts";
import { EXPOSE_SESSION } from "../support/session.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig({ beforeStart: EXPOSE_SESSION });
afterEach(() => rig.studio.configure({ settings: undefined }));

const script = (name: string, source: string) => ({
	type: "create_script",
	name,
	parent: "ServerScriptService",
	source,
});
const setSetting = (key: string, value: string) =>
	rig.studio.inPlugin("plugin:SetSetting(input.key, input.value)", { key, value });
const chatKeys = async () =>
	Object.keys(await rig.studio.pluginSettings()).filter((key) => key.startsWith("Studwright_chat_"));

async function restart() {
	await rig.studio.reloadPlugin();
	await rig.studio.openWidget();
}

async function say(text: string) {
	rig.provider.queue(`About ${text}.`);
	await rig.studio.prompt(text);
}

/** Luau for a second window's view of the same settings. */
const OTHER_WINDOW = `
	local store = import("app/saved-chats/chat-store").ChatStore.new(import("studio/host/storage").createStorage(plugin))
	local function body(text) return { items = { { kind = "user", id = 1, text = text } }, draft = "", messages = {}, reviews = {}, usage = {} } end`;

test("a chat survives a restart with its plan, diffs, draft and the model's memory", async () => {
	rig.provider.queue(planOf(script("Main", 'print("a\\\\b 🪙")')));
	await rig.studio.prompt('write C:\\path "quoted"');
	await rig.studio.type("half a thought");
	await restart();
	const screen = await rig.screen();
	for (const text of [
		'write C:\\path "quoted"',
		"1/1 steps completed",
		"Step 1",
		"half a thought",
		"Undo isn't available",
	]) {
		expect(screen).toContain(text);
	}
	await rig.studio.click("Review changes");
	expect(await rig.screen()).toContain('print("a\\\\b 🪙")');
	await say("more");
	expect(rig.provider.requests[1]!.messages.map(({ content }) => content).join()).toContain('"name":"Main"');
});

test("an interrupted request can be continued after a restart", async () => {
	const reply = planOf(script("A", "print(1)"), script("B", "print(2)"));
	rig.provider.queue(
		{ text: reply.slice(0, reply.indexOf("print(2)")), finish: "stall" },
		planOf(script("B", "print(2)")),
	);
	await rig.studio.send("two scripts");
	await rig.studio.waitForText("Writing B...");
	await restart();
	expect(await rig.screen()).toContain("This request was interrupted.");
	await rig.studio.waitForText("Connected");
	await rig.studio.click("Continue");
	expect(rig.provider.requests[1]!.messages[1]!.content).toMatch(/two scripts[^]*Done: Step 1\. Not done: Step 2\./);
	expect(await rig.source("ServerScriptService.B")).toBe("print(2)");
});

test("chats are listed, searched, renamed, reopened and deleted", async () => {
	await say("lava floors");
	await rig.studio.prompt("/new");
	await say("coin shops");
	await rig.studio.prompt("/history");
	await rig.studio.type("about LAVA", "Search");
	await rig.studio.click("Rename");
	await rig.studio.type("Hot stuff", "Title");
	await rig.studio.click("Save");
	await rig.studio.click("Hot stuff");
	expect(await rig.screen()).toContain("About lava floors.");
	expect(await rig.screen()).not.toContain("coin shops");

	await rig.studio.prompt("/history");
	await rig.studio.type("coin", "Search");
	await rig.studio.click("Delete");
	expect(await rig.screen()).toContain(`Delete "coin shops"? This can't be undone.`);
	await rig.studio.click("Delete chat");
	expect(await chatKeys()).toHaveLength(1);
});

test.each(["dropWrites", "readNil"] as const)("a save that fails by %s is shown, until one works", async (settings) => {
	await rig.studio.configure({ settings });
	await say("this");
	expect(await rig.screen()).toContain("This chat couldn't be saved.");
	await rig.studio.configure({ settings: undefined });
	await say("that");
	expect(await rig.screen()).not.toContain("couldn't be saved");
	await restart();
	expect(await rig.screen()).toMatch(/About this\.[^]*About that\./);
});

test("damaged and newer chats are listed and kept, also when the oldest are dropped for room", async () => {
	await setSetting("Studwright_chats", "broken,future");
	await setSetting("Studwright_chat_broken", "1:not base64:at all");
	await setSetting("Studwright_chat_future", "4:whatever comes next");
	await rig.studio.inPlugin(`${OTHER_WINDOW}
		for number = 1, 22 do store:save({ id = "n" .. number }, { title = "Chat " .. number }, body("x")) task.wait() end`);
	const keys = await chatKeys();
	expect(keys).toHaveLength(22);
	expect(keys).not.toContain("Studwright_chat_n1");
	expect(await rig.studio.pluginSettings()).toMatchObject({
		Studwright_chat_broken: '"1:not base64:at all"',
		Studwright_chat_future: '"4:whatever comes next"',
	});
	const problems = await rig.studio.inPlugin<{ problem?: string }[]>(`${OTHER_WINDOW} return store:list()`);
	expect(problems.flatMap(({ problem }) => problem ?? []).sort()).toEqual([
		expect.stringContaining("newer"),
		expect.stringContaining("damaged"),
	]);
});

test("two windows keep each other's chats, also when both have written the same one", async () => {
	await say("mine");
	const [key] = await chatKeys();
	await rig.studio.inPlugin(
		`${OTHER_WINDOW}
		store:save({ id = "other" }, { title = "Theirs" }, body("theirs"))
		store:save({ id = input, revision = store:load(input).head.revision }, { title = "Changed there" }, body("changed"))
		plugin:SetSetting("Studwright_chats", "other")`,
		key!.replace("Studwright_chat_", ""),
	);
	await say("still mine");
	const chats = await rig.studio.inPlugin<{ title: string }[]>(`${OTHER_WINDOW} return store:list()`);
	expect(chats.map(({ title }) => title).sort()).toEqual(["Changed there", "Theirs", "mine"]);
});

test("a chat over the size limit keeps its newest messages, and says that earlier ones went", async () => {
	const kept = await rig.studio.inPlugin<{ bytes: number; first: string; last: number }>(`${OTHER_WINDOW}
		local large = body("first")
		for id = 2, 300 do table.insert(large.items, { kind = "prose", id = id, text = string.rep("word ", 600) }) end
		store:save({ id = "large" }, { title = "Large" }, large)
		local items = store:load("large").body.items
		return { bytes = #plugin:GetSetting("Studwright_chat_large"), first = items[1].text, last = items[#items].id }`);
	expect(kept).toMatchObject({ first: "Earlier messages were too large to keep.", last: 300 });
	expect(kept.bytes).toBeLessThan(540_000);
});

const IN_MEMORY = `${OTHER_WINDOW}
	local kept, refused = {}, {}
	local storage = {
		read = function(key) return kept[key] end,
		write = function(key, value) if not refused[key] then kept[key] = value end return not refused[key] end,
	}
	local ChatStore = import("app/saved-chats/chat-store").ChatStore`;

test("all places' chats share one limit, and a save that seemed to fail leaves no second copy", async () => {
	const found = await rig.studio.inPlugin(`${IN_MEMORY}
		local small, name = ChatStore.new(storage, 5000), game.Name
		for index = 1, 6 do
			game.Name = "Place " .. index
			small:save({ id = "c" .. index }, { title = "c" .. index }, body(string.rep("x", 1200)))
			task.wait(0.005)
		end
		game.Name = name
		local titles = {}
		for _, chat in small:list() do table.insert(titles, chat.title) end

		table.clear(kept)
		store, refused = ChatStore.new(storage), { chats = true, chats_copy = true }
		for _ = 1, 3 do store:save({ id = "one" }, { title = "One" }, body("x")) end
		return { titles = titles, copies = #store:list() }`);
	expect(found).toEqual({ titles: ["c6", "c5"], copies: 1 });
});

test("a save that failed is tried again on unloading", async () => {
	await rig.studio.configure({ settings: "dropWrites" });
	await say("a thing worth keeping");
	await rig.studio.waitForText("This chat couldn't be saved.");
	await rig.studio.configure({ settings: undefined });
	await restart();
	expect(await rig.screen()).toContain("About a thing worth keeping.");
});

test("settings survive a restart, and a bad value falls back to its default", async () => {
	const stored = { askBeforeDeleting: false, repairTries: 99, fromTheFuture: 1 };
	await setSetting("Studwright_settings", `1:${btoa(JSON.stringify(stored))}`);
	await restart();
	await rig.studio.click("Menu");
	await rig.studio.click("Settings");
	await rig.studio.click("Editing scripts");
	await restart();
	expect(await rig.studio.inPlugin("return _G.session.stores.settings()")).toMatchObject({
		askBeforeDeleting: false,
		askBeforeEditing: true,
		repairTries: 3,
	});
	expect(atob((await rig.studio.pluginSettings()).Studwright_settings!.slice(3, -1))).toContain("fromTheFuture");
});

type Settings = Record<string, string>;
/** The parts of a stored chat that the tests compare. */
interface Body {
	items: { kind: string; id: number }[];
	messages: { text: string }[];
	reviews: { requestId: string; entries: { hunks?: unknown[]; status?: string }[] }[];
}

const storedFixture = (format: number) => JSON.parse(fixture(`stored/format-${format}.json`)) as Settings;

/** The only chat among these settings, decoded without the plugin's help. */
function chatIn(settings: Settings) {
	const chats = savedChats<Body>(settings);
	expect(chats).toHaveLength(1);
	return chats[0]!;
}

/** These formats know an unpublished place only by its name, so the chat is opened from History. */
async function openStored(settings: Settings) {
	for (const [key, value] of Object.entries(settings)) await setSetting(key, JSON.parse(value) as string);
	await restart();
	await rig.studio.prompt("/history");
	expect(await rig.screen()).toContain("Maybe this place");
	await rig.studio.click((JSON.parse(atob(chatIn(settings).head)) as { title: string }).title);
}

/** Unloading saves what is still unsaved. */
async function savedOnRestart() {
	await restart();
	return chatIn(await rig.studio.pluginSettings());
}

const shownReview = () => rig.studio.inPlugin("return _G.session.stores.review()");

test("what the first stored format holds opens whole", async () => {
	await openStored(storedFixture(1));
	expect(await rig.screen()).toMatch(/create a shop[^]*5\/5 steps completed[^]*make the buttons green/);
	expect(await rig.studio.inPlugin("return _G.session.stores.settings().askBeforeEditing")).toBe(true);
	await rig.studio.click("Review changes");
	expect(await rig.screen()).toContain("Lights up the area around you");
	expect(await shownReview()).toEqual({ ...chatIn(storedFixture(1)).body.reviews[0], frozen: true });
});

test("what the second stored format holds opens whole", async () => {
	const { format, body } = chatIn(storedFixture(2));
	expect(format).toBe("2");
	await openStored(storedFixture(2));
	const screen = await rig.screen();
	expect(screen).toMatch(
		/open a market stall[^]*2 created · 1 edited · 1 undone[^]*It was partly undone\.[^]*paint it red/,
	);
	expect(screen).toMatch(/2\/4 steps completed[^]*Step 1\nPartly undone\n[^]*Step 4\nUndone\n/);
	expect(screen).not.toMatch(/^(Restore to here|Undo request|Redo)$/m);

	await rig.studio.click("Review changes");
	expect(await shownReview()).toEqual({ ...body.reviews[0], frozen: true });
	expect(await rig.screen()).toMatch(
		/Change 1 of 2\n[^]*price = 25[^]*6 unchanged lines left out[^]*Change 2 of 2 · reverted[^]*"Open"[^]*Partly reverted/,
	);
	await rig.studio.click("Next");
	expect(await rig.screen()).toMatch(
		/Tier = 2[^]*tag Shop[^]*Anchored = true[^]*Stall\.Greeter[^]*Welcome to the stall/,
	);
	await rig.studio.click("Next");
	await rig.studio.click("Next");
	expect(await rig.screen()).toMatch(/Workspace\.Sign[^]*Reverted · From a saved chat/);
});

test.each([1, 2])(
	"a chat of format %i can be continued, and is saved and reopened whole as format 3",
	async (format) => {
		const old = chatIn(storedFixture(format));
		await openStored(storedFixture(format));
		await rig.studio.waitForText("Connected");
		rig.provider.queue(planOf(script("Sequel", 'print("sequel")')));
		expect(await rig.studio.prompt("add a sequel")).toBe("question");
		await rig.studio.click("Yes, use it here");
		expect(rig.provider.requests[0]!.messages.map(({ content }) => content).join()).toContain(
			old.body.messages[1]!.text,
		);

		const saved = await savedOnRestart();
		expect(saved).toMatchObject({ key: old.key, format: "3" });
		expect(saved.body.reviews).toEqual([...old.body.reviews, expect.anything()]);
		expect(saved.body.messages.slice(0, 2)).toEqual(old.body.messages.slice(0, 2));
		expect(saved.body.items.slice(0, 3)).toMatchObject([
			{ kind: "user", text: old.body.messages[0]!.text },
			old.body.items[1]!,
			{ kind: "result", requestId: old.body.reviews[0]!.requestId, changes: "saved" },
		]);

		expect(await rig.screen()).toMatch(/\d\/[45] steps completed[^]*add a sequel[^]*1\/1 steps completed/);
		await rig.studio.click("Review changes");
		expect(await rig.screen()).toContain('print("sequel")');
		await rig.studio.click("Back");
		await rig.studio.press("Review changes", { skip: 1 });
		expect(await shownReview()).toEqual({ ...old.body.reviews[0], frozen: true });
	},
);

test("a chat whose patch names a hunk that it lacks is listed as damaged, and kept", async () => {
	const { key, head, body } = chatIn(storedFixture(2));
	body.reviews[0]!.entries[0]!.hunks!.pop();
	const damaged = JSON.stringify(`2:${head}:${Buffer.from(JSON.stringify(body)).toString("base64")}`);
	await openStored({ ...storedFixture(2), [key]: damaged });
	await rig.studio.prompt("/history");
	expect(await rig.screen()).toContain("This chat is damaged");
	expect((await rig.studio.pluginSettings())[key]).toBe(damaged);
});

test("a hunk that is reverted after its request has ended is saved as reverted", async () => {
	rig.provider.queue(
		planOf(script("Till", "print(1)\nprint(2)\nprint(3)")),
		planOf({ type: "edit_script", path: "ServerScriptService.Till", source: "print(10)\nprint(2)\nprint(30)" }),
	);
	await rig.studio.prompt("write it");
	await rig.studio.prompt("edit it");
	for (const label of ["Review changes", "Revert this"]) await rig.studio.click(label);
	expect((await savedOnRestart()).body.reviews[1]!.entries[0]).toMatchObject({
		hunks: [{ reverted: false }, { reverted: true }],
		status: "Partly reverted",
	});
});
