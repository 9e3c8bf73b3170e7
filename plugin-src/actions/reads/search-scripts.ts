import type { ActionOf } from "../../protocol/actions";
import type { Pacer } from "../../std/pacer";
import { attempt, fail, ok, type Result } from "../../std/result";
import { splitLines, toLf } from "../../std/text";
import { trim } from "../../std/trim";
import { createAddresser } from "../../studio/place/address";
import { readText, type AnyScript } from "../../studio/place/script-text";
import type { ActionContext, Reading } from "../handler";
import { scriptsInScope } from "../targets";
import { page } from "./page";
import { excerpt, searchData, type Match } from "./script-match";

type Search = ActionOf<"search_scripts">;

function looksLikePattern(text: string): boolean {
	const signs = ["\\", "%.[*+]", "%%%a", "^%^", "%$$", "%[.-%-.-%]", "^%(", "^[^(]*%)$"];
	return signs.some((sign) => text.find(sign)[0] !== undefined);
}

/** Models write alternatives as `a|b`, `a | b` and `a\|b`. */
function needlesOf(action: Search): string[] {
	const text = action.caseSensitive === true ? toLf(action.text) : toLf(action.text).lower();
	if (action.syntax !== undefined) return text === "" ? [] : [text];
	const parts = text.gsub("\\|", "|")[0].split("|");
	const needles = parts.size() === 1 ? parts : parts.map(trim);
	return needles.filter((needle) => needle.find("%S")[0] !== undefined);
}

/** Adds a match for each line on which a needle starts, and removes the needles that were found from `unfound`. */
function search(
	target: AnyScript,
	needles: readonly string[],
	isCaseSensitive: boolean,
	unfound: Set<string>,
	matches: Match[],
	pace: Pacer,
): void {
	const text = readText(target);
	const haystack = isCaseSensitive ? text : text.lower();
	const find = (needle: string, from: number) => haystack.find(needle, from, true)[0] ?? math.huge;
	const positions = needles.map((needle) => find(needle, 1));
	if (positions.every((position) => position === math.huge)) return;
	needles.forEach((needle, index) => {
		if (positions[index] < math.huge) unfound.delete(needle);
	});
	let start = 1;
	const lines = splitLines(text);
	lines.forEach((line, index) => {
		pace();
		const following = start + line.size() + 1;
		const first = positions.reduce((least, position) => math.min(least, position));
		if (first < following) matches.push({ target, lines, lineNumber: index + 1, column: first - start + 1 });
		needles.forEach((needle, which) => {
			if (positions[which] < following) positions[which] = find(needle, following);
		});
		start = following;
	});
}

/** `%S` and `%s` are opposites, so a letter after `%` keeps its case. */
function lowerPattern(pattern: string): string {
	return pattern.gsub("%%?.", (piece) => (piece.size() === 2 ? piece : piece.lower()))[0];
}

/** Matches line by line, so that `^` and `$` work as in grep. Returns the error if the pattern is invalid. */
function searchByPattern(target: AnyScript, action: Search, matches: Match[], pace: Pacer): string | undefined {
	const isCaseSensitive = action.caseSensitive === true;
	const pattern = isCaseSensitive ? action.text : lowerPattern(action.text);
	const lines = splitLines(readText(target));
	for (const lineNumber of $range(1, lines.size())) {
		pace();
		const line = isCaseSensitive ? lines[lineNumber - 1] : lines[lineNumber - 1].lower();
		const column = attempt(() => line.find(pattern)[0]);
		if (!column.ok) return column.error;
		if (column.value !== undefined) matches.push({ target, lines, lineNumber, column: column.value });
	}
	return undefined;
}

export function searchScripts(action: Search, { pace }: ActionContext): Result<Reading> {
	const needles = needlesOf(action);
	if (needles.isEmpty()) return fail("text is empty. Say what to look for.");
	const scope = scriptsInScope(action.path, pace);
	if (!scope.ok) return scope;
	const scripts = scope.value.filter(
		(target) => action.className === undefined || target.ClassName === action.className,
	);
	const matches: Match[] = [];
	const unfound = new Set(needles);
	for (const target of scripts) {
		pace();
		if (action.syntax === "pattern") {
			const fault = searchByPattern(target, action, matches, pace);
			if (fault !== undefined) return fail(`The pattern is not a Lua pattern: ${fault}.`);
		} else search(target, needles, action.caseSensitive === true, unfound, matches, pace);
	}

	const isMisread = action.syntax === undefined && [...unfound].some(looksLikePattern);
	const hint = isMisread ? " Patterns are not supported: the text is matched as it is." : "";
	const heading = `${matches.size()} matching lines in ${scripts.size()} scripts searched.${hint}`;
	const address = createAddresser(pace);
	const row = ({ target, lines, lineNumber, column }: Match) =>
		`${address(target)}:${lineNumber}: ${excerpt(lines[lineNumber - 1], column)}`;
	return ok({
		...page(heading, matches, action.skip, row),
		data: () => searchData(matches, action, scripts.size(), address),
	});
}
