import type { ActionOf } from "../../protocol/actions";
import type { MatchData, SearchData } from "../../protocol/data";
import { toValidUtf8, truncate } from "../../std/text";
import type { Addresser } from "../../studio/place/address";
import type { AnyScript } from "../../studio/place/script-text";
import { objectData } from "../data";

const LINE_BYTES = 160;
const LEAD_BYTES = 60;
const DEFAULT_MATCHES = 100;
const MAX_CONTEXT_LINES = 20;
const DATA_BYTES = 60_000;
/** Roughly the bytes of JSON syntax around one match. */
const MATCH_BYTES = 60;

export interface Match {
	readonly target: AnyScript;
	/** All of the script's lines. */
	readonly lines: readonly string[];
	readonly lineNumber: number;
	readonly column: number;
}

/** The line, or the part of a long one around `column`. */
export function excerpt(line: string, column: number, keepsIndent = false): string {
	const skipped = line.size() > LINE_BYTES ? truncate(line, math.max(column - LEAD_BYTES, 0)).size() : 0;
	const rest = keepsIndent ? line.sub(skipped + 1) : line.sub(skipped + 1).gsub("^%s+", "")[0];
	return `${skipped > 0 ? "…" : ""}${toValidUtf8(truncate(rest, LINE_BYTES))}${rest.size() > LINE_BYTES ? "…" : ""}`;
}

function matchData({ lines, lineNumber, column }: Match, contextLines: number): MatchData {
	const between = (first: number, last: number) => {
		const excerpts: string[] = [];
		for (let line = math.max(first, 1); line <= math.min(last, lines.size()); line++)
			excerpts.push(excerpt(lines[line - 1], 1, true));
		return excerpts;
	};
	return {
		line: lineNumber,
		column,
		text: excerpt(lines[lineNumber - 1], column, true),
		before: between(lineNumber - contextLines, lineNumber - 1),
		after: between(lineNumber + 1, lineNumber + contextLines),
	};
}

/** One page of the matches, by script. The totals count all of them. */
export function searchData(
	matches: readonly Match[],
	action: ActionOf<"search_scripts">,
	scriptsSearched: number,
	address: Addresser,
): SearchData {
	const counts = new Map<AnyScript, number>();
	const allowed = matches.filter(({ target }) => {
		counts.set(target, (counts.get(target) ?? 0) + 1);
		return counts.get(target)! <= (action.mostPerScript ?? math.huge);
	});
	const first = action.skip ?? 0;
	const limit = math.min(first + (action.most ?? DEFAULT_MATCHES), allowed.size());
	const groups: { target: AnyScript; shown: MatchData[] }[] = [];
	let index = first;
	for (let bytes = 0; index < limit && bytes < DATA_BYTES; index++) {
		const { target } = allowed[index];
		const shown = matchData(allowed[index], math.min(action.contextLines ?? 0, MAX_CONTEXT_LINES));
		if (groups[groups.size() - 1]?.target !== target) groups.push({ target, shown: [] });
		groups[groups.size() - 1].shown.push(shown);
		bytes += [shown.text, ...shown.before, ...shown.after].join("").size() + MATCH_BYTES;
	}
	return {
		scripts: groups.map(({ target, shown }) => ({
			...objectData(target, address),
			matchCount: counts.get(target)!,
			matches: shown,
		})),
		totalMatches: matches.size(),
		scriptsSearched,
		scriptsMatched: counts.size(),
		truncated: index < allowed.size() || allowed.size() < matches.size(),
		nextSkip: index < allowed.size() ? index : undefined,
	};
}
