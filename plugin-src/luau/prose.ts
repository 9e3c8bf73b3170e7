import { splitLines } from "../std/text";
import { tokenize } from "./lexer";

/** Names that act as keywords, and so may stand before another name. */
const LEADING_NAMES = new Set(["type", "export", "const", "continue", "read", "write"]);

/** The first line that `before` lacks and that reads as a sentence: it has two names side by side, as code does not. */
export function findProse(source: string, before: string): number | undefined {
	const oldLines = new Set(splitLines(before));
	const lines = splitLines(source);
	const tokens = tokenize(source);
	return tokens.find((token, index) => {
		if (index === 0 || token.kind !== "name") return false;
		const previous = tokens[index - 1];
		if (previous.kind !== "name" || previous.line !== token.line || LEADING_NAMES.has(previous.text)) return false;
		return !oldLines.has(lines[token.line - 1]);
	})?.line;
}
