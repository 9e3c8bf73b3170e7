import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { DEFAULT_PORT, PROTOCOL_VERSION } from "../../plugin-src/protocol/limits";
import { ROUTES, type PollReply } from "../../plugin-src/protocol/wire";
import { joinOrStartRelay } from "../../relay/commands/join";
import { CONTROL_ROUTES, healthAt, type RelayAddress } from "../../relay/server/control";
import { explainListenFailure, portOf } from "../../relay/server/listen";
import { VERSION } from "../../relay/version";
import { SCRIPTED_MODEL, startProvider } from "../support/provider";
import { BUILT_CLI, freePort, newUser } from "../support/user";

const KEY = "gsk_0123456789abcdefWXYZ";

function user(settings?: Record<string, string>) {
	const made = newUser(settings);
	onTestFinished(() => made.close());
	return made;
}

async function foreignServer() {
	const secrets: unknown[] = [];
	const server = createServer((request, response) => {
		if (request.headers.authorization) secrets.push(request.headers.authorization);
		response.end("{}");
	});
	await once(server.listen(0, "127.0.0.1"), "listening");
	onTestFinished(() => void server.close());
	return { port: String(portOf(server)), secrets, server };
}

async function statusOf({ port, secret }: RelayAddress) {
	const response = await fetch(`http://127.0.0.1:${port}${ROUTES.poll}`, {
		method: "POST",
		headers: { authorization: `Bearer ${secret}` },
		body: JSON.stringify({ protocol: PROTOCOL_VERSION, window: "w", after: 0 }),
	});
	return ((await response.json()) as PollReply).status;
}

test("--background serves when it returns, a second start joins it, and stop ends it", async () => {
	const { studwright, relays, pairing, home, pluginFile } = user();
	const started = await studwright("--background", "--port", "0");
	const { port } = pairing();
	expect(started).toMatchObject({ code: 0, stdout: expect.stringContaining(`127.0.0.1:${port}`) as string });
	expect(await healthAt(port)).toMatchObject({ version: VERSION });
	const paired = readFileSync(pluginFile, "utf8");

	for (const args of [[], ["--background", "--port", "0"]]) {
		const second = await studwright(...args);
		expect([second.code, second.stdout]).toEqual([0, expect.stringContaining(`already running on port ${port}`)]);
	}
	const moved = await studwright("--port", await freePort());
	expect([moved.code, moved.output]).toEqual([1, expect.stringMatching(/already running.*first run: .* stop/)]);
	expect(readFileSync(pluginFile, "utf8")).toBe(paired);

	expect((await fetch(`http://127.0.0.1:${port}${CONTROL_ROUTES.stop}`, { method: "POST" })).ok).toBe(false);
	expect(await relays()).toHaveLength(1);
	rmSync(join(home, "secret"));
	expect((await studwright("stop")).stdout).toBe(`Stopped the relay on port ${port}.\n`);
	expect(await healthAt(port)).toBeUndefined();
	await expect.poll(() => readFileSync(join(home, "relay.log"), "utf8")).toMatch(/listening on[^]*has stopped/);
});

test("two clients that start a relay at once share one, and a signal ends it cleanly", async () => {
	const { env, cwd, home, plugins, pairing } = user();
	const options = { port: await freePort(), "plugins-dir": plugins };
	const connect = () => joinOrStartRelay({ options, cliFile: BUILT_CLI, environment: env, cwd });
	const [first, second] = await Promise.all([connect(), connect()]);
	expect([second, await connect()]).toEqual([first, first]);
	expect([pairing().secret, readFileSync(join(home, "secret"), "utf8").trim()]).toEqual([first.secret, first.secret]);
	if (process.platform === "win32") return;
	process.kill(first.pid, "SIGTERM");
	await expect.poll(() => readdirSync(join(home, "running"))).toEqual([]);
});

test("a foreign server on a crashed relay's port is named, and is sent no secret and no stop", async () => {
	const { studwright, home, pluginFile } = user({ STUDWRIGHT_PROVIDER: "none-such" });
	const { port, secrets, server } = await foreignServer();
	mkdirSync(join(home, "running"), { recursive: true });
	writeFileSync(join(home, "running", port), "old-secret");
	for (const args of [[], ["--background"], ["doctor"]]) {
		const { code, output } = await studwright(...args, "--port", port);
		expect([code, output]).toEqual([1, expect.stringContaining(`Port ${port} is in use by another program`)]);
	}
	expect((await studwright("stop")).stdout).toContain("No relay of yours is running");
	expect([secrets, server.listening, existsSync(pluginFile)]).toEqual([[], true, false]);
});

test("a forbidden port is named as such, and the default lies below those that Windows hands out", async () => {
	const denied = Object.assign(new Error("listen EACCES"), { code: "EACCES" });
	expect(await explainListenFailure(denied, 50312)).toMatch(/not allow listening on port 50312.*Windows.*--port/);
	expect(DEFAULT_PORT).toBeLessThan(49152);
});

test("settings that are created, replaced, broken or deleted take effect in a running relay", async () => {
	const provider = await startProvider();
	onTestFinished(() => provider.close());
	const { studwright, pairing, home, cwd } = user({ STUDWRIGHT_BASE_URL: provider.url, STUDWRIGHT_PROVIDER: "groq" });
	await studwright("--background", "--port", "0");
	const relay = pairing();
	const status = () => statusOf(relay);
	expect(await status()).toMatchObject({ kind: "no-key" });

	writeFileSync(join(home, ".env"), `GROQ_API_KEY=${KEY}\nSTUDWRIGHT_MODEL=first`);
	await expect.poll(status).toMatchObject({ kind: "ready", model: "first" });
	writeFileSync(join(home, "draft"), `GROQ_API_KEY=${KEY}\nSTUDWRIGHT_MODEL=other`);
	renameSync(join(home, "draft"), join(home, ".env"));
	await expect.poll(status).toMatchObject({ model: "other" });
	writeFileSync(join(cwd, ".env.txt"), `\n${KEY}`);
	rmSync(join(home, ".env"));
	await expect
		.poll(status)
		.toMatchObject({ message: expect.stringMatching(/^Line 2 of .*\.env\.txt looks/) as string });
	expect(readFileSync(join(home, "relay.log"), "utf8")).not.toContain(KEY);
});

test("doctor follows an install, a stale plugin and an uninstall, and shows four characters of the key", async () => {
	const provider = await startProvider();
	onTestFinished(() => provider.close());
	const { studwright, pluginFile, home, relays } = user({
		GROQ_API_KEY: KEY,
		STUDWRIGHT_BASE_URL: provider.url,
		STUDWRIGHT_MODEL: SCRIPTED_MODEL,
		STUDWRIGHT_PORT: await freePort(),
	});
	const fresh = await studwright("doctor", "--json", "--offline");
	expect(JSON.parse(fresh.stdout)).toMatchObject({
		ok: true,
		provider: "groq",
		model: SCRIPTED_MODEL,
		keyHint: "WXYZ",
	});
	expect(fresh.output).toContain("The plugin is not installed");
	expect(fresh.output).not.toContain(KEY.slice(-5));
	expect(existsSync(home)).toBe(false);

	expect((await studwright("install")).stdout).toMatch(/restart Studio[^]*To start the relay/);
	expect((await studwright("--background")).stdout).toContain("is up to date");
	expect((await studwright("doctor")).stdout).toMatch(/ok +Groq answers[^]*ok +The relay is running[^]*ok +The plugin/);
	writeFileSync(pluginFile, readFileSync(pluginFile, "utf8").replace("local ", "local  "));
	const stale = await studwright("doctor", "--offline");
	expect([stale.code, stale.stdout]).toEqual([1, expect.stringMatching(/problem .*another build.* install/)]);

	await studwright("uninstall");
	expect([existsSync(pluginFile), await relays(), existsSync(join(home, "secret"))]).toEqual([false, [], true]);
});

test.each<[string[], number, RegExp]>([
	[["--version"], 0, /^\d+\.\d+\.\d+\n$/],
	[["doctor", "--help"], 0, /uninstall[^]*--background/],
	[[KEY], 1, /^Give at most one of the commands start, stop[^_]*$/],
	[["stop", "--json"], 1, /--json does not go with stop/],
	[["doctor", "--json", "--offline"], 1, /"provider": null[^]*No API key/],
	[["doctor", "--json", "--offline", "--env", "gone"], 1, /"ok": false[^]*no such file/],
])("studwright %j", async (args, code, output) => {
	expect(await user().studwright(...args)).toMatchObject({ code, output: expect.stringMatching(output) as string });
});
