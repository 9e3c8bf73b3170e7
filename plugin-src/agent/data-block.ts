/** Marks text from the place as data. The tag is one that the text does not hold, so it cannot close its own block. */
export function asData(text: string): string {
	const lower = text.lower();
	let tag: string;
	do {
		tag = string.format("data-%04x", math.random(0, 0xffff));
	} while (lower.find(tag, 1, true)[0] !== undefined);
	return `<${tag}>\n${text}\n</${tag}>`;
}
