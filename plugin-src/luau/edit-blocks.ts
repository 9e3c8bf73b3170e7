import { toValidUtf8, truncate } from "../std/text";
import { isBlank } from "./edit-lines";

/** One SEARCH/REPLACE block, or one hunk of a diff, as lines. */
export interface EditBlock {
	readonly search: string[];
	readonly replacement: string[];
	/** The search may not match part of a line. */
	readonly isWholeLines?: boolean;
}

export type BlocksResult = { ok: true; blocks: EditBlock[] } | { ok: false; error: string };

/** Whether a line only names the script that is being edited. */
export type HeadingTest = (line: string) => boolean;

export const BLOCK_FORMAT =
	"Write each block as: a line <<<<<<< SEARCH, the old lines, a line =======, the new lines, a line >>>>>>> REPLACE.";

const OPENERS = ["^%s*(<<<+)%s*SEARCH>?%s*$", "^%s*(<<<+)%s*ORIGINAL%s*$"];
const CLOSERS = ["^%s*([>+][>+][>+]+)%s*REPLACE>?%s*$", "^%s*(>>>+)%s*UPDATED%s*$"];
/** These two are also Luau comments, so they are markers only in a block that is written with dashes. */
const DASH_OPENER = "^%s*(%-%-%-+)%s*SEARCH>?%s*$";
const DASH_CLOSER = "^%s*(%-%-%-+)%s*REPLACE>?%s*$";
const DIVIDER = "^%s*(===+)%s*$";
const DEFAULT_MARKER_LENGTH = 7;

function markerLength(line: string, patterns: readonly string[]): number | undefined {
	const upper = line.upper();
	for (const pattern of patterns) {
		const [marker] = upper.match(pattern);
		if (marker !== undefined) return (marker as string).size();
	}
	return undefined;
}

function isMarker(line: string, patterns: readonly string[]): boolean {
	return markerLength(line, patterns) !== undefined;
}

/** Whether the line opens or closes a block, and cannot be Luau. A ======= line is common in long comments. */
export function isBlockMarker(line: string): boolean {
	return line.find("^%s*[<>+]")[0] !== undefined && (isMarker(line, OPENERS) || isMarker(line, CLOSERS));
}

/** Whether the lines begin as a block written with dashes, and not as a script with a heading that says "Search". */
export function beginsWithDashBlock(lines: readonly string[]): boolean {
	if (lines.find((line) => !isBlank(line))?.match(DASH_OPENER)[0] === undefined) return false;
	return lines.some((line) => isMarker(line, [DIVIDER, DASH_CLOSER]));
}

export function malformed(problem: string): BlocksResult {
	return { ok: false, error: `${problem} ${BLOCK_FORMAT}` };
}

export function quoteLine(line: string): string {
	return `"${toValidUtf8(truncate(line, 80))}"`;
}

/** Splits the lines between a block's markers at its divider, or says what is wrong with them. */
function divide(body: string[], openerLength: number): EditBlock | string {
	// Some tools put a line number and a rule above the old lines.
	if (body[0]?.find("^:start_line:%s*%d+%s*$")[0] !== undefined) {
		while (body[0]?.find("^:%a+_line:")[0] !== undefined) body.shift();
		if (body[0]?.find("^%-%-%-+%s*$")[0] !== undefined) body.shift();
	}
	const rules = body.mapFiltered((line, index) => (isMarker(line, [DIVIDER]) ? index : undefined));
	const usual = rules.filter((index) =>
		[openerLength, DEFAULT_MARKER_LENGTH].includes(markerLength(body[index], [DIVIDER])!),
	);
	const dividers = usual.isEmpty() ? rules : usual;
	if (dividers.isEmpty()) return "has no ======= line.";
	if (dividers.size() > 1) return "has more than one ======= line. If the script needs one, send its whole source.";
	const [at] = dividers;
	return { search: body.move(0, at - 1, 0, []), replacement: body.move(at + 1, body.size() - 1, 0, []) };
}

/** Splits lines into their blocks. Nothing but blank lines, code fences and headings may stand between them. */
export function readEditBlocks(lines: readonly string[], isHeading?: HeadingTest): BlocksResult {
	const blocks: EditBlock[] = [];
	let open: { readonly length: number; readonly hasDashes: boolean; readonly body: string[] } | undefined;
	for (const line of lines) {
		const name = `Block ${blocks.size() + 1}`;
		if (open === undefined) {
			const length = markerLength(line, [...OPENERS, DASH_OPENER]);
			if (length !== undefined) open = { length, hasDashes: isMarker(line, [DASH_OPENER]), body: [] };
			else if (!isBlank(line) && line.find("^%s*```%a*%s*$")[0] === undefined && isHeading?.(line) !== true) {
				const where = blocks.isEmpty() ? "before the first block" : `after block ${blocks.size()}`;
				return malformed(`There is text outside the blocks, ${where}: ${quoteLine(line)}.`);
			}
		} else if (isMarker(line, OPENERS)) {
			return malformed(`${name} has no >>>>>>> REPLACE line before the next block begins.`);
		} else if (isMarker(line, CLOSERS) || (open.hasDashes && line.match(DASH_CLOSER)[0] !== undefined)) {
			const block = divide(open.body, open.length);
			if (typeIs(block, "string")) return malformed(`${name} ${block}`);
			blocks.push(block);
			open = undefined;
		} else {
			open.body.push(line);
		}
	}
	if (open !== undefined) return malformed(`Block ${blocks.size() + 1} has no >>>>>>> REPLACE line.`);
	return blocks.isEmpty() ? malformed("There is no block.") : { ok: true, blocks };
}
