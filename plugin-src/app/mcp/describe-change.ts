import { diffLines } from "../../luau/diff";
import type { ReviewEntry, ReviewView } from "../../store/view";
import type { ChangeEntry } from "../../studio/history/place-history";

const ENTRIES_TOLD = 100;
const DIFF_LINES_TOLD = 200;
export const VERBS = { created: "Created", deleted: "Deleted", script: "Edited", patch: "Edited", values: "Changed" };

/** "Created Door", "Edited Shop and 2 more". */
export function summarise(entries: readonly ChangeEntry[]): string {
	const [first] = entries;
	return `${VERBS[first.kind]} ${first.instance.Name}${entries.size() > 1 ? ` and ${entries.size() - 1} more` : ""}`;
}

/** An entry's values before and after, or the lines that it added and removed. */
export function detailsOf(entry: ReviewEntry): string[] {
	if (entry.kind === "values") return entry.values.map(({ label, before, after }) => `${label}: ${before} -> ${after}`);
	if (entry.kind === "created" || entry.kind === "deleted")
		return [entry.inside > 0 ? `${entry.className}, ${entry.inside} inside` : entry.className];
	return (entry.kind === "script" ? diffLines(entry.before, entry.after) : entry.kind === "patch" ? entry.lines : [])
		.filter(({ kind }) => kind !== "same")
		.map(({ kind, oldLine, newLine, text }) => (kind === "added" ? `+${newLine} ${text}` : `-${oldLine} ${text}`));
}

function capped(lines: readonly string[], most: number): string[] {
	const kept = lines.filter((_, index) => index < most);
	return lines.size() > most ? [...kept, `And ${lines.size() - most} more.`] : kept;
}

/** A change in full, for an MCP client to read. */
export function describeChange({ entries, notes }: ReviewView): string {
	const blocks = entries.map((entry) => {
		const heading = `${VERBS[entry.kind]} ${entry.address}${entry.reverted ? " (taken back)" : ""}`;
		return [heading, ...capped(detailsOf(entry), DIFF_LINES_TOLD)].join("\n  ");
	});
	return [...capped(blocks, ENTRIES_TOLD), ...notes].join("\n");
}
