// Writes what was measured into the team's rules, around whatever the team has written there.
import { readProsePage } from "../../luau/prose-page";
import { addToSection, endOfSection, findSection, insertParagraph, NOTES_HEADING } from "../../luau/prose-sections";
import { digest } from "../../std/digest";
import type { Pacer } from "../../std/pacer";
import { startsWith } from "../../std/text";
import { trim } from "../../std/trim";
import { layoutFacts } from "./folder-facts";
import { startUpFacts } from "./loader-facts";
import { dataFacts, networkFacts } from "./network-facts";
import { styleFacts } from "./style-facts";
import { surveyPlace } from "./survey";

/**
 * Begins the line that lists a checksum for each line that /init wrote. Any other line is the team's, and so is one that
 * they have reworded. A checksum without its line means that they did not want it.
 */
const RECORD = "<!-- /init updates only its own unchanged lines:";
const CHECKSUM_DIGITS = 6;

export interface Section {
	readonly heading: string;
	readonly lines: readonly string[];
}

/** The place's conventions, as Markdown. Counts are left out, so that a line stays true as the game grows. Yields. */
export function measureConventions(pace: Pacer): Section[] {
	const survey = surveyPlace(pace);
	const section = (title: string, facts: readonly string[]) => ({
		heading: `## ${title}`,
		lines: facts.map((fact) => `- ${fact}`),
	});
	return [
		section("Start-up", startUpFacts(survey)),
		section("Network", networkFacts(survey)),
		section("Saved data", dataFacts(survey)),
		section("Folders", layoutFacts(survey)),
		section("Style", styleFacts(survey)),
	];
}

function checksumOf(line: string): string {
	return digest(trim(line)).sub(-CHECKSUM_DIGITS);
}

function isRecord(line: string): boolean {
	return startsWith(trim(line), RECORD);
}

function removeIfEmpty(lines: string[], heading: string): void {
	const start = findSection(lines, heading);
	if (start < 0 || endOfSection(lines, start) > start + 1) return;
	// A heading with subheadings is not empty.
	if (lines.find((line, index) => index > start && trim(line) !== "")?.find("^%s*###")[0] !== undefined) return;
	lines.remove(start);
	if (lines[start] === "") lines.remove(start);
}

/** The text of the rules with these sections brought up to date. It is `source` itself if they are. Yields. */
export function withConventions(source: string, sections: readonly Section[], pace: Pacer): string {
	const page = readProsePage(source, pace, RECORD);
	const recorded = new Set<string>();
	for (const line of page.lines.filter(isRecord)) for (const word of line.split(" ")) recorded.add(word);
	const present = new Set(page.lines.map(trim));
	const measured = new Set<string>();
	for (const { lines } of sections) for (const line of lines) measured.add(line);
	const isOutdated = (line: string) => recorded.has(checksumOf(line)) && !measured.has(trim(line));
	const isNew = (line: string) => !recorded.has(checksumOf(line)) && !present.has(line);
	if (!page.lines.some(isOutdated) && ![...measured].some(isNew)) return source;

	const lines = page.lines.filter((line) => !isOutdated(line));
	const recordAt = lines.findIndex(isRecord);
	if (recordAt >= 0) {
		lines.remove(recordAt);
		if (lines[recordAt - 1] === "" && (lines[recordAt] ?? "") === "") lines.remove(recordAt - 1);
	}
	// Remembered notes stay last, where they are still sent if the rules have to be cut.
	const beforeNotes = () => (findSection(lines, NOTES_HEADING) < 0 ? lines.size() : findSection(lines, NOTES_HEADING));
	const checksums: string[] = [];
	for (const { heading, lines: facts } of sections) {
		pace();
		if (facts.some(isNew)) addToSection(lines, heading, facts.filter(isNew), beforeNotes());
		else if (!recorded.isEmpty()) removeIfEmpty(lines, heading);
		for (const fact of facts) if (isNew(fact) || recorded.has(checksumOf(fact))) checksums.push(checksumOf(fact));
	}
	if (!checksums.isEmpty()) insertParagraph(lines, beforeNotes(), [`${RECORD} ${checksums.join(" ")} -->`]);
	return page.withLines(lines);
}
