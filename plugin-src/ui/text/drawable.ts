import { toLf, toValidUtf8, truncate } from "../../std/text";

/** A text object draws only its first 16 KiB. Ours stay under half of that, markup included. */
export const LABEL_BYTES = 7800;

const TAB = "    ";

/** Text that a label can draw: valid UTF-8, with tabs as spaces and other control characters spelled out. */
export function drawable(text: string): string {
	const [spaced] = toValidUtf8(toLf(text)).gsub("\t", TAB);
	return spaced.gsub("[^\n -~\x80-\xFF]", (control) => "\\x%02X".format(control.byte()[0]))[0];
}

/** Up to `maxBytes` of the text from byte `start`, less any character that would be cut. */
export function headOf(text: string, maxBytes: number, start = 1): string {
	return truncate(text.sub(start, start + maxBytes), maxBytes);
}

/** Cuts valid UTF-8 into pieces of at most `maxBytes`: after a line or a word, where one ends in the later half. */
export function splitText(text: string, maxBytes: number): string[] {
	const pieces = new Array<string>();
	let start = 1;
	while (text.size() - start >= maxBytes) {
		const head = headOf(text, maxBytes, start);
		const middle = math.floor(maxBytes / 2);
		const stop = head.find("^.*\n", middle)[1] ?? head.find("^.* ", middle)[1] ?? head.size();
		pieces.push(head.sub(1, stop));
		start += stop;
	}
	pieces.push(text.sub(start));
	return pieces;
}

const LINE_BYTES = 400;

/** Any text as one short line, for a label that does not wrap. */
export function oneLine(text: string): string {
	const [line] = drawable(text.sub(1, LINE_BYTES * 2)).gsub("\n", " ");
	return line.size() > LINE_BYTES ? `${headOf(line, LINE_BYTES)}...` : line;
}
