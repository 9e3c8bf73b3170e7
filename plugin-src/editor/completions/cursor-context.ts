import { tokenize } from "../../luau/lexer";
import { trailing } from "../../std/trim";

/** The text before and after the position where a completion goes. */
export interface CursorContext {
	readonly before: string;
	readonly after: string;
}

export function firstLine(text: string): string {
	return text.match("^[^\n]*")[0] as string;
}

export function lastLine(text: string): string {
	return trailing(text, "[^\n]");
}

export function indentOf(line: string): string {
	return line.match("^[ \t]*")[0] as string;
}

/** "open" if the text ends inside a long comment, "last" if its last line ends with a comment, or else undefined. */
export function commentAtEnd(text: string, pause?: () => void): "open" | "last" | undefined {
	const token = tokenize(text, pause).pop();
	if (token?.kind !== "comment") return undefined;
	if (token.unfinished) return "open";
	return text.find("\n", token.start + token.text.size(), true)[0] === undefined ? "last" : undefined;
}
