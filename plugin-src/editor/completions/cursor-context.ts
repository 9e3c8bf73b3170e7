import { tokenize } from "../../luau/lexer";

/** The text on either side of the place where a completion goes. */
export interface CursorContext {
	readonly before: string;
	readonly after: string;
}

export function firstLine(text: string): string {
	return text.match("^[^\n]*")[0] as string;
}

/** The end of the text that consists of one class of bytes. A pattern ending in `$` would take quadratic time. */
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

/** Whether the text stops inside a long comment, or on a line that ends with a comment. */
export function commentAtEnd(text: string, pause?: () => void): "open" | "last" | undefined {
	const token = tokenize(text, pause).pop();
	if (token?.kind !== "comment") return undefined;
	if (token.unfinished) return "open";
	return text.find("\n", token.start + token.text.size(), true)[0] === undefined ? "last" : undefined;
}
