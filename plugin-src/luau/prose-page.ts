// Prose that is kept in a script: typed in as it is, or inside a long string or comment.
import { splitLines } from "../std/text";
import { trim, trimEnd } from "../std/trim";
import { hasEditBlocks } from "./edits";
import { tokenize, type Token } from "./lexer";
import { parse } from "./parser";

/** Lines that no Markdown has: the start of a SEARCH block, a diff's `@@`, and a diff's added line. */
const EDIT_MARKERS = ["^%s*<<<<", "^%s*%-%-%-+ SEARCH", "^@@", "^%+[^%s+]"];

export interface ProsePage {
	readonly lines: readonly string[];
	/** The script's text with these lines as its prose. All else stays, and a script that compiled still does. */
	readonly withLines: (lines: readonly string[]) => string;
}

/** Puts the text in long brackets that nothing in it can close. */
function bracketed(text: string, minLevel = ""): string {
	let level = minLevel;
	while (text.find(`]${level}]`, 1, true)[0] !== undefined) level += "=";
	return `[${level}[${text}]${level}]`;
}

function joined(lines: readonly string[]): string {
	return lines.map((line) => `${line}\n`).join("");
}

function longOpener({ kind, text }: Token): string | undefined {
	return kind === "string" || kind === "comment" ? (text.match("^%-?%-?%[=*%[")[0] as string | undefined) : undefined;
}

function pageInside(source: string, token: Token): ProsePage {
	const opener = longOpener(token)!;
	const [dashes, level] = opener.match("^(%-*)%[(=*)") as LuaTuple<[string, string]>;
	const inner = token.text.sub(opener.size() + 1, -level.size() - 3);
	const lead = inner.sub(1, 1) === "\n" ? "\n" : "";
	// Many people close a long comment with "--]]". Those dashes are no part of the prose.
	const ending = (inner.match("\n([ \t]*%-?%-?)$")[0] as string | undefined) ?? "";
	const [head, tail] = [source.sub(1, token.start - 1), source.sub(token.start + token.text.size())];
	return {
		lines: splitLines(inner.sub(lead.size() + 1, -ending.size() - 1)),
		withLines: (lines) => head + dashes + bracketed(lead + joined(lines) + ending, level) + tail,
	};
}

/**
 * Finds the prose. In Luau it is the long string or comment that holds `sign`, or else the longest. Luau with neither
 * gets a comment at its end, and a blank script becomes a module that returns its prose.
 */
export function readProsePage(source: string, pause: () => void, sign?: string): ProsePage {
	if (trim(source) === "")
		return { lines: [], withLines: (lines) => `return ${bracketed(`\n${joined(lines)}`, "=")}\n` };
	if (!parse(source, pause).ok) return { lines: splitLines(source), withLines: joined };
	const long = tokenize(source, pause).filter((token) => longOpener(token) !== undefined);
	const signed = sign === undefined ? undefined : long.find(({ text }) => text.find(sign, 1, true)[0] !== undefined);
	const holder = signed ?? long.sort((a, b) => a.text.size() < b.text.size()).pop();
	if (holder !== undefined) return pageInside(source, holder);
	return { lines: [], withLines: (lines) => `${trimEnd(source)}\n\n--${bracketed(`\n${joined(lines)}`)}\n` };
}

/** Like `hasEditBlocks`, for an edit of prose, where a Markdown list or rule would pass for a diff. */
export function hasProseEditBlocks(text: string): boolean {
	const isMarker = (line: string) => EDIT_MARKERS.some((marker) => line.find(marker)[0] !== undefined);
	return splitLines(text).some(isMarker) && hasEditBlocks(text);
}
