import { nearest, toValidUtf8, truncate } from "../std/text";

const MAX_CHOICES = 12;

/** "Did you mean ...?" with the closest candidates, or `otherwise` if none is close. */
export function suggest(name: string, candidates: readonly string[], otherwise: string): string {
	const near = nearest(name, candidates, 3);
	return near.isEmpty() ? otherwise : `Did you mean ${near.join(" or ")}?`;
}

/** Adds the names to choose from to a sentence, if they are few. */
export function withChoices(sentence: string, names: readonly string[]): string {
	return names.isEmpty() || names.size() > MAX_CHOICES ? `${sentence}.` : `${sentence}: ${names.join(", ")}.`;
}

/** Quotes a string from a script for use in a message. The string may have any length and contain any bytes. */
export function quote(text: string): string {
	return `"${toValidUtf8(truncate(text, 100)).gsub("%c", " ")[0]}"`;
}
