const PIECE_CHARACTERS = 4096;

/** Text that grows a character at a time, and whose end can be removed without copying the rest. */
export class TextBuffer {
	length = 0;
	/** Older text is joined into strings, because each single character in an array takes eight bytes. */
	private readonly pieces: string[] = [];
	private tail: string[] = [];

	add(text: string): void {
		for (let index = 0; index < text.length; index++) this.tail.push(text.charAt(index));
		this.length += text.length;
		// At least one piece's length stays in the tail, so that `removeLast` seldom has to split a piece.
		while (this.tail.length >= 2 * PIECE_CHARACTERS) this.pieces.push(this.tail.splice(0, PIECE_CHARACTERS).join(""));
	}

	removeLast(count: number): void {
		const needed = Math.ceil((count - this.tail.length) / PIECE_CHARACTERS);
		if (needed > 0) this.tail = this.pieces.splice(-needed).join("").split("").concat(this.tail);
		this.tail.length -= count;
		this.length -= count;
	}

	toString(): string {
		return this.pieces.join("") + this.tail.join("");
	}
}
