import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { openStudio } from "../studio/driver/studio";
import { newUser } from "../support/user";
import { startMcp } from "./stdio-client";

const user = newUser();
afterAll(() => user.close());

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TSX = new URL("../../node_modules/tsx/dist/loader.mjs", import.meta.url).href;
const PLACES = ["--plugins-dir", user.plugins, "--env", "../chosen.env"];
writeFileSync(join(user.root, "chosen.env"), "");

const start = (port: number, ...args: string[]) =>
	startMcp({ home: user.home, cwd: user.cwd, args: [...PLACES, "--port", String(port), ...args] });

test("starts a relay with no key, which clients share through each other's exit and its restart", async () => {
	const first = await start(0);
	const failed = await first.call("delete_object", { instancePath: "Workspace.Baseplate" });
	expect(failed).toEqual({ isError: true, text: expect.stringContaining("No Studio window is connected") as string });
	expect((await first.call("delete_object", { instancePath: {} })).text).toContain("do not fit");
	const { port, pid } = (await user.relays())[0]!;
	const [second, studio] = await Promise.all([
		start(port, "--read-only"),
		openStudio({ plugin: user.pluginFile, relayPort: port }),
	]);
	try {
		await studio.waitForRelay();
		await first.client.close();
		const read = () => second.call("get_instance_children", { instancePath: "Workspace" });
		expect((await read()).text).toContain("Baseplate");
		expect((await user.relays()).map((relay) => relay.pid)).toEqual([pid]);
		expect((await second.call("delete_object", { instancePath: "Workspace.Baseplate" })).text).toContain("read-only");

		await user.studwright("stop");
		expect((await read()).text).toContain("Baseplate");
		expect([...first.faults, ...second.faults]).toEqual([]);
	} finally {
		await Promise.all([first.client.close(), second.client.close(), studio.close()]);
	}
});

test("simulate --wait serves a client, and then goes on with its steps", async () => {
	const home = join(user.root, "simulated");
	const steps = ["--approve", "--wait", "--luau", 'print(workspace:FindFirstChild("Baseplate"))'];
	const inherited = Object.entries(process.env).filter(([name]) => !/_API_KEY$|^STUDWRIGHT_/.test(name));
	const env = { ...Object.fromEntries(inherited), STUDWRIGHT_HOME: home, STUDWRIGHT_DISCOVER: "0" };
	const loader = ["--import", TSX, join(ROOT, "tests/studio/driver/simulate.ts")];
	const simulation = spawn(process.execPath, [...loader, ...steps], { cwd: user.cwd, env, stdio: "pipe" });
	const closed = once(simulation, "close");
	let printed = "";
	simulation.stdout.on("data", (text) => (printed += String(text)));
	try {
		await expect.poll(() => printed, { timeout: 90_000 }).toBe("ready\n");
		const { client, call } = await startMcp({ home, cwd: user.cwd, args: [...PLACES, "--port", "0"] });
		const deleted = await call("delete_object", { instancePath: "Workspace.Baseplate" }).finally(() => client.close());
		expect(deleted.isError).toBe(false);
	} finally {
		simulation.stdin.end();
		await closed;
	}
	expect(printed).toBe("ready\nnil\n");
});
