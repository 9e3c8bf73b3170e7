import { indentOf, isBlank, trim } from "./edit-lines";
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
	const sample = text.match(indent === "" ? "\n([ \t]+)%S" : "\n( +)%S")[0] as string | undefined;
	return sample?.sub(1, 1) === "\t" ? "\t" : sample;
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
		if (index > 0 && fitsAny(lines[index - 1], OPENERS) && !fitsAny(lines[index - 1], CLOSED)) level++;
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
	const long = findLongTokens(replacement.join("\n"));
	let position = 1;
	const nesting = isFlat(search) && isFlat(replacement) && !isFlat(matched) ? nestingOf(replacement) : undefined;
	const kept = anchor === search[0] ? keptLines(placement) : undefined;
	return replacement.map((line, index) => {
		const isInText = rangeAt(long, position - 1)?.kind === "string";
		position += line.size() + 1;
		if (isInText || isBlank(line)) return line;
		if (kept?.has(index) === true) return kept.get(index)!;
		const levels = nesting?.[index] ?? levelOf(line, step) - levelOf(anchor, step);
		return shifted(indent, levels, unit ?? ownUnit) + line.sub(indentOf(line).size() + 1);
	});
}
