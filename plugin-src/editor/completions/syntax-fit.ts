import { findSyntaxProblem } from "../../checks/syntax";
import { firstLine, trimEnd, type CursorContext } from "./cursor-context";
import { nestingOf } from "./nesting";

/** How far back to look for a line from which the code is sound, when there is an error above the cursor. */
const MAX_LINES_BACK = 15;

type Pause = (() => void) | undefined;

function problemOnceClosed(source: string, pause: Pause) {
	const [code] = trimEnd(source).gsub(",$", "");
	return findSyntaxProblem(`${code}\n${nestingOf(code, pause).closing}`, pause);
}

/** Whether the text, with the rest of its line, goes on correctly from what is before it. */
function continuesWell({ before, after }: CursorContext, text: string, pause: Pause): boolean {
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
 * The first candidate with which the script compiles. Where the script is unfinished anyway, the first that is sound
 * in itself and leaves no more blocks and brackets unmatched than there were.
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
		(text) => nestingOf(before + text + after, pause).faults <= faults && continuesWell(around, text, pause),
	);
}
