// A test in which the player stands still: for some seconds, with a probe, or until it is stopped.
import type { ProbeResult } from "../report";
import { driveClient, driveServer, waitForPlayers, type Play } from "./driver";
import { KEEP_ALIVE_ATTRIBUTE, PROBE_NAME, PROBE_SECONDS, UNLINKED_SECONDS } from "./protocol";
import { clip } from "./recorder";
import { findStandIns, reportStandIns } from "./visit-end";
import { waitUntil } from "./wait";

const START_UP_SECONDS = 1;
const SETTLE_SECONDS = 0.5;
const PROBE_MESSAGE_BYTES = 1000;

/** Returns the seconds waited: `limit`, unless the keep-alives stop coming. */
function waitWhileLinked(host: Instance, limit: number): number {
	let waited = 0;
	let last: unknown;
	do {
		last = host.GetAttribute(KEEP_ALIVE_ATTRIBUTE);
		waited += waitUntil(() => host.GetAttribute(KEEP_ALIVE_ATTRIBUTE) !== last, UNLINKED_SECONDS);
	} while (waited < limit && host.GetAttribute(KEEP_ALIVE_ATTRIBUTE) !== last);
	return waited;
}

function runProbe(probe: ModuleScript, player: Player | undefined, services?: object): [ProbeResult, number] {
	let result: ProbeResult | undefined;
	task.spawn(() => {
		const [passed, value] = pcall(() =>
			// eslint-disable-next-line @typescript-eslint/no-require-imports -- Luau's own, since a test has no loadstring.
			(require(probe) as { run: (...given: unknown[]) => unknown }).run(player, services),
		);
		const message = passed && value === undefined ? "It ran to its end." : tostring(value);
		result = { passed, message: clip(message, PROBE_MESSAGE_BYTES) };
	});
	const waited = waitUntil(() => result !== undefined, PROBE_SECONDS);
	return [result ?? { passed: false, message: `It did not end in ${PROBE_SECONDS} seconds.` }, waited];
}

const play: Play = (host, test, clients) => {
	if (test.isOpen === true) return { seconds: waitWhileLinked(host, test.seconds) };
	const standIns = findStandIns();
	standIns?.open(() => undefined);
	const hadCharacter = waitForPlayers(test, clients);
	let seconds = task.wait(START_UP_SECONDS);
	let probe: ProbeResult | undefined;
	const probeModule = host.FindFirstChild(PROBE_NAME) as ModuleScript | undefined;
	if (probeModule !== undefined) {
		const [result, waited] = runProbe(probeModule, clients.joined[0], standIns?.services);
		probe = result;
		seconds += waited + task.wait(SETTLE_SECONDS);
	}
	if (seconds < test.seconds) seconds += task.wait(test.seconds - seconds);
	return { seconds, hadCharacter, probe, standIns: reportStandIns(standIns).standIns };
};

export function startServer(host: Instance): void {
	driveServer(host, play);
}

export function startClient(host: Instance): void {
	driveClient(host);
}
