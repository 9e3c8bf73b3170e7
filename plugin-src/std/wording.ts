import { truncate } from "./text";

/** "1 script", "3 scripts". */
export function counted(count: number, noun: string): string {
	return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function shortened(text: string, maxBytes: number): string {
	return text.size() > maxBytes ? `${truncate(text, maxBytes)}...` : text;
}

/** The first line of an error, shortened for the widget. The model gets the whole error. */
export function briefCause(cause: string): string {
	return shortened(cause.match("^[^\n]*")[0] as string, 300);
}

const TITLE_BYTES = 60;

/** A short name on one line, for a chat or a request. It is cut between words, where it has them. */
export function toTitle(text: string): string {
	const [line] = text.gsub("%s+", " ")[0].gsub("^ ", "")[0].gsub(" $", "");
	if (line.size() <= TITLE_BYTES) return line;
	const [, lastSpace] = line.sub(1, TITLE_BYTES + 1).find("^.* ", TITLE_BYTES / 2);
	return shortened(line, lastSpace === undefined ? TITLE_BYTES : lastSpace - 1);
}
