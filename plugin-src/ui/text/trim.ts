/** The text without the white space at its ends. */
export function trim(text: string): string {
	const [first] = text.find("%S");
	return first === undefined ? "" : text.sub(first, text.find("^.*%S")[1]);
}
