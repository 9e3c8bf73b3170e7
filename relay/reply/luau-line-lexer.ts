const LONG_OPENER = /(?:--)?\[(=*)\[/y;

/** Follows Luau line by line, far enough to know whether the next line starts inside a string or a comment. */
export class LuauLineLexer {
	/** What ends the long string or long comment that is open. */
	private longCloser?: string;
	/** Open quotes, and the braces of an interpolated string's expressions, innermost last. */
	private nesting: string[] = [];
	/** After `\z`, a string goes on over blank lines. */
	private skipsBlanks = false;
	private inEditBlock = false;

	get isInsideText(): boolean {
		return this.longCloser !== undefined;
	}

	push(line: string): void {
		const text = line.trimEnd();
		if (this.pushEditMarker(text) || (this.skipsBlanks && text === "")) return;
		let index = 0;
		while (index < text.length) index = this.advance(text, index);

		const inString = this.nesting.length > 0 && this.nesting.at(-1) !== "{";
		this.skipsBlanks = inString && text.endsWith("\\z");
		const continues = index > text.length || this.skipsBlanks;
		if (inString && !continues) this.nesting = [];
	}

	/** Each half of a SEARCH/REPLACE block is a fragment, which may open a long string and never close it. */
	private pushEditMarker(text: string): boolean {
		if (!this.isInsideText && /^(<{3,}|-{3,}) ?SEARCH>?$/.test(text)) this.inEditBlock = true;
		else if (this.inEditBlock && /^[>+-]{3,} ?REPLACE>?$/.test(text)) this.inEditBlock = false;
		else if (!this.inEditBlock || text !== "=======") return false;
		this.longCloser = undefined;
		this.nesting = [];
		return true;
	}

	/** Reads one token, and returns the index after it. */
	private advance(text: string, index: number): number {
		if (this.longCloser !== undefined) {
			const closer = this.longCloser;
			const found = text.indexOf(closer, index);
			if (found === -1) return text.length;
			this.longCloser = undefined;
			return found + closer.length;
		}
		const open = this.nesting.at(-1);
		if (open === undefined || open === "{") return this.advanceInCode(text, index);

		const char = text[index];
		if (char === "\\") return index + 2;
		if (char === open) this.nesting.pop();
		else if (char === "{" && open === "`") this.nesting.push(char);
		return index + 1;
	}

	private advanceInCode(text: string, index: number): number {
		const char = text.charAt(index);
		if (char === "[" || char === "-") {
			LONG_OPENER.lastIndex = index;
			const opener = LONG_OPENER.exec(text);
			if (opener !== null) {
				this.longCloser = `]${opener[1]}]`;
				return index + opener[0].length;
			}
			if (text.startsWith("--", index)) return text.length;
		}
		if ("\"'`".includes(char) || (char === "{" && this.nesting.length > 0)) this.nesting.push(char);
		else if (char === "}") this.nesting.pop();
		return index + 1;
	}
}
