import { describeSyntaxProblem, findSyntaxProblem } from "../../checks/syntax";
import { hasEditBlocks } from "../../luau/edits";
import { findPlaceholder } from "../../luau/placeholder";
import type { Action } from "../../protocol/actions";

/** Returns why this source must be rejected, if it must. A syntax error is allowed if the script already had one. */
export function checkSource(source: string, before?: string): string | undefined {
	const problem = findSyntaxProblem(source);
	if (problem !== undefined && (before === undefined || findSyntaxProblem(before) === undefined)) {
		return describeSyntaxProblem(source, problem);
	}
	const placeholder = findPlaceholder(source, before);
	if (placeholder === undefined) return undefined;
	return `Line ${placeholder.line} stands in for code that was left out: ${placeholder.text}\nWrite the code in full.`;
}

export function checkNewSource(source: string): string | undefined {
	if (hasEditBlocks(source)) return "SEARCH/REPLACE blocks are for edit_script. New code is written whole.";
	return checkSource(source);
}

/** Checks an action's code before the action runs. These errors do not depend on the state of the place. */
export function checkAhead(action: Action): string | undefined {
	if (action.type === "create_script" || action.type === "create_gui") return checkNewSource(action.source);
	return action.type === "run_code" || action.type === "probe" ? checkNewSource(action.code) : undefined;
}
