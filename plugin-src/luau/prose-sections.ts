// The sections of a page of Markdown, as lists of lines.
import { trim } from "../std/trim";

/** The heading under which remembered notes go. */
export const NOTES_HEADING = "## Notes";

/** For each line, whether it begins a section. A `#` inside a code fence does not. */
export function findHeadings(lines: readonly string[]): boolean[] {
	let isInFence = false;
	return lines.map((line) => {
		if (line.find("^%s*```")[0] !== undefined) isInFence = !isInFence;
		return !isInFence && line.find("^%s*#+ ")[0] !== undefined;
	});
}

/** The index of the heading, or -1. */
export function findSection(lines: readonly string[], heading: string): number {
	const isHeading = findHeadings(lines);
	return lines.findIndex((line, index) => isHeading[index] && trim(line).lower() === heading.lower());
}

/** The index after the last line of text in the section whose heading is at `start`. */
export function endOfSection(lines: readonly string[], start: number): number {
	const following = findHeadings(lines).indexOf(true, start + 1);
	let index = following < 0 ? lines.size() : following;
	while (trim(lines[index - 1]) === "") index--;
	return index;
}

/** Inserts lines at `index`, set off from their neighbours by blank lines. */
export function insertParagraph(lines: string[], index: number, added: readonly string[]): void {
	const isFilled = (at: number) => trim(lines[at] ?? "") !== "";
	const spaced = [...(isFilled(index - 1) ? [""] : []), ...added, ...(isFilled(index) ? [""] : [])];
	spaced.forEach((line, offset) => lines.insert(index + offset, line));
}

/** Adds lines at the end of a section. If the page lacks that section, it is begun at `newAt`. */
export function addToSection(lines: string[], heading: string, added: readonly string[], newAt = lines.size()): void {
	const start = findSection(lines, heading);
	if (start < 0) return insertParagraph(lines, newAt, [heading, ...added]);
	const index = endOfSection(lines, start);
	added.forEach((line, offset) => lines.insert(index + offset, line));
}
