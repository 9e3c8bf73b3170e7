import { truncate } from "../luau/text";

/** "1 script", "3 scripts". */
export function counted(count: number, noun: string): string {
	return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function shortened(text: string, maxBytes: number): string {
	return text.size() > maxBytes ? `${truncate(text, maxBytes)}...` : text;
}

/** The first line of a cause. The rest is for the model. */
export function briefCause(cause: string): string {
	return shortened(cause.match("^[^\n]*")[0] as string, 300);
}

const TITLE_BYTES = 40;

/** A short name on one line, for a chat or a request. */
export function toTitle(text: string): string {
	return shortened(text.gsub("%s+", " ")[0].gsub("^ ", "")[0].gsub(" $", "")[0], TITLE_BYTES);
}
