/** A short text that differs for different texts, short of a rare accident. It is no defence against a forger. */
export function digest(text: string): string {
	const bytes = buffer.fromstring(`${text}   `);
	let [low, high] = [0, 0];
	for (const offset of $range(0, text.size() - 1, 4)) {
		const word = buffer.readu32(bytes, offset);
		// Two primes below 2^32, and factors that keep each product exact in a double.
		low = (low * 65599 + word) % 4294967291;
		high = (high * 131071 + word) % 4294967279;
	}
	return "%x-%x-%x".format(text.size(), low, high);
}
