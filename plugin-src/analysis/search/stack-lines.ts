import type { Pacer } from "../../std/pacer";
import type { Source } from "./code-index";
import type { Piece } from "./indexed-text";

const MAX_POSITIONS = 8;
/** `Workspace.Door.Open:12`, and `Script 'Workspace.Door.Open', Line 12`. */
const POSITIONS = ["%f[^%s%z'\"(]([^%s'\"(:]+):(%d+)", "Script '([^'\n]+)', Line (%d+)"];

/** How many names at the end of a path agree with a script and its ancestors. A copy that ran has another start. */
function agreement(names: readonly string[], target: Instance): number {
	let count = 0;
	for (
		let at: Instance | undefined = target;
		at !== undefined && at.Name === names[names.size() - 1 - count];
		at = at.Parent
	)
		count++;
	return count;
}

/** The pieces at the lines that an error or its stack names. Yields. */
export function piecesInStack(text: string, sources: readonly Source[], pace: Pacer): Piece[] {
	const pieces: Piece[] = [];
	let positions = 0;
	for (const pattern of POSITIONS) {
		for (const [path, digits] of ` ${text}`.gmatch(pattern) as IterableFunction<LuaTuple<[string, string]>>) {
			if (++positions > MAX_POSITIONS) return pieces;
			const [names, line] = [path.split("."), tonumber(digits)!];
			let best: { source?: Source; count: number } = { count: 0 };
			for (const source of sources) {
				pace();
				if (source.lineCount < line) continue;
				const count = source.scripts.reduce((most, target) => math.max(most, agreement(names, target)), 0);
				if (count > best.count) best = { source, count };
			}
			const piece = best.source?.pieces.find(({ lastLine }) => lastLine >= line);
			if (piece !== undefined) pieces.push(piece);
		}
	}
	return pieces;
}
