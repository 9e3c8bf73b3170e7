/**
 * The longest end of the text whose bytes all match `byteClass`, such as `%d` or `[^\n]`. Use this for a pattern like
 * `%d+$`, which Luau tries from every position, so that a long run in the middle of the text takes quadratic time.
 */
export function trailing(text: string, byteClass: string): string {
	return (text.reverse().match(`^${byteClass}*`)[0] as string).reverse();
}

/** The text without the white space at its end, or without the bytes there that match `byteClass`. */
export function trimEnd(text: string, byteClass = "%s"): string {
	return text.sub(1, text.size() - trailing(text, byteClass).size());
}

/** The text without the white space at either end. */
export function trim(text: string): string {
	const [first] = text.find("%S");
	return first === undefined ? "" : (text.match("^.*%S", first)[0] as string);
}
