import { splitLines, toValidUtf8, truncate } from "../std/text";

/** One SEARCH/REPLACE block, as lines. */
export interface EditBlock {
	readonly search: string[];
	readonly replacement: string[];
}

type BlocksResult = { ok: true; blocks: EditBlock[] } | { ok: false; error: string };

const OPENER = "^%s*(<<<<<+)%s*SEARCH%s*$";
const DIVIDER = "^%s*(=====+)%s*$";
const CLOSER = "^%s*(>>>>>+)%s*REPLACE%s*$";
const DEFAULT_MARKER_LENGTH = 7;
const FORMAT =
	"Write each block as: a line <<<<<<< SEARCH, the old lines, a line =======, the new lines, a line >>>>>>> REPLACE.";

function markerLength(line: string, pattern: string): number | undefined {
	return (line.match(pattern)[0] as string | undefined)?.size();
}

/** Whether the line opens or closes a block. A ======= line does not count, since comments often contain one. */
export function isBlockMarker(line: string): boolean {
	return markerLength(line, OPENER) !== undefined || markerLength(line, CLOSER) !== undefined;
}

function malformed(problem: string): BlocksResult {
	return { ok: false, error: `${problem} ${FORMAT}` };
}

/** Splits text into its blocks. Nothing but blank lines may stand between them. */
export function readEditBlocks(text: string): BlocksResult {
	const blocks: EditBlock[] = [];
	let section: "outside" | "search" | "replacement" = "outside";
	let openerLength = 0;
	let block: EditBlock = { search: [], replacement: [] };
	for (const line of splitLines(text)) {
		const name = `Block ${blocks.size() + 1}`;
		const opener = markerLength(line, OPENER);
		const divider = markerLength(line, DIVIDER);
		if (section === "outside") {
			if (opener !== undefined) {
				section = "search";
				openerLength = opener;
				block = { search: [], replacement: [] };
			} else if (line.find("%S")[0] !== undefined) {
				const where = blocks.isEmpty() ? "before the first block" : `after block ${blocks.size()}`;
				return malformed(`There is text outside the blocks, ${where}: "${toValidUtf8(truncate(line, 80))}".`);
			}
		} else if (opener !== undefined) {
			return malformed(`${name} has no >>>>>>> REPLACE line before the next block begins.`);
		} else if (divider === openerLength || divider === DEFAULT_MARKER_LENGTH) {
			if (section === "replacement") {
				return malformed(`${name} has more than one ======= line. If the script needs one, send its whole source.`);
			}
			section = "replacement";
		} else if (markerLength(line, CLOSER) !== undefined) {
			if (section === "search") return malformed(`${name} has no ======= line.`);
			blocks.push(block);
			section = "outside";
		} else {
			block[section].push(line);
		}
	}
	if (section !== "outside") return malformed(`Block ${blocks.size() + 1} has no >>>>>>> REPLACE line.`);
	return blocks.isEmpty() ? malformed("There is no block.") : { ok: true, blocks };
}
