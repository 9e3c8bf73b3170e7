import { fail, type Result } from "../../std/result";
import { compile } from "../../studio/execute/compiler";
import { runSpec, type SpecRun } from "../../studio/execute/run-spec";
import { withRecording } from "../../studio/history/recording";
import { Transaction } from "../../studio/history/transaction";

export interface SpecReport extends SpecRun {
	/** What the run did to the place that was not taken back. */
	readonly notes: readonly string[];
}

function takeBack(transaction: Transaction): string[] {
	const notes = [...transaction.notes];
	if (!transaction.changes.isEmpty()) notes.push("What the spec changed in the place was taken back.");
	return [...notes, ...transaction.rollBack().map((problem) => `Could not be taken back: ${problem}`)];
}

/** Runs a spec, and takes back whatever it did to the place. `seconds` is for each case. Yields. */
export function trySpec(
	spec: ModuleScript,
	text: string,
	isStopped: () => boolean,
	seconds?: number,
): Result<SpecReport> {
	if (compile("").kind === "unavailable") return fail("This Studio cannot run specs: loadstring is unavailable.");
	return withRecording(`Run ${spec.Name}`, () => {
		const transaction = new Transaction();
		const run = runSpec(spec, text, isStopped, seconds, transaction);
		return { ...run, notes: takeBack(transaction) };
	});
}
