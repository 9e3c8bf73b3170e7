import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { EXPOSE_SESSION } from "../support/session.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig({ beforeStart: EXPOSE_SESSION });

/** Longer than the pause in typing after which the plugin asks. */
const PAUSE_MILLISECONDS = 900;

const fenced = (code: string) => `\`\`\`luau\n${code}\n\`\`\``;
const until = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 50 });
const text = async () => (await rig.studio.editor.state()).text;
const labels = async () => (await rig.studio.editor.completions()).map(({ label }) => label);
const lastOutput = async () => (await rig.studio.output()).at(-1);
const completeHere = () => rig.studio.triggerAction("Studwright_CompleteHere");
const logged = () =>
	rig.studio.inPlugin<string>(`local lines = {}
		for _, entry in _G.session.stores.logEntries() do table.insert(lines, entry.text) end
		return table.concat(lines, "\\n")`);
const turnOn = () => rig.studio.inPlugin("_G.session.commands.changeSettings({ completeAsYouType = true })");

/** Opens a new script with the cursor at its `|`. */
async function edit(script: string) {
	const lines = script.split("|")[0]!.split("\n");
	await rig.studio.luau(
		`local code = Instance.new("Script") code.Name, code.Source = "Main", input code.Parent = game.ServerScriptService`,
		script.replace("|", ""),
	);
	await rig.studio.editor.open("ServerScriptService.Main");
	await rig.studio.editor.placeCursor([lines.length, Buffer.byteLength(lines.at(-1)!) + 1]);
}

/** Queues a reply that waits for the returned function. */
function held(reply: string): () => void {
	let release = () => {};
	rig.provider.queue({ text: reply, holdAt: { offset: 3, until: new Promise<void>((done) => (release = done)) } });
	return release;
}

test("Complete here turns a comment into code, knowing the place, with the widget never opened", async () => {
	await rig.studio.luau(`
		local shop, tab = Instance.new("ModuleScript"), Instance.new("Script")
		shop.Name, shop.Source = "Shop", "local Shop = { tax = 2 }\\nfunction Shop.buy(item: string): boolean\\n\\treturn hidden\\nend\\nreturn Shop"
		tab.Name, tab.Source = "Other", "local function greet(player)\\nend"
		shop.Parent, tab.Parent = game.ReplicatedStorage, game.ServerStorage
		Instance.new("RemoteEvent", game.ReplicatedStorage).Name = "Bought"`);
	await rig.studio.editor.open("ServerStorage.Other");
	const top = "local Shop = require(game.ReplicatedStorage.Shop)\r\ndo\r\n";
	await edit(`${top}\t-- buy a |café\r\nend`);
	rig.provider.queue(fenced('-- buy a café\nif Shop.buy("café") then\n    print("✓")\nend'));
	await completeHere();
	await until(async () =>
		expect(await text()).toBe(`${top}\t-- buy a café\n\tif Shop.buy("café") then\n\t\tprint("✓")\n\tend\r\nend`),
	);
	for (const part of [
		"function Shop.buy(item: string): boolean",
		"Fields: tax",
		"greet(player)",
		"Bought (RemoteEvent)",
	])
		expect(rig.told()).toContain(part);
	expect(rig.told()).toContain("-- buy a café\n\t<CURSOR>\nend");
	expect(rig.told()).not.toContain("hidden");
	expect(rig.provider.requests[0]).toMatchObject({ max_tokens: 4096 });
});

test("typing asks nothing until it is turned on, and then once for 200 characters", async () => {
	await edit("|");
	const earlier = (await rig.studio.httpLog()).length;
	await rig.studio.editor.type("do");
	await sleep(PAUSE_MILLISECONDS);
	expect(await rig.studio.httpLog()).toHaveLength(earlier);

	await turnOn();
	// The setting is saved, and works from the start.
	await rig.studio.reloadPlugin();
	const typed = ` end\n${"print(1)\n".repeat(20)}print("é✓", pla`;
	expect(typed).toHaveLength(200);
	rig.provider.queue(fenced('print("é✓", player.Name)'));
	await rig.studio.editor.type(typed);
	await until(async () => expect(await labels()).toEqual(["workspace", "player.Name)"]));
	expect(await text()).toBe(`do${typed}`);

	await rig.studio.editor.type("x");
	expect(await labels()).toEqual(["workspace"]);
	await rig.studio.editor.type("\byer.N");
	await rig.studio.editor.accept("Name)");
	expect(await text()).toBe(`do${typed}yer.Name)`);
	expect(rig.provider.requests).toHaveLength(1);
});

test("a late reply changes nothing, and neither do steps, errors or a playtest", async () => {
	await edit("local x = |");
	const release = held(fenced("local x = 1"));
	await completeHere();
	await until(() => expect(rig.provider.requests).toHaveLength(1));
	await rig.studio.editor.type("2 + ");
	release();
	await until(async () => expect(await lastOutput()).toContain("The script changed"));

	const action = { type: "delete_object", path: "ServerScriptService.Main" };
	rig.provider.queue(JSON.stringify({ mode: "plan", goal: "Delete", steps: [{ id: 1, title: "Delete", action }] }));
	await completeHere();
	await until(async () => expect(await lastOutput()).toContain("nothing to add"));

	rig.provider.queue({ status: 500, body: { error: { message: "Out of order" } } });
	await completeHere();
	await until(async () => expect(await lastOutput()).toMatch(/^Studwright did not complete the code\. .*Out of order/));

	await rig.studio.editor.select([1, 1], [1, 6]);
	await completeHere();
	await until(async () => expect(await lastOutput()).toContain("with nothing selected"));

	await rig.studio.editor.placeCursor([1, 15]);
	await rig.studio.startPlay("run");
	await completeHere();
	await until(async () => expect(await logged()).toContain("Stop the playtest first."));
	await rig.studio.stopPlay();
	expect(await text()).toBe("local x = 2 + ");
	expect(rig.provider.requests).toHaveLength(3);
});

test("a chat request cancels a suggestion, with two requests in flight at most", async () => {
	const earlier = (await rig.studio.httpLog()).length;
	await turnOn();
	await edit("local x =|");
	const release = held(fenced("local x = 1"));
	await rig.studio.editor.type(" ");
	await until(() => expect(rig.provider.requests).toHaveLength(1));
	rig.provider.queue("Hello there.");
	await rig.studio.prompt("Hi");
	expect(await rig.screen()).toContain("Hello there.");
	await until(() => expect(rig.provider.exchanges[0]!.aborted).toBe(true));
	release();
	expect(await labels()).toEqual(["workspace"]);
	expect(Math.max(...(await rig.studio.httpLog()).slice(earlier).map(({ inFlight }) => inFlight))).toBe(2);
});

test("the command bar asks nothing, and a rate limit brings a quiet rest", async () => {
	await turnOn();
	await edit("local x =|");
	await rig.studio.editor.focusCommandBar();
	await rig.studio.editor.type("pri");
	await sleep(PAUSE_MILLISECONDS);
	expect(rig.provider.requests).toHaveLength(0);

	const output = await rig.studio.output();
	rig.provider.queue({ status: 429, body: { error: { message: "Slow down" } } });
	await rig.studio.editor.open("ServerScriptService.Main");
	await rig.studio.editor.type(" ");
	await until(async () => expect(await logged()).toContain("No suggestions for 15 seconds."));
	await rig.studio.editor.type("m");
	// Past the two seconds that separate any two requests.
	await sleep(2200);
	expect(rig.provider.requests).toHaveLength(1);
	expect(await rig.studio.output()).toEqual(output);
});
