import { splitLines, toLf, toValidUtf8, truncate } from "../../luau/text";
import type { ActionOf } from "../../protocol/actions";
import { createAddresser } from "../../studio/address";
import { fail, ok, type Result } from "../../studio/result";
import { readText, type AnyScript } from "../../studio/script-text";
import type { Pacer } from "../../studio/walk";
import type { ActionContext, Reading } from "../handler";
import { scriptsInScope } from "../targets";
import { page } from "./page";

const LINE_BYTES = 160;
const LEAD_BYTES = 60;

interface Match {
	readonly target: AnyScript;
	readonly lineNumber: number;
	readonly line: string;
	readonly column: number;
}

function looksLikePattern(text: string): boolean {
	const signs = ["\\", "%.[*+]", "%%%a", "^%^", "%$$", "%[.-%-.-%]", "^%(", "^[^(]*%)$"];
	return signs.some((sign) => text.find(sign)[0] !== undefined);
}

/** Models write alternatives as `a|b`, `a | b` and `a\|b`. */
function needlesOf(text: string): string[] {
	const parts = toLf(text).lower().gsub("\\|", "|")[0].split("|");
	const needles = parts.size() === 1 ? parts : parts.map((part) => part.match("^%s*(.-)%s*$")[0] as string);
	return needles.filter((needle) => needle.find("%S")[0] !== undefined);
}

/** Adds each line on which a needle starts, and takes the needles that it finds out of `unfound`. */
function search(
	target: AnyScript,
	needles: readonly string[],
	unfound: Set<string>,
	matches: Match[],
	pace: Pacer,
): void {
	const text = readText(target);
	const lower = text.lower();
	const find = (needle: string, from: number) => lower.find(needle, from, true)[0] ?? math.huge;
	const positions = needles.map((needle) => find(needle, 1));
	if (positions.every((position) => position === math.huge)) return;
	needles.forEach((needle, index) => {
		if (positions[index] < math.huge) unfound.delete(needle);
	});
	let start = 1;
	splitLines(text).forEach((line, index) => {
		pace();
		const following = start + line.size() + 1;
		const first = positions.reduce((least, position) => math.min(least, position));
		if (first < following) matches.push({ target, lineNumber: index + 1, line, column: first - start + 1 });
		needles.forEach((needle, which) => {
			if (positions[which] < following) positions[which] = find(needle, following);
		});
		start = following;
	});
}

/** The line, or the part of a long one around its match. */
function excerpt({ line, column }: Match): string {
	const skipped = line.size() > LINE_BYTES ? truncate(line, math.max(column - LEAD_BYTES, 0)).size() : 0;
	const [rest] = line.sub(skipped + 1).gsub("^%s+", "");
	return `${skipped > 0 ? "…" : ""}${toValidUtf8(truncate(rest, LINE_BYTES))}${rest.size() > LINE_BYTES ? "…" : ""}`;
}

export function searchScripts(action: ActionOf<"search_scripts">, { pace }: ActionContext): Result<Reading> {
	const needles = needlesOf(action.text);
	if (needles.isEmpty()) return fail("text is empty. Say what to look for.");
	const scope = scriptsInScope(action.path, pace);
	if (!scope.ok) return scope;
	const scripts = scope.value;
	const matches: Match[] = [];
	const unfound = new Set(needles);
	for (const target of scripts) {
		pace();
		search(target, needles, unfound, matches, pace);
	}

	const hint = [...unfound].some(looksLikePattern) ? " Patterns are not supported: the text is matched as it is." : "";
	const heading = `${matches.size()} matching lines in ${scripts.size()} scripts searched.${hint}`;
	const address = createAddresser(pace);
	return ok(
		page(heading, matches, action.skip, (match) => `${address(match.target)}:${match.lineNumber}: ${excerpt(match)}`),
	);
}
