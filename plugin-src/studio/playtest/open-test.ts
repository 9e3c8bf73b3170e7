import { attempt, fail, ok, type Result } from "../../std/result";
import { currentTest, logsOf } from "./copies";
import { latestPlaytestOutput, outputOf } from "./output";
import type { PlaytestReport } from "./report";
import { runPlaytest } from "./run";
import { isPlaytestRunning } from "./status";

const POLL_SECONDS = 0.1;
/** How long to wait for a test to start or stop. A large place can take longer, and the caller is then told so. */
const TIMEOUT_SECONDS = 15;

interface OpenTest {
	isStopping: boolean;
	ended?: Result<PlaytestReport>;
}

let latest: OpenTest | undefined;

function waitUntil(isDone: () => boolean): boolean {
	const deadline = os.clock() + TIMEOUT_SECONDS;
	while (!isDone() && os.clock() < deadline) task.wait(POLL_SECONDS);
	return isDone();
}

function currentLogs() {
	const test = currentTest();
	return test === undefined ? [] : logsOf(test);
}

/** Starts a test that runs until `stopOpenTest`, and returns whether it has sent a log yet. Yields. */
export function startOpenTest(mode: "play" | "run"): Result<boolean> {
	if (isPlaytestRunning()) return fail("A playtest is already running. Stop it first.");
	const test: OpenTest = { isStopping: false };
	latest = test;
	task.spawn(() => {
		const called = attempt(() => runPlaytest({ open: mode, isStopped: () => test.isStopping }));
		test.ended = called.ok ? called.value : called;
	});
	const hasReported = waitUntil(() => test.ended !== undefined || !currentLogs().isEmpty());
	return test.ended?.ok === false ? test.ended : ok(hasReported);
}

/** Stops the test that `startOpenTest` began, and returns whether there was one. Fails for any other test. Yields. */
export function stopOpenTest(): Result<boolean> {
	const test = latest;
	if (test === undefined || test.ended !== undefined)
		return isPlaytestRunning() ? fail("start_playtest did not start this playtest, so stop it in Studio.") : ok(false);
	test.isStopping = true;
	if (waitUntil(() => test.ended !== undefined)) return ok(true);
	return fail("The playtest was asked to stop, and has not yet. If it goes on, press Stop in Studio.");
}

/** The output of the running or latest test, and its result if `startOpenTest` began it and it has ended. */
export function testProgress(): { isRunning: boolean; output: readonly string[]; ended?: Result<PlaytestReport> } {
	if (isPlaytestRunning()) return { isRunning: true, output: outputOf(currentLogs()) };
	const output = latestPlaytestOutput();
	const ended = latest?.ended;
	const isSuperseded = ended?.ok === true && ended.value.output !== output;
	return { isRunning: false, output, ended: isSuperseded ? undefined : ended };
}
