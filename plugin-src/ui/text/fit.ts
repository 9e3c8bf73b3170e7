import { oneLine } from "./drawable";

/**
 * A slight overestimate of a character's average width, as a share of the text size. Width is estimated because
 * measuring text yields, and a render must not.
 */
const CHARACTER_WIDTH = 0.5;
/** How much wider than average a broad letter is, and how much narrower a thin one. */
const WIDTH_SPREAD = 0.18;
const MIN_CHARACTERS = 8;
const DOTS = "...";

function lengthOf(line: string): number {
	return utf8.len(line)[0] as number;
}

/** About how wide the text is on one line. */
export function roughWidth(text: string, textSize: number): number {
	const line = oneLine(text);
	const [, thin] = line.gsub("[ijlrtf%p ]", "");
	const [, broad] = line.gsub("[%umw]", "");
	return math.ceil((lengthOf(line) * CHARACTER_WIDTH + (broad - thin) * WIDTH_SPREAD) * textSize);
}

/** Shortens text to one line of `width` by removing its middle, since the ends of a path are the most informative. */
export function shortenMiddle(text: string, width: number, textSize: number): string {
	const room = math.max(math.floor(width / (textSize * CHARACTER_WIDTH)), MIN_CHARACTERS);
	const line = oneLine(text);
	if (lengthOf(line) <= room) return line;
	const headLength = math.floor((room - DOTS.size()) / 3);
	const tailLength = room - DOTS.size() - headLength;
	// `oneLine` keeps only the start of a very long text.
	const ending = oneLine(text.sub(-300).gsub("^[\x80-\xBF]+", "")[0]);
	const tail = ending.sub(utf8.offset(ending, -tailLength) ?? 1);
	const head = line.sub(1, utf8.offset(line, headLength + 1)! - 1);
	return `${head.gsub("%.$", "")[0]}${DOTS}${tail.gsub("^%.", "")[0]}`;
}
