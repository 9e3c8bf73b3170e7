import { oneLine } from "./drawable";

/** Measuring text yields, which a render may not. This share of the text size is a little over an average character. */
const CHARACTER_WIDTH = 0.5;
/** How much broad letters are over that, and thin ones under it. */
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

/** One line that fits `width`. Its middle goes first, since both ends of a path say the most. */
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
