import { attempt, fail, ok, type Result } from "../../std/result";
import { askToStop, keepAlive, type TrackedTest } from "./copies";
import { MAX_OVERHEAD_SECONDS, UNLINKED_SECONDS, type TestArguments } from "./injected/protocol";
import { waitUntil } from "./injected/wait";
import { isStudioTesting } from "./status";

const POLL_SECONDS = 0.1;
const RETRY_SECONDS = 0.5;
const START_TRIES = 4;
/** Studio can claim for minutes that the last test is still in progress. */
const STUCK_SECONDS = 120;
/** For a call that has neither failed nor begun a test. */
const START_SECONDS = 60;
/** How long Studio gets to end a test, or to return from the call once a test has ended. */
const ENDING_SECONDS = 10;

const STUCK =
	"Studio says that the previous playtest is still in progress, though none is running. Try again in a few minutes, or restart Studio.";
const NEVER_STARTED = `Studio did not start the playtest within ${START_SECONDS} seconds. Try again, or restart Studio.`;

export interface Execution {
	readonly service: StudioTestService;
	readonly args: TestArguments;
	readonly test: TrackedTest;
	readonly mode: "play" | "run";
	readonly isStopped: () => boolean;
}

/** What Studio's call gave or threw once its test had begun, or that it was no longer waited for. */
export type Ending =
	| { readonly kind: "returned"; readonly value: unknown }
	| { readonly kind: "threw"; readonly message: string }
	| { readonly kind: "abandoned" };

const ABANDONED: Result<Ending> = ok({ kind: "abandoned" });

function start({ service, args, mode }: Execution): unknown {
	if (mode === "run") return service.ExecuteRunModeAsync(args);
	// Several players take many times as long to start as one.
	return args.players > 1
		? service.ExecuteMultiplayerTestAsync(args.players, args)
		: service.ExecutePlayModeAsync(args);
}

/**
 * Makes the call once. It has been seen never to return, so every way of waiting for it has a limit. The edit DataModel
 * cannot end a test, so Stop is sent to the server's copy of the plugin.
 */
function callAndWatch(execution: Execution): Result<Ending> {
	const { args, test, isStopped } = execution;
	let returned: Result<unknown> | undefined;
	task.spawn(() => {
		returned = attempt(() => start(execution));
	});
	const calledAt = os.clock();
	let deadline = calledAt + START_SECONDS + args.seconds + MAX_OVERHEAD_SECONDS;
	let testingAt: number | undefined;
	while (returned === undefined) {
		const now = os.clock();
		if (isStudioTesting()) testingAt = now;
		if (isStopped()) {
			askToStop(test);
			// An open-ended test that does not hear this ends by itself, and its result is worth waiting for.
			deadline = math.min(deadline, now + ENDING_SECONDS + (args.isOpen === true ? UNLINKED_SECONDS : 0));
		} else keepAlive(test);
		if (now > deadline || (testingAt !== undefined && now > testingAt + ENDING_SECONDS)) return ABANDONED;
		if (testingAt === undefined && now > calledAt + START_SECONDS) return fail(NEVER_STARTED);
		waitUntil(() => returned !== undefined, POLL_SECONDS);
	}
	// A call that throws after its test has begun is no failure to start.
	if (!returned.ok && test.copies.isEmpty() && testingAt === undefined) return returned;
	waitUntil(() => !isStudioTesting(), ENDING_SECONDS);
	return ok(returned.ok ? { kind: "returned", value: returned.value } : { kind: "threw", message: returned.error });
}

/** Yields until the test is over, or has been given up. A failure means that no test started. */
export function execute(execution: Execution): Result<Ending> {
	const startedAt = os.clock();
	for (let tries = 1; ; tries++) {
		const ended = callAndWatch(execution);
		if (ended.ok || ended.error === NEVER_STARTED) return ended;
		// Studio also refuses a test while it is still shutting down the last.
		const isStuck = ended.error.lower().find("in progress", 1, true)[0] !== undefined && !isStudioTesting();
		if (isStuck && os.clock() > startedAt + STUCK_SECONDS) return fail(STUCK);
		if (!isStuck && (tries >= START_TRIES || isStudioTesting()))
			return fail(`Studio could not start a playtest: ${ended.error}`);
		task.wait(RETRY_SECONDS);
		if (execution.isStopped()) return ABANDONED;
	}
}
