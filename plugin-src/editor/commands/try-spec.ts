import { fail, type Result } from "../../std/result";
import { compile } from "../../studio/execute/compiler";
import { runSpec, type SpecRun } from "../../studio/execute/run-spec";
import { observe } from "../../studio/history/observe";
import { withRecording } from "../../studio/history/recording";
import { Transaction } from "../../studio/history/transaction";

export interface SpecReport extends SpecRun {
	/** What the run did to the place that was not taken back. */
	readonly notes: readonly string[];
}

/** Script text is left, since it may be the developer's own typing. */
function takeBack(transaction: Transaction): string[] {
	const notes = [...transaction.notes];
	const { changes } = transaction;
	for (const change of [...changes]) {
		const { kind, instance } = change.cells[0];
		if (kind !== "source") continue;
		changes.remove(changes.indexOf(change));
		notes.push(`${instance.Name} was edited while the spec ran, and keeps its new text.`);
	}
	if (!changes.isEmpty()) notes.push("What changed in the place during the run was taken back.");
	if (transaction.missedValues) notes.push("Properties could not be watched here, so any that the spec set remain.");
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
		const run = observe(transaction, () => runSpec(spec, text, isStopped, seconds));
		return { ...run, notes: takeBack(transaction) };
	});
}
