import { parse } from "node:path";
import { buildOf, compareBuilds } from "../build";
import { describeChoice } from "../config/configuration";
import { requestedPort, type Invocation } from "../config/invocation";
import { homeOf, readSettings } from "../config/settings";
import { installedPlugin } from "../install/install-plugin";
import { commandLine } from "../install/start-command";
import { chooseProvider } from "../providers/choice";
import { LOOPBACK, type RunningRelay } from "../server/control";
import { UserError } from "../user-error";
import { VERSION } from "../version";
import { launchInBackground, logFileIn, type LaunchResult } from "./background";
import { reachRelays } from "./find-relays";
import { hasModel, inPlaceOf, retire, wouldHaveModel } from "./take-over";

const RETIRE_MINUTES = 10;

/** The default command. */
export async function start(given: Invocation): Promise<void> {
	const running = await findRunning(given);
	let invocation = running === undefined ? given : inPlaceOf(running, given);
	const isInteractive = process.stdin.isTTY && process.stdout.isTTY;
	if (isInteractive) {
		const { askFirstQuestions } = await import("./first-questions");
		invocation = await askFirstQuestions(invocation, running !== undefined && hasModel(running));
	}
	if (running !== undefined && !(await makeWay(running, invocation))) return reportRunning(running, given);
	try {
		if (invocation.options.background === true) await startInBackground(invocation);
		else {
			const { serve } = await import("../serve");
			console.log(`${listening(await serve(invocation, pluginToPair(invocation), console.log))} (Ctrl+C stops it).`);
		}
	} catch (error) {
		// If two relays start at once, the slower one learns of the other only when it fails to take the port.
		const other = error instanceof UserError ? await findRunning(given) : undefined;
		if (other === undefined) throw error;
		await reportRunning(other, given);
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
		// Windows cannot move or delete a process's working directory, so leave the user's folders.
		process.chdir(parse(process.execPath).root);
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

/** A relay that already uses the port or the plugin. Throws if another port would take the plugin away from it. */
async function findRunning(invocation: Invocation): Promise<RunningRelay | undefined> {
	const port = requestedPort(invocation, readSettings(invocation));
	const pluginFile = pluginToPair(invocation);
	const isPortGiven = invocation.options.port !== undefined;
	const conflicts = (relay: RunningRelay) =>
		!isPortGiven || relay.port === port || (pluginFile !== undefined && relay.pluginFile === pluginFile);
	const relay = (await reachRelays(homeOf(invocation))).find(conflicts);
	if (relay === undefined || !isPortGiven || port === 0 || port === relay.port) return relay;
	throw new UserError(
		`${alreadyRunning(relay)}, and the plugin is paired with it. To move to port ${port}, first run: ${commandLine(invocation, ["stop"])}`,
	);
}

function alreadyRunning({ version, port }: RunningRelay): string {
	return `Studwright ${version} is already running on port ${port}`;
}

/** Stops the running relay if it is an older build, or lacks a key that this one has. Returns whether it did. */
async function makeWay(running: RunningRelay, successor: Invocation): Promise<boolean> {
	const age = compareBuilds(running.build, buildOf(successor.cliFile));
	const [had, willHave] = [hasModel(running), wouldHaveModel(successor)];
	if (age === "newer" || (age === "same" && (had || !willHave))) return false;
	const stop = commandLine(successor, ["stop"]);
	if (had && !willHave) {
		const settings = readSettings(successor);
		throw new UserError(
			`An older Studwright is running on port ${running.port}. It has a model, and this one would have none. ${describeChoice(chooseProvider(settings), settings)} Then run this again, or first run: ${stop}`,
		);
	}
	const sayBusy = () => console.log("Waiting for the running relay to finish its request...");
	if (!(await retire(running, RETIRE_MINUTES * 60, sayBusy))) {
		throw new UserError(`The running relay has been busy for ${RETIRE_MINUTES} minutes. To end it anyway: ${stop}`);
	}
	console.log(
		`Stopped the ${age === "older" ? "older relay" : "relay with no key"} on port ${running.port}, to take its place.`,
	);
	return true;
}

async function reportRunning(relay: RunningRelay, invocation: Invocation): Promise<void> {
	const stop = commandLine(invocation, ["stop"]);
	if (compareBuilds(relay.build, buildOf(invocation.cliFile)) === "newer") {
		return console.log(`${alreadyRunning(relay)}, and is a newer build than this. To go back, first run: ${stop}`);
	}
	const pluginFile = pluginToPair(invocation);
	if (pluginFile !== undefined) {
		const { installFor } = await import("./install");
		console.log(installFor(invocation, pluginFile, relay).message);
	}
	console.log(`${relay.model}\n${alreadyRunning(relay)}. To stop it: ${stop}`);
}
