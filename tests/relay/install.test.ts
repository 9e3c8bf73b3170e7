import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DOMParser } from "@xmldom/xmldom";
import { afterAll, expect, test } from "vitest";
import { loadSecret } from "../../relay/config/secret";
import { installPlugin, PLUGIN_FILE } from "../../relay/install/install-plugin";
import { findPluginsFolder } from "../../relay/install/plugins-folder";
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
	const folder = join(root, "new", "Plugins");
	expect(installPlugin({ source, folder, pairing })).toContain("restart Studio");
	expect(pairingIn(join(folder, PLUGIN_FILE))).toEqual(pairing);
	expect(installPlugin({ source, folder, pairing })).toContain("up to date");
	expect(installPlugin({ source, folder, pairing: { ...pairing, port: 6 } })).toContain("restart Studio");
	expect(readdirSync(folder)).toEqual([PLUGIN_FILE]);
});

test("what cannot be installed gets a next step", () => {
	expect(installPlugin({ source, folder: undefined, pairing })).toMatch(/Studio was not found.*--plugins-dir/);
	expect(installPlugin({ source: join(root, "none"), folder: root, pairing })).toContain("npm run build");
	expect(installPlugin({ source, folder: source, pairing })).toContain("could not be installed");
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
			/code 1:\s+Port \d+ is in use/,
		);
		expect(existsSync(folder)).toBe(false);
	} finally {
		await relay.close();
	}
});

test("--no-install serves without touching the plugin", async () => {
	const relay = await startRelay({ args: ["--no-install"] });
	const installed = existsSync(relay.pluginFile);
	await relay.close();
	expect(installed).toBe(false);
});
