import { findSymbols, lastWordOf, plainName, symbolsOf, type ScriptSymbol } from "../../luau/symbols";
import type { Pacer } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { nearest, splitLines } from "../../std/text";

const MAX_LISTED = 12;
const MAX_COMMENT_LINES = 30;

function list(symbols: readonly ScriptSymbol[]): string {
	const listed = symbols
		.filter((_, index) => index < MAX_LISTED)
		.map(({ name, firstLine, lastLine }) => `${name} (lines ${firstLine}-${lastLine})`);
	return listed.join(", ") + (symbols.size() > MAX_LISTED ? ` and ${symbols.size() - MAX_LISTED} more` : "");
}

function describeMiss(symbols: readonly ScriptSymbol[], symbol: string): string {
	const named = symbols.filter(({ name }) => name !== undefined);
	const words = named.map(({ name }) => lastWordOf(name!));
	const near = nearest(lastWordOf(plainName(symbol)), words, 3);
	const offered = near.isEmpty() ? named : named.filter((_, index) => near.includes(words[index]));
	const advice = offered.isEmpty() ? "" : ` ${near.isEmpty() ? "It has" : "Nearest:"} ${list(offered)}.`;
	return `has no function or table named "${symbol}".${advice}`;
}

/** The first line of the comment that stands right above a line, or else that line. */
function startOfComment(lines: readonly string[], line: number): number {
	let first = line;
	let isInLongComment = false;
	for (const above of $range(line - 1, math.max(line - MAX_COMMENT_LINES, 1), -1)) {
		const text = lines[above - 1];
		if (isInLongComment) isInLongComment = text.find("^%s*%-%-%[=*%[")[0] === undefined;
		else if (text.find("^[%s-]*%]=*%][%s-]*$")[0] !== undefined) isInLongComment = true;
		else if (text.find("^%s*%-%-")[0] === undefined) break;
		if (!isInLongComment) first = above;
	}
	return first;
}

/**
 * The lines of a function or a table, with the comment above it. A `startLine` inside it picks it from others of its
 * name, and goes on from there. An error is worded to follow the script's address.
 */
export function rangeOfSymbol(
	text: string,
	symbol: string,
	startLine: number | undefined,
	pace: Pacer,
): Result<{ startLine: number; endLine: number }> {
	const symbols = symbolsOf(text, pace);
	const found = findSymbols(symbols, symbol);
	if (found.isEmpty()) return fail(describeMiss(symbols, symbol));
	const line = startLine ?? 0;
	const picked = found.filter(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine).pop();
	if (picked === undefined && found.size() > 1)
		return fail(`has several named "${symbol}": ${list(found)}. Give the whole name, or its first line as startLine.`);
	const { firstLine, lastLine } = picked ?? found[0];
	const isContinued = picked !== undefined && line > firstLine;
	return ok({ startLine: isContinued ? line : startOfComment(splitLines(text), firstLine), endLine: lastLine });
}
