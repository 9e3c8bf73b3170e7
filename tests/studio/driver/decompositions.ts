const LAST_DECOMPOSABLE = 0x2fa1d;

/** Each character that Unicode's Normal Form D takes apart, with its parts. Lune has no such table. */
export function decompositions(): Record<string, string> {
	const table: Record<string, string> = {};
	for (let code = 0xc0; code <= LAST_DECOMPOSABLE; code++) {
		const character = String.fromCodePoint(code);
		const parts = character.normalize("NFD");
		if (parts !== character) table[character] = parts;
	}
	return table;
}
