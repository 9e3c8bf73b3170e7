// How a new build takes the place of a running relay.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Invocation } from "../config/invocation";
import { readSettings, settingsInEffect } from "../config/settings";
import { chooseProvider } from "../providers/choice";
import { callRelay, CONTROL_ROUTES, type Retirement, type RunningRelay } from "../server/control";
import { localPortsOf } from "./open-connections";
import { waitUntilStopped } from "./stop";

const ASK_MILLISECONDS = 250;
/** Time for the last of a reply to reach Studio. */
const LEGACY_QUIET_MILLISECONDS = 1000;

export function hasModel({ model }: RunningRelay): boolean {
	return model.startsWith("Model:");
}

export function wouldHaveModel(invocation: Invocation): boolean {
	return chooseProvider(readSettings(invocation)).kind === "ready";
}

/** The first release names its settings file only in the sentence about its model. */
function envFileOf({ build, envFile, model }: RunningRelay): string | undefined {
	return build === undefined ? /\((?:from|set in) (.+?)\)(?:, with|\.$)/.exec(model)?.[1] : envFile;
}

/** The invocation with the running relay's port, plugin and settings file, wherever it names none of its own. */
export function inPlaceOf(running: RunningRelay, invocation: Invocation): Invocation {
	const { options } = invocation;
	const settings = readSettings(invocation);
	const inherited = Object.keys(settings.project).length === 0 ? envFileOf(running) : undefined;
	const isUsable = inherited !== undefined && inherited !== settings.userFile && existsSync(inherited);
	const envFile = invocation.envFile ?? (isUsable ? inherited : undefined);
	const isPortChosen = Number(options.port ?? settingsInEffect(settings).STUDWRIGHT_PORT ?? 0) !== 0;
	const folder = options["plugins-dir"] ?? (running.pluginFile && dirname(running.pluginFile));
	const port = isPortChosen ? options.port : String(running.port);
	return { ...invocation, envFile, options: { ...options, env: envFile, port, "plugins-dir": folder } };
}

/** The first release cannot say whether it is busy. But while a model answers, it has a connection to the provider. */
async function retireLegacy(running: RunningRelay): Promise<boolean> {
	const isQuiet = () => localPortsOf(running.pid).every((port) => port === running.port);
	if (!isQuiet()) return false;
	await sleep(LEGACY_QUIET_MILLISECONDS);
	if (!isQuiet()) return false;
	await callRelay(running, CONTROL_ROUTES.stop);
	return true;
}

/** Stops a relay as soon as that cuts no request off. Returns false if it stayed busy. `onBusy` is called once at most. */
export async function retire(running: RunningRelay, seconds: number, onBusy?: () => void): Promise<boolean> {
	const deadline = performance.now() + seconds * 1000;
	// No answer means that it has gone already.
	const ask = async () => (await callRelay<Retirement>(running, CONTROL_ROUTES.retire))?.isStopping ?? true;
	while (!(await (running.build === undefined ? retireLegacy(running) : ask()))) {
		if (performance.now() > deadline) return false;
		onBusy?.();
		onBusy = undefined;
		await sleep(ASK_MILLISECONDS);
	}
	await waitUntilStopped(running);
	return true;
}
