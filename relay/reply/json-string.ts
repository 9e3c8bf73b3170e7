const ESCAPES: Readonly<Record<string, string>> = {
	'"': '"',
	"\\": "\\",
	"/": "/",
	b: "\b",
	f: "\f",
	n: "\n",
	r: "\r",
	t: "\t",
};

/** Reads a JSON string after its opening quote. Raw control characters and invalid escapes stay as written. */
export class JsonString {
	value = "";
	private escape = "";

	/** Returns true at the closing quote. */
	push(char: string): boolean {
		if (this.escape !== "" && this.continueEscape(char)) return false;
		if (char === '"') return true;
		if (char === "\\") this.escape = char;
		else this.value += char;
		return false;
	}

	/** Returns false when the character is no part of the escape. */
	private continueEscape(char: string): boolean {
		const begun = this.escape;
		this.escape = "";
		const simple = begun === "\\" ? ESCAPES[char] : undefined;
		if (simple !== undefined) {
			this.value += simple;
			return true;
		}
		if (begun === "\\" ? char !== "u" : !/[0-9a-f]/i.test(char)) {
			this.value += begun;
			return false;
		}
		const escape = begun + char;
		if (escape.length < "\\u0000".length) this.escape = escape;
		else this.value += String.fromCharCode(parseInt(escape.slice(2), 16));
		return true;
	}
}
