/** The longest repeating text that is detected. */
const BLOCK_LENGTH = 2048;

/** Measures how long a stream has been repeating itself, in constant memory. */
export class RepetitionDetector {
	/** About how many of the latest characters only repeat what came just before them. */
	length = 0;
	private previous = "";
	private current = "";

	push(text: string): void {
		this.current += text;
		while (this.current.length >= BLOCK_LENGTH) {
			const block = this.current.slice(0, BLOCK_LENGTH);
			const repeats = (this.previous + block).indexOf(block) < this.previous.length;
			this.length = repeats ? this.length + BLOCK_LENGTH : 0;
			this.previous = block;
			this.current = this.current.slice(BLOCK_LENGTH);
		}
	}
}
