import { fail, ok, type Result } from "../../std/result";
import { toLf } from "../../std/text";
import { trim, trimEnd } from "../../std/trim";
import { firstLine, indentOf, lastLine, type CursorContext } from "./cursor-context";
import { indentUnit, levelCounter, reindent } from "./indentation";
import { repeatedStart, withoutLinesAbove, withoutOverlaps } from "./overlap";
import { firstThatFits } from "./syntax-fit";

const NOTHING = "The model had nothing to add here.";
/** A reply that starts with one of these words continues the cursor's line. */
const JOINING_WORDS = new Set(["then", "do", "and", "or", "else", "in"]);

/** The lines of the reply's first code fence, if that is Luau. */
function fencedLines(reply: string): string[] {
	const lines: string[] = [];
	let marker: string | undefined;
	for (const line of toLf(reply).split("\n")) {
		if (marker === undefined) {
			const [ticks, language] = trimEnd(line.lower()).match("%f[`](```+)%s*(%w*)$");
			if (ticks !== undefined && language !== "" && language !== "lua" && language !== "luau") return [];
			marker = ticks as string | undefined;
		} else if (trim(line) === marker) return lines;
		else lines.push(line);
	}
	return [];
}

/** Whether code that does not repeat the cursor's line is meant for the line below it. */
function startsBelow(typed: string, code: string): boolean {
	const [word] = code.match("^[%a_][%w_]*");
	if (word === undefined || JOINING_WORDS.has(word as string)) return false;
	return ["%)$", "%f[%w_]then$", "%f[%w_]do$", "%f[%w_]else$", "%f[%w_]end$"].some(
		(ending) => trimEnd(typed).find(ending)[0] !== undefined,
	);
}

/** What the lines add at the cursor, in the script's own indentation. */
function addition(lines: readonly string[], { before, after }: CursorContext): string {
	const line = lastLine(before);
	const typed = line.sub(indentOf(line).size() + 1);
	const unit = indentUnit(before + after);
	const level = math.floor(indentOf(line).size() / unit.size());
	const deeper = math.max(0, levelCounter(lines)(lines[0]) - level);
	if (typed === "") return unit.rep(deeper) + reindent(lines, level + deeper, unit);
	const code = reindent(lines, level, unit);
	const repeated = repeatedStart(code, typed);
	if (repeated > 0 || !startsBelow(typed, code)) return code.sub(repeated + 1);
	return `\n${unit.rep(level + deeper)}${reindent(lines, level + deeper, unit)}`;
}

/** Turns a model's reply into the text to put at the cursor, or says why there is none. */
export function insertionFrom(reply: string, around: CursorContext, pause?: () => void): Result<string> {
	const lines = withoutLinesAbove(fencedLines(reply), around.before);
	while (!lines.isEmpty() && trim(lines[0]) === "") lines.shift();
	const text = lines.isEmpty() ? "" : trimEnd(addition(lines, around));
	if (text === "") return fail(NOTHING);
	const candidates = withoutOverlaps(text, around.after);
	// In the middle of a line, the model may have written on past the line's end.
	if (trim(firstLine(around.after)) !== "" && firstLine(text) !== text && firstLine(text) !== "")
		for (const shorter of withoutOverlaps(firstLine(text), around.after)) candidates.push(shorter);
	const fitting = firstThatFits(around, candidates, pause);
	if (fitting === "" || (fitting === undefined && candidates.includes(""))) return fail(NOTHING);
	return fitting === undefined ? fail("The model's code would break the script's syntax.") : ok(fitting);
}
