import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test } from "vitest";
import { PLACE_MARK } from "../studio/driver/snapshot.ts";
import { openStudio, type StudioOptions } from "../studio/driver/studio.ts";
import { fixture, planOf, step } from "../support/replies.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();
const folder = mkdtempSync(join(tmpdir(), "studwright-places-"));
afterAll(() => rmSync(folder, { recursive: true }));

const QUESTION = "Does this chat belong to this place?";
const YES = "Yes, use it here";
const PUBLISHED = { placeId: 1234, gameId: 5678 };

let studio: typeof rig.studio;
const screen = async () => (await studio.text()).join("\n");
const script = (name: string) => ({
	type: "create_script",
	name,
	parent: "ServerScriptService",
	source: `print("${name}")`,
});
const scripts = () =>
	studio.luau<string>(`local names = {}
		for _, child in game.ServerScriptService:GetChildren() do table.insert(names, child.Name) end
		return table.concat(names, " ")`);
const mark = () => studio.luau<string>(`return workspace.CurrentCamera:GetAttribute(input) or ""`, PLACE_MARK);

/** The titles of the stored chats, read without the plugin's help. */
async function storedTitles() {
	return Object.entries(await studio.pluginSettings())
		.filter(([key]) => key.startsWith("Studwright_chat_"))
		.map(([, value]) => (JSON.parse(atob(value.split(":")[1]!)) as { title: string }).title);
}

let isOpen = false;
async function closePlace() {
	if (!isOpen) return undefined;
	isOpen = false;
	await studio.unloadPlugin();
	const [settings, errors] = [await studio.pluginSettings(), await studio.errors()];
	await studio.close();
	expect(errors).toEqual([]);
	return settings;
}
afterEach(closePlace);

/** Closes the open place without saving it, and opens another on the same computer: by default, a new Place1. */
async function openPlace(options: StudioOptions = {}) {
	const pluginSettings = await closePlace();
	const product = { plugin: rig.relay.pluginFile, relayPort: rig.relay.port, size: { width: 1100, height: 900 } };
	studio = await openStudio({ ...product, pluginSettings, ...options });
	isOpen = true;
	await studio.openWidget();
	await studio.waitForText("Connected");
}

async function saveAs(name: string) {
	const file = join(folder, name);
	await studio.save(file);
	return file;
}

async function build(name: string) {
	rig.provider.queue(planOf(script(name)));
	await studio.prompt(`write ${name}`);
}

async function stopHalfway() {
	const reply = planOf(script("A"), script("B"));
	rig.provider.queue({ text: reply.slice(0, reply.indexOf('print("B")')), finish: "stall" });
	await studio.send("two scripts");
	await studio.waitForText("Writing B...");
	await studio.click("Stop");
}

async function openFromHistory(title: string, scope = "This place") {
	await studio.prompt("/history");
	await studio.click(scope);
	const listed = await screen();
	await studio.click(title);
	return listed;
}

/** Saves chats as the widget would, without a request for each. */
const addChats = (count: number) =>
	studio.inPlugin(
		`local store = import("app/saved-chats/chat-store").ChatStore.new(import("studio/host/storage").createStorage(plugin))
		for number = 1, input do
			local body = { items = { { kind = "user", id = 1, text = "x" } }, draft = "", messages = {}, reviews = {}, usage = {} }
			store:save({ id = import("app/saved-chats/chat-store").newChatId() }, { title = "Filler " .. number }, body)
			task.wait()
		end`,
		count,
	);

test("another Place1 does not open a stopped chat, and Continue builds there only after a yes", async () => {
	await openPlace();
	await stopHalfway();
	await openPlace();
	expect(await screen()).not.toContain("two scripts");
	expect(await openFromHistory("two scripts")).toContain("Maybe this place");
	for (const refusal of ["Cancel", "Stop"]) {
		expect(await studio.click("Continue")).toBe("question");
		expect(await screen()).toContain(QUESTION);
		await studio.click(refusal);
	}
	expect([rig.provider.requests.length, await scripts(), await mark()]).toEqual([1, "", ""]);

	rig.provider.queue(planOf(script("B")));
	await studio.click("Continue");
	expect(await studio.click(YES)).toBe("idle");
	expect(await scripts()).toBe("B");
	await studio.reloadPlugin();
	await build("C");
	expect(await screen()).toMatch(/two scripts[^]*write C/);
	expect(await scripts()).toBe("B C");
});

test("messages in another place's chat wait for a yes, and then arrive once and in order", async () => {
	await openPlace();
	await build("A");
	await openPlace({ placeName: "Other" });
	await studio.prompt("/history");
	expect(await screen()).toContain("No chats in this place yet.");
	for (const label of ["All places", "write A"]) await studio.click(label);
	for (const text of ["first wish", "second wish"]) expect(await studio.prompt(text)).toBe("question");
	expect(await screen()).toContain('"Place1", which seems to be another place.');
	await studio.click("Cancel");
	expect(rig.provider.requests).toHaveLength(1);

	rig.provider.queue("One.", "Two.", "Three.");
	expect(await studio.prompt("third wish")).toBe("question");
	await studio.click(YES);
	const told = rig.provider.requests.at(-1)!.messages.map(({ content }) => content);
	expect(told.join().match(/\w+ wish/g)).toEqual(["first wish", "second wish", "third wish"]);
});

test("looking at another place's chat leaves it with its own place", async () => {
	await openPlace();
	await build("A");
	const place = await saveAs("home.rbxl");
	await openPlace();
	await openFromHistory("write A");
	await studio.type("a thought");
	await openPlace({ place });
	expect(await screen()).toMatch(/write A[^]*a thought/);
});

test.each(["Tycoon.rbxl", "Tycoon.rbxlx"])("a chat follows Save As to %s, and Continue asks nothing", async (name) => {
	await openPlace();
	await stopHalfway();
	await openPlace({ place: await saveAs(name), placeName: name });
	rig.provider.queue(planOf(script("B")));
	expect(await studio.click("Continue")).toBe("idle");
	expect(await scripts()).toBe("A B");
});

test("a place's chats follow publishing, also if the mark is lost, and then a save to a file", async () => {
	await openPlace();
	await build("A");
	await studio.prompt("/new");
	await build("B");
	// The widget is not opened after this.
	await studio.reloadPlugin();
	await studio.publish(PUBLISHED);
	await openPlace({ ...PUBLISHED, placeName: "Tycoon" });
	expect(await screen()).toContain("write B");
	expect(await openFromHistory("write A")).not.toContain("Maybe");
	await build("C");

	await openPlace({ place: await saveAs("backup.rbxl"), placeName: "Backup" });
	await build("D");
	await openPlace(PUBLISHED);
	expect(await screen()).toMatch(/write A[^]*write C[^]*write D/);
});

test("a published place's chat is in doubt in a copy that is published separately", async () => {
	await openPlace(PUBLISHED);
	await build("A");
	await openPlace({ place: await saveAs("fork.rbxl"), placeId: 99, gameId: 98 });
	expect(await screen()).not.toContain("write A");
	expect(await openFromHistory("write A")).toContain("Maybe this place");
});

test("two places with the ids of one template are not one place", async () => {
	const template = { placeId: 95206881, gameId: 5678, placeVersion: 0 };
	await openPlace(template);
	await build("A");
	await openPlace(template);
	expect(await screen()).not.toContain("write A");
});

test("a copy opens no chat that has built more since, or that began after it was made", async () => {
	await openPlace();
	await build("A");
	const place = await saveAs("template.rbxl");
	await build("B");
	await studio.prompt("/new");
	await build("C");
	await openPlace({ place });
	expect(await screen()).not.toMatch(/write [AC]/);
	await openFromHistory("write A");
	expect(await studio.prompt("more")).toBe("question");
});

test("twenty chats in a namesake or a renamed copy evict only their own", async () => {
	await openPlace();
	await build("A");
	const place = await saveAs("original.rbxl");
	for (const options of [{}, { place, placeName: "Copy" }]) {
		await openPlace(options);
		await addChats(21);
	}
	const titles = await storedTitles();
	expect(titles).toContain("write A");
	expect(titles).not.toContain("Filler 1");
	expect(titles).toHaveLength(41);
});

test("a format 1 chat of a published place opens by itself", async () => {
	const stored = Object.entries(JSON.parse(fixture("stored/format-1.json")) as Record<string, string>);
	const withId = (head: string) => btoa(atob(head).replace("name Place1", "id 1234"));
	const settings = stored.map(([key, value]) => [
		key,
		key.startsWith("Studwright_chat_") ? value.replace(/(?<=:)[^:]+/, withId) : value,
	]);
	await openPlace({ ...PUBLISHED, pluginSettings: Object.fromEntries(settings) as Record<string, string> });
	expect(await screen()).toContain("5/5 steps completed");
});

test("the mark is outside undo and the model's sight, is put back if lost, and goes with the last chat", async () => {
	await openPlace();
	const before = await studio.snapshot();
	expect(await mark()).toBe("");
	await build("A");
	await studio.undo();
	expect(await studio.snapshot()).toEqual(before);
	await expect(studio.undo()).rejects.toThrow("nothing to undo");
	expect(await mark()).toMatch(/^\w{6}\.\w{6}$/);

	await studio.luau(`workspace.CurrentCamera:SetAttribute("Theirs", 1)`);
	expect(await studio.snapshot()).not.toEqual(before);
	rig.provider.queue(step(undefined, { type: "inspect", path: "Workspace.Camera" }), "A camera.");
	await studio.prompt("look at the camera");
	expect(rig.told()).toContain("Theirs");
	expect(JSON.stringify(rig.provider.requests)).not.toContain(PLACE_MARK);

	await studio.luau(`workspace.CurrentCamera:SetAttribute(input, 7)`, PLACE_MARK);
	await build("B");
	expect(await mark()).toMatch(/^\w{6}\.\w{6}$/);
	await studio.prompt("/history");
	for (const label of ["Delete", "Delete chat"]) await studio.click(label);
	expect(await mark()).toBe("");
});

/** Longer than the wait before a save. */
const pause = () => studio.luau("task.wait(4)");

test("a half-typed command, or a draft that was cleared, leaves no chat and no mark", async () => {
	await openPlace();
	await studio.type("/");
	await pause();
	expect([await storedTitles(), await mark()]).toEqual([[], ""]);
	await studio.type("a thought");
	await pause();
	expect(await storedTitles()).toEqual(["a thought"]);
	await studio.prompt("/history");
	expect(await screen()).toContain("No chats in this place yet.");
	expect([await storedTitles(), await mark()]).toEqual([[], ""]);
});

test("a draft survives a reload and evicts no chat until it is sent", async () => {
	await openPlace();
	await addChats(20);
	await studio.type("a thought");
	await studio.reloadPlugin();
	await studio.openWidget();
	expect(await screen()).toContain("a thought");
	expect(await storedTitles()).toHaveLength(21);
	await build("A");
	expect(await storedTitles()).toHaveLength(20);
	expect(await storedTitles()).not.toContain("Filler 1");
});
