import { setTimeout as sleep } from "node:timers/promises";
import type { Invocation } from "../config/invocation";
import { choosePort } from "../config/options";
import { homeOf } from "../config/settings";
import { callRelay, CONTROL_ROUTES, type RelayDescription, type RunningRelay } from "../server/control";
import { UserError } from "../user-error";
import { reachRelays } from "./find-relays";

const STOP_MILLISECONDS = 10_000;

/** Stops this user's relays, or the one on `--port`. */
export async function stop(invocation: Invocation): Promise<void> {
	const given = choosePort(invocation.options.port ?? "0", undefined);
	const relays = (await reachRelays(homeOf(invocation), given)).filter(({ port }) => given === 0 || port === given);
	if (relays.length === 0) console.log(`No relay of yours is running${given === 0 ? "" : ` on port ${given}`}.`);
	for (const relay of relays) await stopRelay(relay);
}

/** Stops the relay over HTTP, because Windows has no signals and a process id may have been reused. */
export async function stopRelay(relay: RunningRelay): Promise<void> {
	await callRelay(relay, CONTROL_ROUTES.stop);
	await waitUntilStopped(relay);
	console.log(`Stopped the relay on port ${relay.port}.`);
}

export async function waitUntilStopped(relay: RunningRelay): Promise<void> {
	const deadline = performance.now() + STOP_MILLISECONDS;
	// Another relay may take the port as soon as it is free.
	while ((await callRelay<RelayDescription>(relay, CONTROL_ROUTES.describe))?.pid === relay.pid) {
		if (performance.now() > deadline) {
			throw new UserError(`The relay on port ${relay.port} did not stop. End its process, number ${relay.pid}.`);
		}
		await sleep(50);
	}
}
