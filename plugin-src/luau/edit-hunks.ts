import { malformed, quoteLine, type BlocksResult, type EditBlock, type HeadingTest } from "./edit-blocks";
import { isBlank, withoutBlankEdges } from "./edit-lines";
import { parse } from "./parser";

const FILE_NAMES = ["^%+%+%+ ", "^%*%*%* Update File:"];
const HEADERS = [...FILE_NAMES, "^%-%-%- ", "^diff ", "^index ", "^Index: ", "^===+$", "^%*%*%* Begin Patch", "^```"];
const NOTES = ["^\\ No newline", "^%*%*%* End ", "^```%s*$"];

function fitsAny(line: string, patterns: readonly string[]): boolean {
	return patterns.some((pattern) => line.find(pattern)[0] !== undefined);
}

/** Whether the line begins a hunk or a patch. No line of Luau begins like that. */
export function isDiffMarker(line: string): boolean {
	return line.sub(1, 2) === "@@" || line.sub(1, 15) === "*** Begin Patch";
}

/** What the lines do, if they are a diff that has no @@ line: each has a sign or a space, and they are not Luau. */
export function bareDiffKind(lines: readonly string[]): "adds" | "only-deletes" | undefined {
	if (!lines.every((line) => line === "" || line.find("^[-+ ]")[0] !== undefined)) return undefined;
	if (lines.some((line) => line.sub(1, 1) === "+")) return "adds";
	const deletes = lines.some((line) => line.find("^%-[^-]")[0] !== undefined);
	return deletes && !parse(lines.join("\n")).ok ? "only-deletes" : undefined;
}

/** Reads a unified diff as one block for each hunk. Models miscount lines, so its line numbers are not used. */
export function readHunks(lines: readonly string[], isHeading?: HeadingTest): BlocksResult {
	const body = withoutBlankEdges(lines);
	const namesFile = body.some((line) => fitsAny(line, FILE_NAMES));
	const hasHeaders = namesFile || body.some(isDiffMarker);
	// A line with a margin is part of a hunk, even if it holds only the script's name.
	const isHeader = (line: string) =>
		fitsAny(line, HEADERS) || isBlank(line) || (!fitsAny(line, ["^[-+%s]"]) && isHeading?.(line) === true);
	while (hasHeaders && !body.isEmpty() && isHeader(body[0])) body.shift();

	const hunks: EditBlock[] = [];
	const startHunk = () => hunks.push({ search: [], replacement: [], isWholeLines: true });
	startHunk();
	for (const line of body) {
		const sign = line.sub(1, 1);
		const { search, replacement } = hunks[hunks.size() - 1];
		if (line.sub(1, 2) === "@@") startHunk();
		else if (fitsAny(line, FILE_NAMES)) return malformed("The diff names a second file. An edit is for one script.");
		else if (sign === "-") search.push(line.sub(2));
		else if (sign === "+") replacement.push(line.sub(2));
		else if (sign === " " || sign === "" || sign === "\t") {
			// A line that begins with a tab is context whose leading space was left out.
			const context = sign === " " ? line.sub(2) : line;
			search.push(context);
			replacement.push(context);
		} else if (!fitsAny(line, NOTES)) {
			return malformed(`This line of the diff begins with none of +, - and a space: ${quoteLine(line)}.`);
		}
	}
	const blocks = hunks.filter(({ search, replacement }) => search.join("\n") !== replacement.join("\n"));
	return blocks.isEmpty() ? malformed("The diff changes no line.") : { ok: true, blocks };
}
