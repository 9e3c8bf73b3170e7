import { shortened } from "../../std/wording";
import type { Span } from "./rich-text";

/** A longer address is cut short beside its link's text. A click shows all of it. */
const SHOWN_BYTES = 48;
/** Bounds the search for a bracket that is never closed. */
const MAX_LINK_BYTES = 2000;

/** `[text](address "title")`, with a `!` before it for an image. */
const WRITTEN_LINK = "^!?%[([^%[%]\n]*)%](%b())";

export interface WebLink {
	/** The position of its last byte. */
	readonly last: number;
	readonly url: string;
	/** Markdown. Absent for an address that stands by itself. */
	readonly label?: string;
}

/** The `[text](address)` at `position`. It needs a scheme, so that `handlers[name](player)` stays as it was typed. */
export function writtenLinkAt(text: string, position: number): WebLink | undefined {
	if (text.find("^!?%[[^%[%]\n]*%]%(<?%a+://", position)[0] === undefined) return undefined;
	const [, length, label, target] = text.sub(position, position + MAX_LINK_BYTES).find(WRITTEN_LINK);
	if (length === undefined) return undefined;
	const url = (target as string).sub(2, -2).match("^<?([^%s>]+)")[0] as string;
	return { last: position + length - 1, url, label: label === "" || label === url ? undefined : (label as string) };
}

/** The web address at `position`, in angle brackets or bare. The punctuation of its sentence is no part of it. */
export function bareLinkAt(text: string, position: number): WebLink | undefined {
	const [, last, bracketed] = text.find("^<(https?://[^%s<>]+)>", position);
	if (last !== undefined) return { last, url: bracketed as string };
	const [run] = text.match('^https?://[^%s<>"`*\x80-\xFF]+', position) as LuaTuple<[string?]>;
	if (run === undefined) return undefined;
	const ending = run.find("(", 1, true)[0] === undefined ? "^.*[^.,;:!?')%]]" : "^.*[^.,;:!?']";
	const url = run.match(ending)[0] as string;
	return { last: position + url.size() - 1, url };
}

/** What follows a link's text, so that the text cannot hide where it leads. */
export function addressNote(url: string): Span {
	const [address] = url.gsub("^https?://", "");
	return { text: ` (${shortened(address, SHOWN_BYTES)})`, color: "secondary" };
}
