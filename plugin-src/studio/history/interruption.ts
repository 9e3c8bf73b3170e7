import { attempt } from "../../std/result";
import { presetText, readText, type AnyScript } from "../place/script-text";
import type { Cell } from "./cell";
import { loosenedJoints, settle } from "./settle";

/** Takes back what a write has changed so far, without yielding, and gives a sentence for the developer. */
export function abandon(cells: readonly Cell[]): string {
	const texts = cells.filter((cell) => cell.kind === "source" && cell.before !== cell.after);
	// `UpdateSourceAsync` yields. Assigning `Source` does not, but misses drafts and very long scripts.
	for (const { instance, before, after } of texts) {
		if (readText(instance as AnyScript) === after) attempt(() => presetText(instance as AnyScript, before as string));
	}
	const values = cells.filter((cell) => cell.kind !== "source");
	const problems = settle([...values, ...loosenedJoints()], "before", { pace: () => {} });
	// With no cell yet, it was waiting for Studio, perhaps to write a script.
	const isCertain = problems.isEmpty() && texts.isEmpty() && !values.isEmpty();
	return isCertain
		? "The plugin was reloaded in the middle of a change, which was taken back whole."
		: "The plugin was reloaded in the middle of a change. It was taken back as far as possible, but script text may be partly applied.";
}
