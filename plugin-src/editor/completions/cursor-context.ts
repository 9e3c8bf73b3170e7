import { tokenize } from "../../luau/lexer";

/** The text before and after the position where a completion goes. */
export interface CursorContext {
	readonly before: string;
	readonly after: string;
}

export function firstLine(text: string): string {
	return text.match("^[^\n]*")[0] as string;
}

/** The longest suffix whose bytes all match `byteClass`. A pattern ending in `$` would take quadratic time. */
export function trailing(text: string, byteClass: string): string {
	return (text.reverse().match(`^${byteClass}*`)[0] as string).reverse();
}

export function lastLine(text: string): string {
	return trailing(text, "[^\n]");
}

export function indentOf(line: string): string {
	return line.match("^[ \t]*")[0] as string;
}

export function trimEnd(text: string): string {
	return text.sub(1, text.size() - trailing(text, "%s").size());
}

export function trim(text: string): string {
	return trimEnd(text).gsub("^%s+", "")[0];
}

export function startsWith(text: string, start: string): boolean {
	return text.sub(1, start.size()) === start;
}

/** "open" if the text ends inside a long comment, "last" if its last line ends with a comment, or else undefined. */
export function commentAtEnd(text: string, pause?: () => void): "open" | "last" | undefined {
	const token = tokenize(text, pause).pop();
	if (token?.kind !== "comment") return undefined;
	if (token.unfinished) return "open";
	return text.find("\n", token.start + token.text.size(), true)[0] === undefined ? "last" : undefined;
}
