import { Byte } from "./syntax/bytes";

/** Bytes `first` to `last` of a script, both counted from 1 and included. */
export interface Range {
	readonly first: number;
	readonly last: number;
}

export function isBlank(text: string): boolean {
	return text.find("%S")[0] === undefined;
}

export function indentOf(line: string): string {
	return line.match("^[ \t]*")[0] as string;
}

/** The first byte of the line that holds a byte, looking no further back than `earliest`. */
export function lineStart(text: string, position: number, earliest = 1): number {
	let first = position;
	while (first > earliest && text.byte(first - 1)[0] !== Byte.Newline) first--;
	return first;
}

/** The last byte of the line that holds a byte, not counting its line end. */
export function lineEnd(text: string, position: number): number {
	return (text.find("\n", position, true)[0] ?? text.size() + 1) - 1;
}

/** The number of the line that holds a byte. */
export function lineAt(text: string, position: number): number {
	return text.sub(1, position - 1).gsub("\n", "")[1] + 1;
}

/** The whole lines that a range touches. */
export function linesAround(text: string, { first, last }: Range): string {
	return text.sub(lineStart(text, first), lineEnd(text, last));
}

/** Whether the lines that a range touches are also lines of `other`. */
export function sharesLines(text: string, range: Range, other: string): boolean {
	return `\n${other}\n`.find(`\n${linesAround(text, range)}\n`, 1, true)[0] !== undefined;
}

export function withoutBlankEdges(lines: readonly string[]): string[] {
	const kept = [...lines];
	while (!kept.isEmpty() && isBlank(kept[kept.size() - 1])) kept.pop();
	while (!kept.isEmpty() && isBlank(kept[0])) kept.shift();
	return kept;
}
