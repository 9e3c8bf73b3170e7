import { findSyntaxProblem } from "../../checks/syntax";
import { trimEnd } from "../../std/trim";
import { firstLine, type CursorContext } from "./cursor-context";
import { nestingOf } from "./nesting";

/**
 * When there is an error above the cursor, how many lines to go back in search of a start from which the code parses.
 */
const MAX_LINES_BACK = 15;

type Pause = (() => void) | undefined;

function problemOnceClosed(source: string, pause: Pause) {
	const [code] = trimEnd(source).gsub(",$", "");
	return findSyntaxProblem(`${code}\n${nestingOf(code, pause).closing}`, pause);
}

/** Whether the text, with the rest of its line, is a valid continuation of the code before the cursor. */
function isValidContinuation({ before, after }: CursorContext, text: string, pause: Pause): boolean {
	const addition = text + firstLine(after);
	const problem = problemOnceClosed(before + addition, pause);
	if (problem === undefined || problemOnceClosed(before + text + after, pause) === undefined) return true;
	// The compiler stops at the first error, which may have been there already.
	const earlier = findSyntaxProblem(`${before}\n\n`, pause);
	if (earlier?.line !== problem.line || earlier.message !== problem.message) return false;
	const lines = before.split("\n");
	let tail = lines.pop() + addition;
	for (const _ of $range(1, math.min(MAX_LINES_BACK, lines.size()))) {
		if (problemOnceClosed(tail, pause) === undefined) return true;
		tail = `${lines.pop()}\n${tail}`;
	}
	return false;
}

/**
 * The first candidate with which the script compiles. If the script does not compile anyway, the first that is a valid
 * continuation and adds no unmatched blocks or brackets.
 */
export function firstThatFits(around: CursorContext, candidates: readonly string[], pause?: () => void) {
	const { before, after } = around;
	const compiles = (text: string) => {
		pause?.();
		return findSyntaxProblem(before + text + after, pause) === undefined;
	};
	const whole = candidates.find(compiles);
	if (whole !== undefined || candidates.includes("") || compiles("")) return whole;
	const { faults } = nestingOf(before + after, pause);
	return candidates.find(
		(text) => nestingOf(before + text + after, pause).faults <= faults && isValidContinuation(around, text, pause),
	);
}
