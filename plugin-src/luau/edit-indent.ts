import { trim } from "../std/trim";
import { indentOf, isBlank } from "./edit-lines";
import { findLongTokens, rangeAt } from "./edit-tokens";

/** A block without its blank edges, and the lines of the script that its search matched. */
export interface Placement {
	readonly search: readonly string[];
	readonly matched: readonly string[];
	readonly replacement: readonly string[];
}

const DEFAULT_STEP = 4;
const OPENERS = ["%f[%w_]then$", "%f[%w_]do$", "^else$", "^repeat$", "[{(]$", "%f[%w_]function%f[^%w_].*%)[^)]*$"];
const CLOSED = ["%f[%w_]end%p*$", "^%-%-"];
const CLOSERS = ["^end%f[^%w_]", "^else", "^until%f[^%w_]", "^[})]"];

function fitsAny(line: string, patterns: readonly string[]): boolean {
	return patterns.some((pattern) => trim(line).find(pattern)[0] !== undefined);
}

function opensBlock(line: string): boolean {
	return fitsAny(line, OPENERS) && !fitsAny(line, CLOSED);
}

/** How many spaces these lines use for one level. */
function stepOf(lines: readonly string[]): number {
	const widths = lines.map((line) => (line.match("^( *)%S")[0] as string | undefined)?.size() ?? 0);
	return [DEFAULT_STEP, 2, 3].find((step) => widths.every((width) => width % step === 0)) ?? DEFAULT_STEP;
}

function levelOf(line: string, step: number): number {
	const [spaces, tabs] = indentOf(line).gsub("\t", "");
	return tabs + spaces.size() / step;
}

/** One level of the script's indentation, if it has any. */
function unitOf(text: string, indent: string): string | undefined {
	if (indent.sub(1, 1) === "\t") return "\t";
	// The commoner kind counts, since a comment in a tabbed script may be laid out with spaces.
	if (indent === "" && text.gsub("\n\t", "")[1] > text.gsub("\n ", "")[1]) return "\t";
	return text.match("\n( +)%S")[0] as string | undefined;
}

function shifted(indent: string, levels: number, unit: string): string {
	if (levels < 0) return indent.sub(1, math.max(0, indent.size() + math.floor(levels) * unit.size()));
	return indent + unit.rep(math.floor(levels)) + " ".rep(math.floor((levels % 1) * DEFAULT_STEP));
}

/** Whether the first line alone has lost its indentation, as happens when text is copied from its first word on. */
function lacksOnlyFirstIndent(lines: readonly string[], indent: string): boolean {
	const rest = lines.filter((line, index) => index > 0 && !isBlank(line));
	if (indent === "" || indentOf(lines[0]) !== "" || rest.isEmpty()) return false;
	if (fitsAny(lines[0], OPENERS) && indentOf(rest[0]) === indent) return false;
	return rest.every((line) => line.sub(1, indent.size()) === indent);
}

/** The line of the block that stands for the first matched line, or nothing if the replacement fits as it is. */
function anchorOf({ search, matched, replacement }: Placement, unit: string | undefined): string | undefined {
	const [indent, searched, given] = [matched[0], search[0], replacement[0]].map(indentOf);
	const isCopied = search.every((line, index) => isBlank(line) || indentOf(line) === indentOf(matched[index]));
	if (!isCopied) return given === indent && searched !== indent ? replacement[0] : search[0];
	if (search.map(trim).join("\n") === replacement.map(trim).join("\n")) return undefined;
	const isFlush = given === "" && matched.every((line) => isBlank(line) || indentOf(line) !== "");
	if (isFlush && !fitsAny(replacement[0], CLOSERS)) return replacement[0];
	const foreign = unit === "\t" ? " " : "\t";
	return unit !== undefined && replacement.some((line) => line.sub(1, 1) === foreign) ? search[0] : undefined;
}

function isFlat(lines: readonly string[]): boolean {
	return lines.every((line) => isBlank(line) || indentOf(line) === indentOf(lines[0]));
}

/** The level of each line relative to the first, going by the words that open and close blocks. */
function nestingOf(lines: readonly string[]): number[] {
	let level = 0;
	return lines.map((line, index) => {
		if (index > 0 && opensBlock(lines[index - 1])) level++;
		if (index > 0 && fitsAny(line, CLOSERS)) level--;
		return level;
	});
}

/** The script's own line, for a line at the start or the end of the block that the block leaves as it is. */
function keptLines({ search, matched, replacement }: Placement): Map<number, string> {
	const kept = new Map<number, string>();
	const shorter = math.min(search.size(), replacement.size());
	let above = 0;
	for (; above < shorter && search[above] === replacement[above]; above++) kept.set(above, matched[above]);
	for (const back of $range(1, shorter - above)) {
		if (search[search.size() - back] !== replacement[replacement.size() - back]) break;
		kept.set(replacement.size() - back, matched[search.size() - back]);
	}
	return kept;
}

/** Indents each line by its level below `indent`. Blank lines and lines inside long strings are left alone. */
function indentEach(
	lines: readonly string[],
	indent: string,
	unit: string,
	levelAt: (index: number) => number,
): string[] {
	const long = findLongTokens(lines.join("\n"));
	let position = 1;
	return lines.map((line, index) => {
		const isInText = rangeAt(long, position - 1)?.kind === "string";
		position += line.size() + 1;
		if (isInText || isBlank(line)) return line;
		return shifted(indent, levelAt(index), unit) + line.sub(indentOf(line).size() + 1);
	});
}

/** The replacement, indented like the lines that it replaces in `text`. Lines inside long strings are left alone. */
export function reindent(text: string, placement: Placement): readonly string[] {
	const { search, matched, replacement } = placement;
	if (replacement.isEmpty()) return replacement;
	const indent = indentOf(matched[0]);
	const restIsCopied = search.size() > 1 && search.every((line, index) => index === 0 || line === matched[index]);
	const onlyFirstDiffers = restIsCopied && indentOf(search[0]) !== indent;
	if (onlyFirstDiffers ? indentOf(replacement[0]) === indentOf(search[0]) : lacksOnlyFirstIndent(replacement, indent))
		return replacement.map((line, index) => (index === 0 ? indent + line.sub(indentOf(line).size() + 1) : line));

	const unit = unitOf(text, indent);
	const anchor = anchorOf(placement, unit);
	if (anchor === undefined) return replacement;
	const step = stepOf([...search, ...replacement]);
	const ownUnit = replacement.some((line) => line.sub(1, 1) === " ") ? " ".rep(step) : "\t";
	const nesting = isFlat(search) && isFlat(replacement) && !isFlat(matched) ? nestingOf(replacement) : undefined;
	const kept = anchor === search[0] ? keptLines(placement) : undefined;
	const levelAt = (index: number) => nesting?.[index] ?? levelOf(replacement[index], step) - levelOf(anchor, step);
	return indentEach(replacement, indent, unit ?? ownUnit, levelAt).map((line, index) => kept?.get(index) ?? line);
}

/** The lines that new ones replace, and the nearest line on each side. None of them is blank. */
export interface Surroundings {
	readonly above?: string;
	readonly replaced: readonly string[];
	readonly below?: string;
}

/** The indentation that belongs to the first of the new lines. */
function indentAmong({ above, replaced, below }: Surroundings, first: string, unit: string): string {
	const closes = (line: string) => (fitsAny(line, CLOSERS) ? 1 : 0);
	if (replaced.isEmpty() && closes(first) === 1 && above !== undefined)
		return shifted(indentOf(above), opensBlock(above) ? 0 : -1, unit);
	const displaced = replaced[0] ?? below ?? "";
	return shifted(indentOf(displaced), closes(displaced) - closes(first), unit);
}

/**
 * Indents lines that are placed by number, so that no search shows how their writer indents. Lines that are already
 * indented in the script's way keep their depth, and so does an edit that changes nothing but indentation.
 */
export function indentLikeNeighbours(text: string, around: Surroundings, lines: readonly string[]): readonly string[] {
	const filled = lines.filter((line) => !isBlank(line));
	const unit = unitOf(text, indentOf(around.replaced[0] ?? around.below ?? ""));
	if (unit === undefined || filled.isEmpty()) return lines;
	if (filled.map(trim).join("\n") === around.replaced.map(trim).join("\n")) return lines;
	const [first] = filled;
	const isOwn = (line: string) => indentOf(line).gsub(unit.sub(1, 1), "")[0] === "";
	const indent = indentOf(first) !== "" && isOwn(first) ? indentOf(first) : indentAmong(around, first, unit);
	if (indent === indentOf(first) && filled.every(isOwn)) return lines;
	const firstIndex = lines.indexOf(first);
	if (lacksOnlyFirstIndent(filled, indent))
		return lines.map((line, index) => (index === firstIndex ? indent + line : line));
	const step = stepOf(filled);
	const nesting = isFlat(filled) ? nestingOf(lines) : undefined;
	return indentEach(lines, indent, unit, (index) =>
		nesting === undefined ? levelOf(lines[index], step) - levelOf(first, step) : nesting[index] - nesting[firstIndex],
	);
}
