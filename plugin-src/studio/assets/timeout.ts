import { attempt, fail, type Result } from "../../std/result";
import { STOPPED } from "../place/walk";

/** How long Roblox's servers get to answer. */
export const PATIENCE = { seconds: 30 };

/** Makes a web call that may throw or never return. A late answer is dropped. Yields. */
export function callPatiently<T>(call: () => T, isStopped: () => boolean): Result<T> {
	let outcome: Result<T> | undefined;
	task.spawn(() => {
		outcome = attempt(call);
	});
	const deadline = os.clock() + PATIENCE.seconds;
	while (outcome === undefined && !isStopped() && os.clock() < deadline) task.wait();
	if (isStopped()) return fail(STOPPED);
	return outcome ?? fail(`no answer in ${PATIENCE.seconds} seconds`);
}
