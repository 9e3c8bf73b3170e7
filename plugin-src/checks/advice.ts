import { nearest, toValidUtf8, truncate } from "../std/text";

const MAX_CHOICES = 12;

/** Suggests the nearest names, or else says `otherwise`. */
export function suggest(name: string, candidates: readonly string[], otherwise: string): string {
	const near = nearest(name, candidates, 3);
	return near.isEmpty() ? otherwise : `Did you mean ${near.join(" or ")}?`;
}

/** Adds the names to choose from to a sentence, if they are few. */
export function withChoices(sentence: string, names: readonly string[]): string {
	return names.isEmpty() || names.size() > MAX_CHOICES ? `${sentence}.` : `${sentence}: ${names.join(", ")}.`;
}

/** A string from a script may be of any length and hold any bytes. */
export function quote(text: string): string {
	return `"${toValidUtf8(truncate(text, 100)).gsub("%c", " ")[0]}"`;
}
