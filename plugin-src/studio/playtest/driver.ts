// The compiled text of this module runs inside the injected scripts, so it may import only types.
import type * as RecorderModule from "./recorder";
import type { ProbeResult } from "./report";

const JOIN_SECONDS = 60;
/** How long to wait for a character when CharacterAutoLoads is off, since the game may never spawn one. */
const OWN_SPAWN_SECONDS = 10;
const START_UP_SECONDS = 1;
const PROBE_SECONDS = 20;
const SETTLE_SECONDS = 0.5;
const CLIENT_SECONDS = 3;
const PROBE_MESSAGE_BYTES = 1000;
/** Time for the plugin's copies to forward the last of the log, and the summary. */
const FORWARD_SECONDS = 0.3;

/** An open-ended test that nothing could stop ends by itself, once it has had no keep-alive for this long. */
export const UNLINKED_SECONDS = 20;

/** The most that the driver adds to a test's length. */
export const MAX_OVERHEAD_SECONDS =
	2 * JOIN_SECONDS + START_UP_SECONDS + PROBE_SECONDS + SETTLE_SECONDS + CLIENT_SECONDS + FORWARD_SECONDS;

/** The largest result that we pass to `EndTest`, whose own limit is not documented. */
export const RESULT_BYTES = 100_000;

/** Holds the nonce, and marks a script as ours. */
export const NONCE_ATTRIBUTE = "StudwrightPlaytest";
/** Holds `TrackedTest.since`. */
export const SINCE_ATTRIBUTE = "StudwrightSince";
/** On the server's script. The plugin's copy changes the first at each keep-alive, and forwards the second. */
export const KEEP_ALIVE_ATTRIBUTE = "StudwrightKeepAlive";
export const SUMMARY_ATTRIBUTE = "StudwrightSummary";
export const PROBE_NAME = "Probe";
/** Studio hides the widget during a test, but shows Output. A log history without this line is not working. */
export const START_MESSAGE = "Studwright is playtesting. Press Studio's Stop button to end the test early.";

export interface TestArguments {
	readonly studwrightNonce: string;
	readonly seconds: number;
	readonly isOpen?: boolean;
	readonly padsResult?: boolean;
}

/** How a test went, apart from its logs. */
export interface TestSummary {
	readonly nonce: string;
	readonly seconds: number;
	readonly hadCharacter?: boolean;
	/** Whether the log history was complete. Errors from scripts that started before ours are found only there. */
	readonly hadHistory: boolean;
	readonly probe?: ProbeResult;
}

/** What the server's injected script passes to `EndTest`, as JSON. */
export interface TestResult extends TestSummary {
	readonly server: RecorderModule.Log;
	readonly client?: RecorderModule.Log;
}

type Recording = typeof RecorderModule;

/** The running test's arguments, if this plugin started it. */
export function testArguments(): TestArguments | undefined {
	const [readable, value] = pcall(() => game.GetService("StudioTestService").GetTestArgs());
	if (!readable || !typeIs(value, "table")) return undefined;
	return typeIs((value as Partial<TestArguments>).studwrightNonce, "string") ? (value as TestArguments) : undefined;
}

/** Returns the seconds waited. A frame counts as half a second at most, so one long frame cannot use up the limit. */
function waitUntil(isDone: () => boolean, limit: number): number {
	let waited = 0;
	while (waited < limit && !isDone()) waited += math.min(task.wait(0.05), 0.5);
	return waited;
}

function encode(value: object): string {
	return game.GetService("HttpService").JSONEncode(value);
}

function isHistoryKept(since: number): boolean {
	const [readable, history] = pcall(() => game.GetService("LogService").GetLogHistory());
	return readable && history.some((entry) => entry.timestamp >= since);
}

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

function runProbe(probe: ModuleScript, player: Player | undefined, clip: Recording["clip"]): [ProbeResult, number] {
	let result: ProbeResult | undefined;
	task.spawn(() => {
		// eslint-disable-next-line @typescript-eslint/no-require-imports -- Luau's own, since a test has no loadstring.
		const [passed, value] = pcall(() => (require(probe) as { run: (player?: Player) => unknown }).run(player));
		const message = passed && value === undefined ? "It ran to its end." : tostring(value);
		result = { passed, message: clip(message, PROBE_MESSAGE_BYTES) };
	});
	const waited = waitUntil(() => result !== undefined, PROBE_SECONDS);
	return [result ?? { passed: false, message: `It did not end in ${PROBE_SECONDS} seconds.` }, waited];
}

function askClient(remote: RemoteEvent, player: Player): RecorderModule.Log | undefined {
	let log: RecorderModule.Log | undefined;
	remote.OnServerEvent.Connect((_, sent) => (log = sent as RecorderModule.Log));
	remote.FireClient(player);
	waitUntil(() => log !== undefined, CLIENT_SECONDS);
	return log;
}

/** Waits for the player's character, runs any probe, and plays out the test's time. */
function playTimed(host: Instance, test: TestArguments, recording: Recording) {
	const players = game.GetService("Players");
	waitUntil(() => !players.GetPlayers().isEmpty(), JOIN_SECONDS);
	const player = players.GetPlayers()[0] as Player | undefined;
	const spawnSeconds = players.CharacterAutoLoads ? JOIN_SECONDS : OWN_SPAWN_SECONDS;
	waitUntil(() => player === undefined || player.Character !== undefined, spawnSeconds);
	const hadCharacter = player?.Character !== undefined;

	let seconds = task.wait(START_UP_SECONDS);
	let probe: ProbeResult | undefined;
	const probeModule = host.FindFirstChild(PROBE_NAME) as ModuleScript | undefined;
	if (probeModule !== undefined) {
		const [result, waited] = runProbe(probeModule, player, recording.clip);
		probe = result;
		seconds += waited + task.wait(SETTLE_SECONDS);
	}
	if (seconds < test.seconds) seconds += task.wait(test.seconds - seconds);
	return { seconds, hadCharacter, probe };
}

function play(host: Instance, test: TestArguments, recording: Recording): TestResult {
	const since = host.GetAttribute(SINCE_ATTRIBUTE) as number;
	const recorder = recording.startRecorder();
	const reachesBack = recorder.begin(since);
	print(START_MESSAGE);
	const remote = new Instance("RemoteEvent");
	remote.Name = test.studwrightNonce;
	remote.Parent = game.GetService("ReplicatedStorage");

	const played =
		test.isOpen === true ? { seconds: waitWhileLinked(host, test.seconds) } : playTimed(host, test, recording);
	const summary = { ...played, nonce: test.studwrightNonce, hadHistory: reachesBack && isHistoryKept(since) };
	// Studio's call may never return the result, so the plugin's copy forwards this much of it.
	host.SetAttribute(SUMMARY_ATTRIBUTE, encode(summary));
	task.wait(FORWARD_SECONDS);
	const player = game.GetService("Players").GetPlayers()[0] as Player | undefined;
	const client = player && askClient(remote, player);
	return { ...summary, server: recorder.read(), client };
}

/**
 * Drops log entries until the JSON fits. The recorder's own limits do not ensure that: there are two logs, and JSON can
 * escape one byte as six.
 */
function encodeWithinLimit(result: TestResult): string {
	const shares: { list: defined[]; drop: () => void }[] = [];
	for (const log of result.client === undefined ? [result.server] : [result.server, result.client]) {
		const dropFault = () => {
			log.faults.pop();
			log.overflowed = true;
		};
		shares.push({ list: log.faults, drop: dropFault }, { list: log.lines, drop: () => log.lines.shift() });
	}
	for (;;) {
		const text = encode(result);
		if (text.size() <= RESULT_BYTES) return text;
		const largest = shares.reduce((a, b) => (encode(b.list).size() > encode(a.list).size() ? b : a));
		if (largest.list.isEmpty()) return text;
		largest.drop();
	}
}

/**
 * Pads the result to the maximum size for the self-check. The padding is a field, so any truncation breaks the JSON.
 */
function pad(json: string): string {
	const [head, tail] = [`${json.sub(1, -2)},"filler":"`, '"}'];
	const room = RESULT_BYTES - head.size() - tail.size();
	return room < 0 ? json : head + "x".rep(room) + tail;
}

/** Times the test, runs its probe and ends it. Does nothing in any test but the one that `host` was made for. */
export function driveServer(host: Instance, recording: Recording): void {
	const test = testArguments();
	if (test === undefined || test.studwrightNonce !== host.GetAttribute(NONCE_ATTRIBUTE)) return;
	const [, result] = pcall(() => {
		const json = encodeWithinLimit(play(host, test, recording));
		return test.padsResult === true ? pad(json) : json;
	});
	pcall(() => game.GetService("StudioTestService").EndTest(result));
}

/**
 * Records the client's log and sends it on request. `GetTestArgs` can fail on a client, so the client recognises its
 * test by a remote that the server names after the nonce.
 */
export function driveClient(host: Instance, recording: Recording): void {
	if (!game.GetService("RunService").IsStudio()) return;
	const nonce = tostring(host.GetAttribute(NONCE_ATTRIBUTE));
	const recorder = recording.startRecorder();
	recorder.begin(host.GetAttribute(SINCE_ATTRIBUTE) as number);
	const remote = game.GetService("ReplicatedStorage").WaitForChild(nonce, JOIN_SECONDS) as RemoteEvent | undefined;
	if (remote === undefined) recorder.stop();
	else remote.OnClientEvent.Connect(() => remote.FireServer(recorder.read()));
}
