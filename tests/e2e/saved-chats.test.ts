import { afterEach, expect, test } from "vitest";
import { planOf } from "../support/replies.ts";
import { EXPOSE_SESSION } from "../support/session.ts";
import { script } from "./building.ts";
import { chatting } from "./chatting.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig({ beforeStart: EXPOSE_SESSION });
afterEach(() => rig.studio.configure({ settings: undefined }));

const { restart, setSetting } = chatting(rig);
const chatKeys = async () =>
	Object.keys(await rig.studio.pluginSettings()).filter((key) => key.startsWith("Studwright_chat_"));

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
	await setSetting("Studwright_chat_future", "99:whatever comes next");
	await rig.studio.inPlugin(`${OTHER_WINDOW}
		for number = 1, 22 do store:save({ id = "n" .. number }, { title = "Chat " .. number }, body("x")) task.wait() end`);
	const keys = await chatKeys();
	expect(keys).toHaveLength(22);
	expect(keys).not.toContain("Studwright_chat_n1");
	expect(await rig.studio.pluginSettings()).toMatchObject({
		Studwright_chat_broken: '"1:not base64:at all"',
		Studwright_chat_future: '"99:whatever comes next"',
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
	const kept = await rig.studio.inPlugin<{ first: string; last: number }>(`${OTHER_WINDOW}
		local large = body("first")
		for id = 2, 300 do table.insert(large.items, { kind = "prose", id = id, text = string.rep("word ", 600) }) end
		store:save({ id = "large" }, { title = "Large" }, large)
		local items = store:load("large").body.items
		return { first = items[1].text, last = items[#items].id }`);
	expect(kept).toMatchObject({ first: "Earlier messages were too large to keep.", last: 300 });
	expect(Object.values(await rig.studio.pluginSettings()).join().length).toBeLessThan(540_000);
});

const IN_MEMORY = `${OTHER_WINDOW}
	local kept, refused = {}, {}
	local storage = {
		isUnreadable = function() return false end,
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

const LONG_CHAT = `${IN_MEMORY}
	local written = {}
	local write = storage.write
	storage.write = function(key, value)
		if value ~= nil and string.find(key, "^page_") then table.insert(written, key) end
		return write(key, value)
	end
	store = ChatStore.new(storage)
	local chat, link = body("first"), { id = "long" }
	local function grow(count)
		for _ = 1, count do
			table.insert(chat.items, { kind = "prose", id = #chat.items + 1, text = string.rep("word ", 200) })
		end
		link = store:save(link, { title = "Long" }, chat)
	end
	local function pages()
		local keys = {}
		for key in kept do if string.find(key, "^page_") then table.insert(keys, key) end end
		return keys
	end`;

test.each([100, 500])("saving a chat of %i KB again writes few of its pages, and leaves none unused", async (size) => {
	const found = await rig.studio.inPlugin<{ written: number; pages: number; indexed: number; ids: number[] }>(
		`${LONG_CHAT}
		grow(input)
		table.clear(written)
		for _ = 1, 32 do grow(1) end
		local loaded, ids = ChatStore.new(storage):load("long"), {}
		for _, item in loaded.body.items do if item.id > 0 then table.insert(ids, item.id) end end
		return { written = #written, pages = #pages(), indexed = #loaded.head.pages.items, ids = ids }`,
		size,
	);
	expect(found.written).toBeLessThanOrEqual(8);
	expect(found.pages).toBe(found.indexed);
	const first = size === 100 ? 1 : found.ids[0]!;
	expect(found.ids).toEqual(Array.from({ length: size + 34 - first }, (_, index) => first + index));
	expect(found.ids.length).toBeGreaterThan(Math.min(size, 200));
});

test("a chat that lacks a page is damaged, and deleting it takes its other pages", async () => {
	const found = await rig.studio.inPlugin(`${LONG_CHAT}
		grow(40)
		local before = #pages()
		kept[pages()[1]] = nil
		local opens, problem = store:load("long") ~= nil, store:list()[1].problem
		store:remove("long")
		return { hadSeveral = before > 1, opens = opens, problem = problem, left = #pages() }`);
	expect(found).toEqual({ hadSeveral: true, opens: false, problem: expect.stringContaining("damaged"), left: 0 });
});

test("a page that cannot be written leaves the last save whole", async () => {
	const found = await rig.studio.inPlugin(`${LONG_CHAT}
		grow(20)
		setmetatable(refused, { __index = function(_, key) return string.find(key, "^page_") ~= nil end })
		grow(20)
		return { failed = link == nil, items = #ChatStore.new(storage):load("long").body.items }`);
	expect(found).toEqual({ failed: true, items: 21 });
});
