import { attempt, fail, ok, type Result } from "../../std/result";
import { compile } from "../execute/compiler";
import { decodeJson, newGuid } from "../host/json";
import { optionalService } from "../place/services";
import { askToStop, claimTest, logsOf, releaseTest, type TrackedTest, type SideLog } from "./copies";
import type { TestArguments, TestResult } from "./driver";
import { findingsIn } from "./findings";
import { injectScripts } from "./inject";
import { nameProbe } from "./problems";
import type { PlaytestReport } from "./report";
import { isPlaytestRunning, isStudioTesting } from "./status";
import { sweepPlaytestScripts } from "./sweep";

/** Roblox warns of an infinite yield after 5 seconds. */
const DEFAULT_SECONDS = 7;
const MAX_SECONDS = 60;
/** The time limit of an open-ended test, in case its caller never stops it. */
const OPEN_SECONDS = 30 * 60;
const TEARDOWN_SECONDS = 10;
const POLL_SECONDS = 0.1;
const START_TRIES = 4;

export interface PlaytestRequest {
	/** How long to play once the player has a character. A probe can make it longer. */
	readonly seconds?: number;
	/** Server-side Luau, which gets the test's player as `player`. It passes unless it throws or never ends. */
	readonly probe?: string;
	/** The test goes on until it is stopped. In `run` mode it has no player. */
	readonly open?: "play" | "run";
	/** Pads the result to the maximum size, for the self-check. */
	readonly padsResult?: boolean;
	readonly isStopped: () => boolean;
}

/** Runs the test, retrying if it fails to start: Studio refuses a test while it is still shutting down the last. */
function execute(
	service: StudioTestService,
	args: TestArguments,
	test: TrackedTest,
	{ open }: PlaytestRequest,
): Result<unknown> {
	for (let tries = 1; ; tries++) {
		const ended = attempt(() =>
			open === "run" ? service.ExecuteRunModeAsync(args) : service.ExecutePlayModeAsync(args),
		);
		if (ended.ok || !test.copies.isEmpty()) return ended.ok ? ended : ok(undefined);
		if (tries === START_TRIES || isStudioTesting()) return fail(`Studio could not start a playtest: ${ended.error}`);
		task.wait(0.5);
	}
}

/** Yields until the test is over. The edit DataModel cannot end a test, so Stop is sent to the server's plugin copy. */
function play(service: StudioTestService, args: TestArguments, test: TrackedTest, request: PlaytestRequest) {
	let ended: Result<unknown> | undefined;
	task.spawn(() => (ended = execute(service, args, test, request)));
	while (ended === undefined) {
		if (request.isStopped()) askToStop(test);
		task.wait(POLL_SECONDS);
	}
	const deadline = os.clock() + TEARDOWN_SECONDS;
	while (ended.ok && isStudioTesting() && os.clock() < deadline) task.wait(POLL_SECONDS);
	return ended;
}

/** Decodes the value passed to `EndTest`. Undefined if anything but our injected script ended the test. */
function readResult(value: unknown, nonce: string): TestResult | undefined {
	const decoded = typeIs(value, "string") ? decodeJson(value) : undefined;
	return typeIs(decoded, "table") && (decoded as TestResult).nonce === nonce ? (decoded as TestResult) : undefined;
}

function toReport(test: TrackedTest, result: TestResult | undefined, request: PlaytestRequest): PlaytestReport {
	const logs: SideLog[] = logsOf(test);
	if (result !== undefined) logs.unshift({ ...result.server, side: "server" });
	if (result?.client !== undefined) logs.unshift({ ...result.client, side: "client" });
	const seconds = math.round(result?.seconds ?? os.clock() - test.startedAt);
	const outcome = result === undefined || request.isStopped() ? "stopped" : "finished";
	const findings = findingsIn(logs, request.open === "run" ? ["server"] : undefined);
	const gaps = [...findings.gaps];
	if (result?.hadCharacter === false) gaps.push("The player never got a character.");
	if (result?.hadHistory === false)
		gaps.push("Studio's log lacks the test's first moments. See Output for errors there.");
	if (request.probe !== undefined && result?.probe === undefined) gaps.push("The probe gave no result.");
	const probe = result?.probe && { passed: result.probe.passed, message: nameProbe(result.probe.message) };
	return { ...findings, outcome, seconds, probe, gaps };
}

/** Plays the place with one player and reports what went wrong. Yields. A failure means that no test started. */
export function runPlaytest(request: PlaytestRequest): Result<PlaytestReport> {
	const service = optionalService("StudioTestService");
	if (service === undefined) return fail("This version of Studio cannot start a playtest for a plugin. Update Studio.");
	if (isPlaytestRunning()) return fail("A playtest is already running. Stop it first.");
	const compiled = compile(request.probe ?? "");
	if (compiled.kind === "error") return fail(`The probe does not compile: line ${compiled.line}: ${compiled.message}`);

	const seconds =
		request.open === undefined ? math.clamp(request.seconds ?? DEFAULT_SECONDS, 1, MAX_SECONDS) : OPEN_SECONDS;
	const args: TestArguments = { studwrightNonce: newGuid(), seconds, padsResult: request.padsResult };
	const test = claimTest();
	let ended: Result<unknown>;
	try {
		sweepPlaytestScripts();
		const injected = injectScripts(args.studwrightNonce, request.probe);
		ended = injected.ok && !request.isStopped() ? play(service, args, test, request) : injected;
	} finally {
		sweepPlaytestScripts();
		releaseTest(test);
	}
	return ended.ok ? ok(toReport(test, readResult(ended.value, args.studwrightNonce), request)) : ended;
}
