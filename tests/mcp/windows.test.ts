import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openStudio, type Studio, type StudioOptions } from "../studio/driver/studio";
import { plant } from "../support/play-scripts";
import { newUser } from "../support/user";
import { startMcp } from "./stdio-client";

const MAIN = { instancePath: "ServerScriptService.Main" };
const mainOf = (studio: Studio) => studio.luau<string>("return game.ServerScriptService.Main.Source");

/** A real `studwright mcp`, and the relay that it has started. */
async function startClient(env?: Record<string, string>, prepare?: (user: ReturnType<typeof newUser>) => void) {
	const user = newUser();
	onTestFinished(() => user.close());
	prepare?.(user);
	const args = ["--plugins-dir", user.plugins, "--port", "0"];
	const mcp = await startMcp({ home: user.home, cwd: user.cwd, args, env });
	onTestFinished(() => mcp.client.close());
	await mcp.call("list_windows");
	const relay = (await user.relays())[0]!;
	async function open(source: string, options?: StudioOptions) {
		const studio = await openStudio({ plugin: user.pluginFile, relayPort: relay.port, ...options });
		onTestFinished(() => studio.close());
		await plant(studio, [MAIN.instancePath, source]);
		await studio.waitForRelay();
		return studio;
	}
	return { ...mcp, user, relay, open };
}

test("a call follows its window through a reload and a new relay, and never goes to another place", async () => {
	const { call, open, user, relay } = await startClient();
	const write = (source: string, more = {}) => call("set_script_source", { ...MAIN, source, ...more });
	const first = await open("print('first')");
	expect((await call("get_script_source", MAIN)).text).toContain("first");
	await first.reloadPlugin();
	expect((await write("print('blind')")).text).toContain("not read");
	await call("get_script_source", MAIN);
	expect(await write("print('reloaded')")).toMatchObject({ isError: false });
	expect(await mainOf(first)).toBe("print('reloaded')");

	// The other place has the same name and the same place id.
	await first.unloadPlugin();
	const second = await open("print('second')");
	const expectRefused = async () => {
		for (const more of [{}, { window: "Place1" }])
			expect((await write("print('lost')", more)).text).toContain("The window that you worked in has gone");
	};
	await expectRefused();
	await user.studwright("stop");
	await user.studwright("--background", "--port", String(relay.port));
	await expect.poll(async () => (await call("list_windows")).text, { timeout: 20_000 }).toContain("Place1");
	await expectRefused();
	expect(await mainOf(second)).toBe("print('second')");

	const window = /^(\w+): "Place1"/m.exec((await write("")).text)![1];
	await call("get_script_source", { ...MAIN, window });
	await write("print('chosen')");
	expect(await mainOf(second)).toBe("print('chosen')");
});

test("a look into another window does not make it the client's own, and a listing of one window does", async () => {
	const { call, open, user } = await startClient();
	const lister = await startMcp({ home: user.home });
	onTestFinished(() => lister.client.close());
	const game = await open("print('game')", { placeName: "Game" });
	await call("get_script_source", MAIN);
	await lister.call("list_windows");
	const other = await open("print('other')", { placeName: "Other" });
	await call("get_place_info", { window: "Other" });
	await game.unloadPlugin();
	await expect.poll(async () => (await call("list_windows")).text).not.toContain("Game");
	for (const each of [call, lister.call])
		expect((await each("set_script_source", { ...MAIN, source: "print(0)" })).text).toContain(
			'It had the place "Game"',
		);
	expect(await mainOf(other)).toBe("print('other')");
});

test("a change's id from before a reload never means a later change", async () => {
	const { call, open } = await startClient();
	const studio = await open("");
	const create = (name: string) => call("create_object", { className: "Part", parent: "Workspace", name });
	expect((await create("Mistake")).text).toContain('"change":"c1"');
	await studio.reloadPlugin();
	await studio.waitForRelay();
	await create("Keeper");
	expect((await call("undo_change", { change: "c1" })).text).toContain("There is no change c1");
	expect(await studio.luau("return workspace.Keeper.Name")).toBe("Keeper");
});

test("the switch for MCP clients moves in every window, and stays off in one that cannot read its settings", async () => {
	const { call, open, user } = await startClient();
	const count = async () => (await call("list_windows")).text.match(/Place1/g)?.length ?? 0;
	const toggle = async (studio: Studio) => {
		await studio.openWidget();
		for (const label of ["Menu", "Settings", "Allow MCP clients", "Back"]) await studio.press(label);
	};
	const [first, second] = await Promise.all([open(""), open("")]);
	await toggle(first);
	await expect.poll(count).toBe(0);
	expect(existsSync(join(user.home, "mcp-off"))).toBe(true);

	await second.configure({ settings: "readNil" });
	await second.reloadPlugin();
	await second.waitForRelay();
	expect((await call("get_script_source", MAIN)).text).toContain("turned off");
	await toggle(first);
	await expect.poll(count).toBe(2);
});

test.each([
	[{}, "Groq"],
	[{ STUDWRIGHT_PROVIDER: "gemini" }, "Gemini"],
])("a relay that a client starts uses the client's key only if asked: %j", async (env, provider) => {
	const { relay } = await startClient({ GEMINI_API_KEY: "the-clients-own-key", ...env }, ({ home }) => {
		mkdirSync(home);
		writeFileSync(join(home, ".env"), "GROQ_API_KEY=the-saved-key");
	});
	expect(relay.model).toContain(provider);
});

test("the agent is told when the plugin could not be installed", async () => {
	const { call } = await startClient({}, ({ plugins }) => writeFileSync(plugins, "a file where the folder should be"));
	const { text } = await call("get_script_source", MAIN);
	expect(text).toMatch(/No Studio window is connected.*Studio plugins/);
	expect(text).not.toContain("restart Studio if");
});
