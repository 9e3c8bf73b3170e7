import { diffLines } from "../../luau/diff";
import { trim } from "../../std/trim";
import { shortened } from "../../std/wording";

const LINES_SHOWN = 4;
const LINE_BYTES = 200;
/** Blank lines, headings and the brackets around the prose. */
const FRAMING = ["^$", "^#+ ", "^return %[=*%[$", "^%-%-%[=*%[$", "^%]=*%]$"];

/** What a write adds to the team's rules and takes from them, for the question's card. The sheet has the whole diff. */
export function previewRules(before: string, after: string): string[] {
	const changed = diffLines(before, after).filter(({ kind }) => kind !== "same");
	const worded = changed.filter(({ text }) => !FRAMING.some((pattern) => trim(text).find(pattern)[0] !== undefined));
	const lines = worded
		.move(0, LINES_SHOWN - 1, 0, [] as typeof worded)
		.map(
			({ kind, text }) =>
				`${kind === "added" ? "Adds" : "Removes"}: ${shortened(trim(text).gsub("^%- ", "")[0], LINE_BYTES)}`,
		);
	return worded.size() > LINES_SHOWN ? [...lines, `And ${worded.size() - LINES_SHOWN} more.`] : lines;
}
