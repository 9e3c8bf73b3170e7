import { startsWith } from "../../std/text";
import { trailing, trim, trimEnd } from "../../std/trim";
import { firstLine, indentOf } from "./cursor-context";

const WORD_BYTE = "[%w_]";
/** No reply is long enough to repeat more than this. */
const MAX_BYTES_REPEATED = 4000;

const isWord = (byte: string) => byte.find(WORD_BYTE)[0] !== undefined;

/** The reply's lines, without those that repeat the lines above the cursor's. */
export function withoutLinesAbove(lines: readonly string[], before: string): string[] {
	const above = before.sub(-MAX_BYTES_REPEATED).split("\n");
	above.pop();
	const known = above.map(trim).filter((line) => line !== "");
	const seen: string[] = [];
	let repeated = 0;
	lines.forEach((line, index) => {
		if (trim(line) === "") return;
		const offset = known.size() - seen.push(trim(line));
		// A lone `end` does not count as a repeat, since it usually closes a different block.
		if (offset >= 0 && seen.every((text, at) => text === known[offset + at]) && seen.some((text) => text !== "end"))
			repeated = index + 1;
	});
	return lines.filter((_, index) => index >= repeated);
}

/** If `text` starts with `piece`, ignoring white space, the position where that match ends. */
function endOfRepeat(piece: string, text: string): number | undefined {
	let position = 0;
	for (const [byte] of piece.gmatch("%S")) {
		position = text.find("%S", position + 1)[0] ?? text.size() + 1;
		if (text.sub(position, position) !== byte) return undefined;
	}
	return position;
}

/** How many bytes at the start of the code repeat the end of what was typed on the line. */
export function repeatedStart(code: string, typed: string): number {
	const line = firstLine(code);
	for (const from of $range(math.max(1, typed.size() - MAX_BYTES_REPEATED), typed.size())) {
		const first = typed.sub(from, from);
		if (first !== line.sub(1, 1) || (from > 1 && isWord(first) && isWord(typed.sub(from - 1, from - 1)))) continue;
		const last = endOfRepeat(typed.sub(from), line);
		if (last !== undefined) return trailing(typed, "%s") === "" ? last : last + indentOf(line.sub(last + 1)).size();
	}
	return 0;
}

/** Whether `after` starts with `piece`, ignoring white space, and the match does not end in the middle of a word. */
function follows(piece: string, after: string): boolean {
	const last = endOfRepeat(piece, after);
	return last !== undefined && !(isWord(after.sub(last, last)) && isWord(after.sub(last + 1, last + 1)));
}

/** Versions of the text with a suffix removed that `after` already starts with, shortest first, then the whole text. */
export function withoutOverlaps(text: string, after: string): string[] {
	const [gap, first] = after.match("^(%s*)(%S?)") as LuaTuple<[string, string]>;
	const isOnLaterLine = gap.find("\n", 1, true)[0] !== undefined;
	const versions: string[] = [];
	for (const from of $range(1, text.size())) {
		if (first === "" || text.sub(from, from) !== first) continue;
		const kept = text.sub(1, from - 1);
		const startsLine = trim(kept) === "" || trailing(kept, "%s").find("\n", 1, true)[0] !== undefined;
		if ((isOnLaterLine && !startsLine) || !follows(text.sub(from), after)) continue;
		versions.push(startsWith(after, first) && trim(kept) !== "" ? kept : trimEnd(kept));
	}
	return [...versions, text];
}
