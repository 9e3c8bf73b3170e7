import {
	existsSync,
	mkdirSync,
	mkdtempSync,
	readdirSync,
	readFileSync,
	realpathSync,
	rmSync,
	statSync,
	writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { DOMParser } from "@xmldom/xmldom";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { PROTOCOL_VERSION } from "../../plugin-src/protocol/limits";
import { ROUTES } from "../../plugin-src/protocol/wire";
import { loadSecret } from "../../relay/config/secret";
import { installPlugin, PLUGIN_FILE } from "../../relay/install/install-plugin";
import { readPairing } from "../../relay/install/pair";
import { findPluginsFolder } from "../../relay/install/plugins-folder";
import { commandLine } from "../../relay/install/start-command";
import { startRelay } from "../support/relay";

const source = fileURLToPath(new URL(`../../dist/${PLUGIN_FILE}`, import.meta.url));
const pairing = { port: 5, secret: "s", command: 'node "C:\\R&D <é>\\$& ]]>\\cli.js"' };
const root = mkdtempSync(join(tmpdir(), "studwright-"));
afterAll(() => rmSync(root, { recursive: true }));

function pairingIn(file: string): unknown {
	const model = new DOMParser().parseFromString(readFileSync(file, "utf8"), "text/xml");
	const item = Array.from(model.getElementsByTagName("Item")).find((at) => at.getAttribute("class") === "StringValue");
	const value = Array.from(item?.getElementsByTagName("string") ?? []).find(
		(at) => at.getAttribute("name") === "Value",
	);
	return JSON.parse(value?.textContent ?? "");
}

test("the pairing survives XML, and an unchanged plugin is left alone", () => {
	const file = join(root, "new", "Plugins", PLUGIN_FILE);
	expect(installPlugin({ source, file, pairing }).message).toMatch(/^Installed.*restart Studio/);
	expect(pairingIn(file)).toEqual(pairing);
	expect(readPairing(readFileSync(file))).toEqual(pairing);
	const { ino, mtimeMs } = statSync(file);
	expect(installPlugin({ source, file, pairing }).message).toMatch(/up to date\.$/);
	expect(statSync(file)).toMatchObject({ ino, mtimeMs });
	expect(installPlugin({ source, file, pairing: { ...pairing, port: 6 } }).message).toMatch(/^Updated.*restart Studio/);
	expect(statSync(file).ino, "replaced, not written over").not.toBe(ino);
	expect(readdirSync(dirname(file))).toEqual([PLUGIN_FILE]);
});

test.each<[string, (whole: Buffer) => Buffer]>([
	["cut short", (whole) => whole.subarray(0, -1)],
	["longer", (whole) => Buffer.concat([whole, Buffer.from("x")])],
	["different near its end", (whole) => whole.fill("#", whole.length - 3)],
])("an installed plugin that is %s is replaced", (name, spoil) => {
	const file = join(root, name, PLUGIN_FILE);
	installPlugin({ source, file, pairing });
	writeFileSync(file, spoil(readFileSync(file)));
	expect(installPlugin({ source, file, pairing }).message).toMatch(/^Updated/);
});

test.each([
	[{ source, file: undefined }, /Studio was not found.*--plugins-dir/],
	[{ source: join(root, "none"), file: join(root, PLUGIN_FILE) }, /npm run build/],
	[{ source, file: join(source, PLUGIN_FILE) }, /could not be installed/],
])("what cannot be installed gets a next step (%#)", (files, message) => {
	expect(installPlugin({ ...files, pairing })).toEqual({
		ok: false,
		message: expect.stringMatching(message) as string,
	});
});

test.each([".var/app/org.vinegarhq.Vinegar/data", ".local/share"])("Vinegar's prefix is found in %s", (data) => {
	const home = mkdtempSync(join(root, "linux-"));
	const users = join(home, data, "vinegar/prefixes/studio/drive_c/users");
	mkdirSync(join(users, "Public"), { recursive: true });
	mkdirSync(join(users, "steamuser/AppData/Local/Roblox"), { recursive: true });
	expect(findPluginsFolder({ platform: "linux", home })).toBe(join(users, "steamuser/AppData/Local/Roblox/Plugins"));
});

test.skipIf(process.platform === "win32")("under WSL, Windows says whose profile it is, and none is guessed", () => {
	const [windowsDrive, bin] = [join(root, "c"), join(root, "bin")];
	const roblox = (name: string) => join(windowsDrive, "Users", name, "AppData/Local/Roblox");
	const find = () => findPluginsFolder({ platform: "linux", home: root, windowsDrive, environment: { PATH: bin } });
	mkdirSync(roblox("Zoë B"), { recursive: true });
	expect(find()).toBe(join(roblox("Zoë B"), "Plugins"));
	mkdirSync(roblox("Guest"), { recursive: true });
	expect(find()).toBeUndefined();

	mkdirSync(bin);
	const program = (name: string, code: string) =>
		writeFileSync(join(bin, name), `#!${process.execPath}\n${code}`, { mode: 0o755 });
	const answer = JSON.stringify("LOCALAPPDATA=C:\\Users\\Zoë B\\AppData\\Local\r\n");
	program("cmd.exe", `process.stdout.write(${answer}, process.argv.includes("/u") ? "utf16le" : "latin1")`);
	program("wslpath", `console.log(${JSON.stringify(windowsDrive)} + process.argv[3].slice(2).replaceAll("\\\\", "/"))`);
	expect(find()).toBe(join(roblox("Zoë B"), "Plugins"));
});

test("the command to show suits the way that Studwright was installed", () => {
	const line = (cliFile: string, PATH = "") => commandLine({ cliFile, environment: { PATH } }, ["stop"], "win32");
	const packageIn = (folder: string) => {
		const cliFile = join(folder, "node_modules/studwright/dist/cli.js");
		mkdirSync(dirname(cliFile), { recursive: true });
		writeFileSync(cliFile, "");
		return realpathSync(cliFile);
	};
	const global = packageIn(join(root, "Zoë B"));
	writeFileSync(join(root, "Zoë B", "studwright.cmd"), "");
	expect(line(global)).toBe(`node "${global}" stop`);
	expect(line(global, join(root, "Zoë B"))).toBe("studwright.cmd stop");

	const cache = join(root, "_npx", "1f");
	const cached = packageIn(cache);
	const from = (studwright: string) => {
		writeFileSync(join(cache, "package.json"), JSON.stringify({ dependencies: { studwright } }));
		return line(cached);
	};
	expect(from("git+https://example.test/studwright.git")).toBe(
		"npx.cmd --yes --allow-git=all git+https://example.test/studwright.git stop",
	);
	expect(from("https://example.test/studwright.tgz")).toBe(
		"npx.cmd --yes --allow-remote=all https://example.test/studwright.tgz stop",
	);
	for (const source of ["file:../../deleted.tgz", "^0.1.0"]) expect(from(source)).toMatch(/^node .*cli\.js"? stop$/);
});

test("the plugins folder is found only where Studio has been", () => {
	const home = join(root, "user");
	expect(findPluginsFolder({ platform: "win32", home })).toBeUndefined();
	for (const [platform, path] of [
		["win32", "AppData/Local/Roblox"] as const,
		["darwin", "Documents/Roblox"] as const,
	]) {
		mkdirSync(join(home, path), { recursive: true });
		expect(findPluginsFolder({ platform, home })).toBe(join(home, path, "Plugins"));
	}
	expect(findPluginsFolder({ platform: "linux", home })).toBeUndefined();
});

test("each user has a secret of their own, which lasts", () => {
	const secret = loadSecret(join(root, "first"));
	expect(loadSecret(join(root, "first"))).toBe(secret);
	expect(loadSecret(join(root, "second"))).not.toBe(secret);
	if (process.platform !== "win32") expect(statSync(join(root, "first", "secret")).mode & 0o077).toBe(0);
});

test("the relay pairs the plugin with its port, and a second one on that port installs nothing", async () => {
	const relay = await startRelay();
	try {
		expect(pairingIn(relay.pluginFile)).toMatchObject({ port: relay.port, secret: relay.secret });
		const folder = join(root, "second-relay");
		await expect(startRelay({ args: ["--port", String(relay.port), "--plugins-dir", folder] })).rejects.toThrow(
			/code 1:\s+A Studwright relay is already running on port \d+, for another user/,
		);
		expect(existsSync(folder)).toBe(false);
	} finally {
		await relay.close();
	}
});

test("--no-install leaves the plugin alone, and a mismatch names the half to update", async () => {
	const relay = await startRelay({ args: ["--no-install"] });
	onTestFinished(() => relay.close());
	expect(existsSync(relay.pluginFile)).toBe(false);
	const answerTo = async (protocol: number) => {
		const request = { method: "POST", headers: { authorization: `Bearer ${relay.secret}` } };
		const url = `http://127.0.0.1:${relay.port}${ROUTES.poll}`;
		return (await fetch(url, { ...request, body: JSON.stringify({ protocol }) })).text();
	};
	expect(await answerTo(PROTOCOL_VERSION - 1)).toContain("load the new plugin");
	expect(await answerTo(PROTOCOL_VERSION + 1)).toContain("update the relay");
});
