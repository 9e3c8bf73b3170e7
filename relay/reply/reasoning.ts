import { CLOSING_TAGS } from "./openers";

const LONGEST_TAG = Math.max(...CLOSING_TAGS.map(({ length }) => length));

/** Reasoning inside a reply's text, which is passed over until its closing tag. */
export class Reasoning {
	private tail = "";
	/** All of it so far, if it has no opening tag and so may yet turn out to be the reply. */
	text?: string;
	private readonly closers: readonly string[];

	/** Without `closer`, the reply has begun in reasoning, and any closing tag ends that. */
	constructor(closer?: string) {
		this.closers = (closer === undefined ? CLOSING_TAGS : [closer]).map((tag) => tag.toLowerCase());
		if (closer === undefined) this.text = "";
	}

	/** Returns whether this character ends it. */
	push(char: string): boolean {
		if (this.text !== undefined) this.text += char;
		this.tail = (this.tail + char.toLowerCase()).slice(-LONGEST_TAG);
		return (char === ">" || char === "]") && this.closers.some((closer) => this.tail.endsWith(closer));
	}
}
