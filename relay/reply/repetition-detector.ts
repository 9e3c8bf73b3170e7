/** The longest passage whose repetition is noticed. */
const PASSAGE = 2048;

/** Measures how long a stream has been going round in a loop, in constant memory. */
export class Repetition {
	/** About how many of the latest characters only repeat what came just before them. */
	length = 0;
	private previous = "";
	private current = "";

	push(text: string): void {
		this.current += text;
		while (this.current.length >= PASSAGE) {
			const passage = this.current.slice(0, PASSAGE);
			const repeats = (this.previous + passage).indexOf(passage) < this.previous.length;
			this.length = repeats ? this.length + PASSAGE : 0;
			this.previous = passage;
			this.current = this.current.slice(PASSAGE);
		}
	}
}
