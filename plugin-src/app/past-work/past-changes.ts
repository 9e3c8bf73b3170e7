import type { PastChange, PastState } from "../../actions/past-work";
import { splitLines } from "../../std/text";
import { isTakenBack, type ResultItem, type ReviewView } from "../../store/view";
import { detailsOf, VERBS } from "../mcp/describe-change";

export function toPastState(status: Pick<ResultItem, "changes">): PastState {
	return isTakenBack(status) ? "undone" : status.changes === "partial" ? "partly undone" : "applied";
}

export function toPastChanges({ entries }: ReviewView): PastChange[] {
	return entries.map((entry) => {
		const details = detailsOf(entry);
		if (entry.kind === "created" && entry.source !== undefined)
			splitLines(entry.source).forEach((line, index) => details.push(`+${index + 1} ${line}`));
		const note = entry.reverted ? "taken back" : entry.status?.lower();
		return { verb: VERBS[entry.kind], address: entry.address, details, note };
	});
}
