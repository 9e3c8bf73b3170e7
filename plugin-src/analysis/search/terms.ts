// How code and requests are cut into the terms that are compared.
import { fold } from "../../std/search-text";

export const WORD = "[%w_\x80-\xff]+";
/** Chinese, Japanese and Korean begin here. Their text is compared two characters at a time, as it may have no spaces. */
const FIRST_IDEOGRAPH = 0x2e80;
const MAX_WORD_BYTES = 200;

/** Takes the endings off an English word, so that "saving", "saves" and "saved" are one term. */
export function stem(word: string): string {
	if (word.size() <= 3) return word;
	let base = word.gsub("ies$", "y")[0].gsub("([^su])s$", "%1")[0];
	const bare = (base.match("^(...+)ing$")[0] ?? base.match("^(...+)ed$")[0]) as string | undefined;
	if (bare !== undefined) base = bare.gsub("([^ls])%1$", "%1")[0];
	return base.size() > 3 ? base.gsub("e$", "")[0] : base;
}

function foreignTerms(word: string): string[] {
	if (!typeIs(utf8.len(word)[0], "number")) return [];
	const terms: string[] = [];
	let [letters, previous] = ["", ""];
	for (const [, code] of utf8.codes(`${word} `)) {
		const isLetter =
			code < FIRST_IDEOGRAPH && code !== 0x20 && (code < 0xa0 || code >= 0xc0) && (code < 0x2000 || code > 0x2bff);
		if (isLetter) letters += utf8.char(code);
		else if (letters !== "") terms.push(stem(fold(letters)));
		if (!isLetter) letters = "";
		const ideograph = code >= FIRST_IDEOGRAPH ? utf8.char(code) : "";
		if (ideograph !== "" && previous !== "") terms.push(previous + ideograph);
		previous = ideograph;
	}
	return terms;
}

/** The terms of one match of `WORD`: each word in an identifier, and last, if there are several, all of them as one. */
export function termsOf(word: string): string[] {
	if (word.size() > MAX_WORD_BYTES) return [];
	if (word.find("[\x80-\xff]")[0] !== undefined) return foreignTerms(word);
	const spaced = word.gsub("(%l)(%u)", "%1 %2")[0].gsub("(%u)(%u%l)", "%1 %2")[0].gsub("%d+", " %0 ")[0].lower();
	const terms: string[] = [];
	let [joined, count] = ["", 0];
	for (const [found] of spaced.gmatch("%w+")) {
		const part = found as string;
		if (part.size() > 1) terms.push(stem(part));
		joined += part;
		count++;
	}
	if (count > 1) terms.push(stem(joined));
	return terms;
}

/** The distinct terms of a name, or of several. `split` may be a cache of `termsOf`. */
export function termsIn(text: string, split: (word: string) => readonly string[] = termsOf): Set<string> {
	const terms = new Set<string>();
	for (const [word] of text.gmatch(WORD)) for (const term of split(word as string)) terms.add(term);
	return terms;
}
