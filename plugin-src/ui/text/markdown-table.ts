import { trim } from "./trim";

/** Stands in for an escaped bar while a row is split. Drawable text has no control characters. */
const ESCAPED_BAR = "\x01";

/** The cells of one line of a table. The bars at its ends are optional. */
export function cellsOf(line: string): string[] {
	const [inner] = trim(line).gsub("\\|", ESCAPED_BAR)[0].gsub("^|", "")[0].gsub("|$", "");
	return inner.split("|").map((cell) => trim(cell).gsub(ESCAPED_BAR, "|")[0].gsub("<br ?/?>", "\n")[0]);
}

/** Whether `line` is the row of dashes that makes `header` the head of a table. */
export function isTableRule(line: string, header: string): boolean {
	if (line.find("|", 1, true)[0] === undefined || line.find("[^-:| ]")[0] !== undefined) return false;
	const cells = cellsOf(line);
	return cells.size() === cellsOf(header).size() && cells.every((cell) => cell.find("^:?%-+:?$")[0] !== undefined);
}
