import { requestedPort, type Invocation } from "../config/invocation";
import { homeOf, readSettings } from "../config/settings";
import { installedPlugin } from "../install/install-plugin";
import { commandLine } from "../install/start-command";
import { findRelays, LOOPBACK, type RunningRelay } from "../server/control";
import { UserError } from "../user-error";
import { VERSION } from "../version";
import { launchInBackground, logFileIn, type LaunchResult } from "./background";

/** The default command. */
export async function start(invocation: Invocation): Promise<void> {
	const pluginFile = pluginToPair(invocation);
	if (await reportRunning(invocation, pluginFile)) return;
	if (process.stdin.isTTY && process.stdout.isTTY) {
		const { offerToSaveKey } = await import("./key-prompt");
		await offerToSaveKey(readSettings(invocation));
	}
	try {
		if (invocation.options.background === true) await startInBackground(invocation);
		else {
			const { serve } = await import("../serve");
			console.log(`${listening(await serve(invocation, pluginFile, console.log))} (Ctrl+C stops it).`);
		}
	} catch (error) {
		// If two relays start at once, the slower one learns of the other only when it fails to take the port.
		if (!(error instanceof UserError && (await reportRunning(invocation, pluginFile)))) throw error;
	}
}

/** The process that `--background` leaves running. It tells its parent how the start went. */
export async function startDetached(invocation: Invocation): Promise<void> {
	const notifyParent = (launch: LaunchResult) => process.send?.(launch, undefined, undefined, () => undefined);
	let lines: string[] | undefined = [];
	const log = (line: string) => {
		lines?.push(line);
		console.log(`${new Date().toISOString()} ${line}`);
	};
	try {
		const { serve } = await import("../serve");
		const port = await serve(invocation, pluginToPair(invocation), log);
		// Windows cannot move or delete a process's working directory, so leave the user's project folder.
		process.chdir(homeOf(invocation));
		log(`${listening(port)} in the background.`);
		notifyParent({ kind: "serving", port, lines });
		lines = undefined;
	} catch (error) {
		if (error instanceof UserError) notifyParent({ kind: "failed", message: error.message });
		throw error;
	}
}

async function startInBackground(invocation: Invocation): Promise<void> {
	const launch = await launchInBackground(invocation);
	if (launch.kind === "failed") throw new UserError(launch.message);
	console.log(launch.lines.join("\n"));
	console.log(`You can close this terminal. The log is ${logFileIn(homeOf(invocation))}.`);
	console.log(`To stop it: ${commandLine(invocation, ["stop"])}`);
}

function listening(port: number): string {
	return `Studwright ${VERSION} is listening on http://${LOOPBACK}:${port}`;
}

function pluginToPair(invocation: Invocation): string | undefined {
	return invocation.options["no-install"] === true ? undefined : installedPlugin(invocation);
}

/**
 * Reports a relay that already uses the port or the plugin, and returns whether there is one. Throws if its version or
 * port is not the one asked for.
 */
async function reportRunning(invocation: Invocation, pluginFile: string | undefined): Promise<boolean> {
	const port = requestedPort(invocation, readSettings(invocation));
	const isPortGiven = invocation.options.port !== undefined;
	const conflicts = (relay: RunningRelay) =>
		!isPortGiven || relay.port === port || (pluginFile !== undefined && relay.pluginFile === pluginFile);
	const relay = (await findRelays(homeOf(invocation))).find(conflicts);
	if (relay === undefined) return false;

	const running = `Studwright ${relay.version} is already running on port ${relay.port}`;
	const stop = commandLine(invocation, ["stop"]);
	if (relay.version !== VERSION) throw new UserError(`${running}. To use ${VERSION}, first run: ${stop}`);
	if (isPortGiven && port !== 0 && port !== relay.port) {
		throw new UserError(`${running}, and the plugin is paired with it. To move to port ${port}, first run: ${stop}`);
	}
	if (pluginFile !== undefined) {
		const { installFor } = await import("./install");
		console.log(installFor(invocation, pluginFile, relay).message);
	}
	console.log(`${relay.model}\n${running}. To stop it: ${stop}`);
	return true;
}
