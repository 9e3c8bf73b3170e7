import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { Hono } from "hono";
import { Autostart } from "../autostart/autostart";
import { copiedCli } from "../autostart/own-copy";
import { buildOf, compareBuilds, describeBuild } from "../build";
import { requestedPort, type Invocation } from "../config/invocation";
import { savedSecret } from "../config/secret";
import { readSettings, type Settings } from "../config/settings";
import { builtPlugin, installedPlugin, STUDIO_NOT_FOUND } from "../install/install-plugin";
import { consistsOf, pair, readPairing } from "../install/pair";
import { commandLine, startCommand } from "../install/start-command";
import { chooseProvider } from "../providers/choice";
import type { RunningRelay } from "../server/control";
import { openServer } from "../server/listen";
import { messageOf } from "../user-error";

export interface Finding {
	readonly about: "settings" | "provider" | "relay" | "plugin" | "autostart";
	readonly status: "ok" | "warning" | "problem";
	readonly message: string;
}

export interface CheckContext {
	readonly invocation: Invocation;
	readonly settings: Settings;
	/** The port that a relay would take. */
	readonly port: number;
	readonly relay?: RunningRelay;
}

export async function checkRelay({ invocation, settings, port, relay }: CheckContext): Promise<Finding> {
	const finding = (status: Finding["status"], message: string): Finding => ({ about: "relay", status, message });
	if (relay !== undefined) {
		const age = compareBuilds(relay.build, buildOf(invocation.cliFile));
		if (age === "same") return finding("ok", `The relay is running on port ${relay.port}. ${relay.model}`);
		const running = `The relay on port ${relay.port}, process ${relay.pid}, is ${describeBuild(relay.build)}, ${age} than this`;
		if (age === "newer") return finding("warning", `${running}. Run doctor from that one.`);
		return finding("problem", `${running}. To replace it: ${commandLine(invocation, ["--background"])}`);
	}
	try {
		if (invocation.options.offline !== true) (await openServer(new Hono(), port)).close();
	} catch (error) {
		return finding("problem", messageOf(error));
	}
	return finding("warning", `The relay is not running. To start it: ${startCommand(invocation, settings, port)}`);
}

export function checkPlugin({ invocation, settings, port, relay }: CheckContext): Finding {
	const finding = (status: Finding["status"], message: string): Finding => ({ about: "plugin", status, message });
	const folder = invocation.options["plugins-dir"];
	const file = (folder === undefined ? relay?.pluginFile : undefined) ?? installedPlugin(invocation);
	if (file === undefined) return finding("warning", STUDIO_NOT_FOUND);
	const install = commandLine(invocation, ["install", "--plugins-dir", dirname(file)]);
	const advice = `Run this, then restart Studio: ${install}`;
	if (!existsSync(file)) return finding("warning", `The plugin is not installed. ${advice}`);
	try {
		const pairing = readPairing(readFileSync(file));
		const expected = relay ?? { port: port === 0 ? pairing?.port : port, secret: savedSecret(settings.home) };
		if (pairing === undefined || pairing.port !== expected.port || pairing.secret !== expected.secret) {
			return finding("problem", `The plugin at ${file} is not paired with this relay. ${advice}`);
		}
		if (!consistsOf(file, pair(readFileSync(builtPlugin(invocation)), pairing))) {
			return finding("problem", `The plugin at ${file} is another build than this Studwright's. ${advice}`);
		}
		return finding("ok", `The plugin at ${file} is up to date and paired.`);
	} catch (error) {
		return finding("problem", `Cannot check the plugin at ${file} (${messageOf(error)}). ${advice}`);
	}
}

/** It cannot see an entry that is switched off in Task Manager or System Settings, or a ban on Windows Script Host. */
export function checkAutostart({ invocation, settings, relay }: CheckContext): Finding[] {
	const finding = (status: Finding["status"], message: string): Finding[] => [{ about: "autostart", status, message }];
	const autostart = new Autostart(settings.home);
	if (!autostart.isPossible) return [];
	const state = autostart.state();
	const command = commandLine(invocation, ["autostart"]);
	if (state.kind === "off") return finding("ok", `The relay does not start at login. To change that: ${command}`);
	if (state.kind === "broken")
		return finding("problem", `The relay will not start at login: ${state.cause}. Run: ${command}`);
	if (compareBuilds(buildOf(copiedCli(settings.home)), buildOf(invocation.cliFile)) === "older") {
		return finding("problem", `An older build starts at login. Run: ${command}`);
	}
	const atLogin = autostart.invocation({});
	const settingsThen = readSettings(atLogin);
	const [portThen, portNow] = [requestedPort(atLogin, settingsThen), relay?.port];
	if (portNow !== undefined && portThen !== portNow)
		return finding("warning", `At login the relay takes port ${portThen}, not ${portNow}. To change that: ${command}`);
	if (chooseProvider(settings).kind === "ready" && chooseProvider(settingsThen).kind !== "ready")
		return finding("warning", `At login the relay will not find your key. Put it in ${settings.userFile}.`);
	return finding("ok", `The relay starts at login, by ${state.location}.`);
}
