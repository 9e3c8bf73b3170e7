import { existsSync, rmSync } from "node:fs";
import { Autostart } from "../autostart/autostart";
import { removeCopy } from "../autostart/own-copy";
import { buildOf, compareBuilds } from "../build";
import { requestedPort, type Invocation } from "../config/invocation";
import { loadSecret } from "../config/secret";
import { homeOf, readSettings } from "../config/settings";
import { builtPlugin, installedPlugin, installPlugin, STUDIO_NOT_FOUND } from "../install/install-plugin";
import { commandLine, startCommand } from "../install/start-command";
import { type RelayAddress } from "../server/control";
import { messageOf, UserError } from "../user-error";
import { reachRelays } from "./find-relays";
import { stopRelay } from "./stop";

/** Pairs the plugin with the running relay, unless `--port` names another. */
export async function install(invocation: Invocation): Promise<void> {
	const settings = readSettings(invocation);
	const file = installedPlugin(invocation);
	const port = requestedPort(invocation, settings);
	const relays = (await reachRelays(settings.home)).filter(
		(relay) => invocation.options.port === undefined || port === 0 || relay.port === port,
	);
	const running = relays.find(({ pluginFile }) => pluginFile === file) ?? relays[0];
	if (running === undefined && port === 0) {
		throw new UserError("The plugin must know the relay's port, so it cannot be 0: name one with --port.");
	}
	if (running !== undefined && compareBuilds(running.build, buildOf(invocation.cliFile)) === "newer") {
		const stop = commandLine(invocation, ["stop"]);
		throw new UserError(`The running relay is a newer build than this. To go back, first run: ${stop}`);
	}
	const { ok, message } = installFor(invocation, file, running ?? { port, secret: loadSecret(settings.home) });
	if (!ok) throw new UserError(message);
	console.log(message);
	// Otherwise the next login would put the older plugin back.
	new Autostart(settings.home).refresh(invocation.cliFile);
	if (running === undefined) console.log(`To start the relay: ${startCommand(invocation, settings, port)}`);
}

/** Installs the plugin for a relay that is not this process. */
export function installFor(invocation: Invocation, file: string | undefined, { port, secret }: RelayAddress) {
	const command = startCommand(invocation, readSettings(invocation), port);
	return installPlugin({ source: builtPlugin(invocation), file, pairing: { port, secret, command } });
}

export async function uninstall(invocation: Invocation): Promise<void> {
	const home = homeOf(invocation);
	if (new Autostart(home).turnOff()) console.log("The relay will no longer start when you log in.");
	removeCopy(home);
	const relays = await reachRelays(home);
	const file = installedPlugin(invocation) ?? relays[0]?.pluginFile;
	if (file === undefined) throw new UserError(`No plugin was removed. ${STUDIO_NOT_FOUND}`);
	if (!existsSync(file)) console.log(`There is no plugin at ${file}.`);
	else {
		try {
			rmSync(file);
		} catch (error) {
			throw new UserError(`Cannot remove ${file} (${messageOf(error)}). Close Studio and try again.`);
		}
		console.log(`Removed ${file}. If it is open, restart Studio.`);
	}
	for (const relay of relays) if ((relay.pluginFile ?? file) === file) await stopRelay(relay);
	if (existsSync(home)) console.log(`Your key and settings stay in ${home}. Delete that folder to remove them too.`);
}
