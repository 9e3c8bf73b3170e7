import type { Pacer } from "../../std/pacer";
import type { Source } from "./code-index";
import type { Piece } from "./indexed-text";

const MAX_PIECES = 8;
const MAX_PATH_BYTES = 300;
/** What follows a script's name, the surest first: an error, a stack, a sentence, and the mark after a line of Output. */
const POSITIONS = ["():(%d+): ", "()', Line (%d+)", "()`?,? [Ll]ine (%d+)", "():(%d+)"];

/** A name's last word, by which it is looked up. */
function keyOf(name: string): string {
	return name.reverse().match("^[^%w_]*[%w_]*")[0] as string;
}

/** How many names at the end of `path` agree with a script and its ancestors. A copy that ran has another start. */
function agreement(path: string, target: Instance | undefined): number {
	if (target === undefined || path.sub(-target.Name.size()) !== target.Name) return 0;
	const rest = path.sub(1, -target.Name.size() - 1);
	return 1 + (rest.sub(-1) === "." ? agreement(rest.sub(1, -2), target.Parent) : 0);
}

/** The pieces at the lines that an error, its stack or a sentence names. Yields. */
export function piecesInStack(text: string, sources: readonly Source[], pace: Pacer): Piece[] {
	const positions: { readonly path: string; readonly line: number }[] = [];
	const named = new Map<string, { readonly source: Source; readonly target: Instance }[]>();
	for (const pattern of POSITIONS) {
		for (const [start, digits] of text.gmatch(pattern) as IterableFunction<LuaTuple<[number, string]>>) {
			pace();
			const path = text.sub(math.max(start - MAX_PATH_BYTES, 1), start - 1);
			positions.push({ path, line: tonumber(digits)! });
			named.set(keyOf(path), []);
		}
	}
	for (const source of positions.isEmpty() ? [] : sources) {
		pace();
		for (const target of source.scripts) named.get(keyOf(target.Name))?.push({ source, target });
	}

	const pieces: Piece[] = [];
	for (const { path, line } of positions) {
		let best: { source?: Source; count: number } = { count: 0 };
		for (const { source, target } of named.get(keyOf(path))!) {
			pace();
			const count = source.lineCount < line ? 0 : agreement(path, target);
			if (count > best.count) best = { source, count };
		}
		const piece = best.source?.pieces.find(({ lastLine }) => lastLine >= line);
		if (piece !== undefined && !pieces.includes(piece) && pieces.push(piece) === MAX_PIECES) break;
	}
	return pieces;
}
