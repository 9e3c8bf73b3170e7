import { tokenize } from "../../luau/lexer";
import { indentOf } from "./cursor-context";

/** How many spaces make a level in these lines. */
function spacesPerLevel(lines: readonly string[]): number {
	const widths = lines.map((line) => ((line.match("^( *)%S")[0] as string | undefined) ?? "").size());
	return [4, 3, 2].find((step) => widths.every((width) => width % step === 0)) ?? 4;
}

/** Returns a function that counts the levels by which one of these lines is indented. */
export function levelCounter(lines: readonly string[]): (line: string) => number {
	const step = spacesPerLevel(lines);
	return (line) => {
		const [spaces, tabs] = indentOf(line).gsub("\t", "");
		return tabs + math.floor(spaces.size() / step);
	};
}

/** The text of one indentation level in this script. The default is a tab, as in Studio. */
export function indentUnit(source: string): string {
	const [indent] = source.match("\n([ \t]+)%S");
	return indent === undefined || (indent as string).sub(1, 1) === "\t"
		? "\t"
		: " ".rep(spacesPerLevel(source.split("\n")));
}

/** The indexes of the lines that begin inside a string, where white space is content. */
function linesInStrings(lines: readonly string[]): Set<number> {
	const inside = new Set<number>();
	for (const { kind, text, line } of tokenize(lines.join("\n"))) {
		if (kind === "string") for (const index of $range(line, line + text.gsub("\n", "")[1] - 1)) inside.add(index);
	}
	return inside;
}

/** Re-indents the lines so that the first is at `level`. The first line is returned without its indentation. */
export function reindent(lines: readonly string[], level: number, unit: string): string {
	const inStrings = linesInStrings(lines);
	const code = lines.filter((line, index) => !inStrings.has(index) && line.find("%S")[0] !== undefined);
	const levelOf = levelCounter(code);
	const firstLevel = levelOf(lines[0]);
	// Some models leave out only the first line's indentation.
	const isInPlace = firstLevel === 0 && code.every((line, index) => index === 0 || levelOf(line) >= level);
	const shift = isInPlace ? 0 : level - firstLevel;
	return lines
		.map((line, index) => {
			if (inStrings.has(index)) return line;
			const text = line.sub(indentOf(line).size() + 1);
			return index === 0 || text === "" ? text : unit.rep(math.max(0, levelOf(line) + shift)) + text;
		})
		.join("\n");
}
