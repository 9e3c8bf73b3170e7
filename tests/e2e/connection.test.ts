import { readFileSync } from "node:fs";
import { afterEach, expect, test } from "vitest";
import { PLUGIN_VERSION } from "../../plugin-src/protocol/limits.ts";
import { openStudio } from "../studio/driver/studio.ts";
import { planOf } from "../support/replies.ts";
import { useRig } from "./use-rig.ts";

const rig = useRig();
afterEach(() => rig.studio.configure({ httpError: undefined }));

async function fromMenu(label: string, studio = rig.studio) {
	await studio.openWidget();
	await studio.click("Menu");
	await studio.click(label);
}

test("each of Studio's HTTP errors has its own instruction, and the link recovers by itself", async () => {
	const instructions = {
		"HttpError: ConnectFail": "Start the relay",
		"HttpError: TimedOut": "did not answer in time",
		"HttpError: NetFail": "broke (HttpError: NetFail)",
		"Number of requests exceeded limit": "It resets within a minute",
		"HttpService permission denied": "Plugin Management",
		"Http requests are not enabled": "Allow HTTP Requests",
		"Http requests can only be executed by game server": "Stop the playtest",
	};
	await fromMenu("Disconnect");
	for (const [httpError, instruction] of Object.entries(instructions)) {
		await rig.studio.configure({ httpError });
		const sent = await rig.studio.inPlugin<{ message: string }>(
			'return import("connection/transport").createTransport("127.0.0.1:1", "s")("/poll", {})',
		);
		expect(sent.message).toContain(instruction);
	}
	await fromMenu("Connect");
	await rig.studio.waitForText("Retrying");
	await rig.studio.configure({ httpError: undefined });
	await rig.studio.waitForText("Connected");
});

test("a first poll that hangs, as at Studio's permission prompt, is explained", async () => {
	const state = await rig.studio.inPlugin<{ message: string }>(`
		local hanging = function() coroutine.yield() end
		local link = import("connection/relay-link").RelayLink.new(hanging, { onState = function() end }, 0)
		link:connect()
		task.wait(0.05)
		link:close()
		return link.state`);
	expect(state.message).toContain("Studio may be waiting for your permission.");
});

test("retries back off from 0.5 s by 1.2 to 5 s, and the 50th failure says that the relay is unavailable", async () => {
	const states = await rig.studio.inPlugin<{ kind: string; seconds?: number }[]>(`
		local states, link = {}, nil
		link = import("connection/relay-link").RelayLink.new(function() return { ok = false, message = "down" } end, {
			onState = function(state) table.insert(states, state) task.defer(function() link:connect() end) end,
		})
		link:connect()
		repeat task.wait() until #states >= 50
		link:close()
		return states`);
	expect(states.slice(0, 3).map(({ seconds }) => seconds)).toEqual([0.5, 0.6, expect.closeTo(0.72)]);
	expect(states.slice(48, 50)).toMatchObject([{ kind: "retrying", seconds: 5 }, { kind: "unavailable" }]);
});

test("Disconnect ends the polling", async () => {
	await rig.studio.openWidget();
	await rig.studio.waitForText("Connected");
	await fromMenu("Disconnect");
	expect(await rig.screen()).toContain("Disconnected");
	const lastPoll = async () => (await rig.studio.httpLog()).findLast(({ url }) => url.endsWith("/poll"));
	await expect.poll(lastPoll, { timeout: 10_000 }).toMatchObject({ status: 200 });
});

test("a plugin that was not installed by the relay is paired in Settings, and only with this computer", async () => {
	const studio = await openStudio({ relayPort: rig.relay.port });
	try {
		await fromMenu("Settings", studio);
		await studio.type("example.test:31741", "Address");
		await studio.click("Test");
		expect(await studio.text()).toContain("Use an address like 127.0.0.1:31741.");
		await studio.type(`http://localhost:${rig.relay.port}/`, "Address");
		await studio.click("Test");
		await studio.type(rig.relay.secret, "Secret");
		await studio.click("Pair");
		await studio.waitForText("The relay answers at");
		const stored = Object.values(await studio.pluginSettings()).map((value) =>
			Buffer.from(value.slice(3, -1), "base64").toString(),
		);
		expect(stored.join()).toContain(`${rig.relay.port}`);
		expect(stored.join()).not.toContain(rig.relay.secret);
		expect((await studio.httpLog()).every(({ url }) => url.startsWith("http://127.0.0.1:"))).toBe(true);
	} finally {
		await studio.close();
	}
});

test("the activity log times each step, holds no script text, and can be copied, exported and cleared", async () => {
	rig.provider.queue(planOf({ type: "create_script", name: "Main", parent: "Workspace", source: "print('private')" }));
	await rig.studio.prompt("a script");
	await fromMenu("Activity log");
	await rig.studio.click("Export");
	const exported = await rig.studio.luau<string>("return game.ServerStorage.StudwrightLog.Value");
	expect(exported).toMatch(
		/CONN Connected to the relay[^]*POLL [^]*REQ create_script Main\n.*RESP create_script Main done in \d+ ms/,
	);
	expect(exported).not.toMatch(new RegExp(`private|${rig.relay.secret}`));
	await rig.studio.click("Copy to Output");
	expect((await rig.studio.output()).join("\n")).toContain("REQ create_script Main");
	await rig.studio.click("Clear");
	expect(await rig.screen()).toContain("Log cleared.");
	await rig.studio.click("Back");

	const kept = await rig.studio.inPlugin<string[]>(`
		local created = import("store/stores").createStores()
		local activityLog = import("app/activity-log").ActivityLog.new(created.publish)
		for number = 1, 250 do activityLog.log("REQ", "entry " .. number) end
		local entries = created.stores.logEntries()
		return { tostring(#entries), entries[1].text }`);
	expect(kept).toEqual(["200", "entry 51"]);
});

test("a request that is too long for the model is trimmed and sent again", async () => {
	await rig.studio.luau(
		`for number = 1, 6 do Instance.new("Script", workspace).Source = string.rep("-- coin " .. number .. "\\n", 400) end`,
	);
	const error = {
		message: "the request exceeds the available context size",
		type: "exceed_context_size_error",
		n_ctx: 5000,
		n_prompt_tokens: 9000,
	};
	rig.provider.queue({ status: 400, body: { error } }, "It fits now.");
	await rig.studio.prompt("explain the coin scripts");
	expect(await rig.screen()).toContain("It fits now.");
	expect(rig.told(1)).toContain("Explorer");
	expect(rig.told(1).length).toBeLessThan(rig.told(0).length / 2);
});

test("the plugin's version is the package's", () => {
	expect(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).toContain(
		`"version": "${PLUGIN_VERSION}"`,
	);
});
