import { smallLetters } from "./small-letters";

/** What a search takes each character for, where that is not itself. */
const PLAIN_FORMS = smallLetters();
for (const sharpS of ["ß", "ẞ"]) PLAIN_FORMS.set(sharpS, "ss");
for (const space of [0xa0, 0x3000]) PLAIN_FORMS.set(utf8.char(space), " ");
for (const accent of $range(0x300, 0x36f)) PLAIN_FORMS.set(utf8.char(accent), "");

/** The text as searches compare it: in small letters of any alphabet, and without accents, composed or not. */
export function fold(text: string): string {
	const [length] = utf8.len(text);
	if (length === text.size()) return text.lower();
	const decomposed = typeIs(length, "number") ? utf8.nfdnormalize(text) : text;
	return decomposed.lower().gsub(utf8.charpattern, PLAIN_FORMS)[0];
}

/** What was typed in a search box, folded and without the spaces at its ends. */
export function toQuery(typed: string): string {
	return ((fold(typed).match("%S.*")[0] as string | undefined)?.match("^.*%S")[0] as string | undefined) ?? "";
}

/** `query` is from `toQuery`. */
export function holdsQuery(text: string, query: string): boolean {
	return fold(text).find(query, 1, true)[0] !== undefined;
}
