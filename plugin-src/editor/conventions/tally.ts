/** Counts how often each thing comes up. */
export class Tally<Key extends defined> {
	public total = 0;
	private readonly counts = new Map<Key, number>();
	private readonly keys: Key[] = [];

	public add(key: Key): void {
		if (!this.counts.has(key)) this.keys.push(key);
		this.counts.set(key, this.countOf(key) + 1);
		this.total++;
	}

	public countOf(key: Key): number {
		return this.counts.get(key) ?? 0;
	}

	/** The commonest first. Ties go by name, so that the same place always gives the same order. */
	public top(most: number, minCount = 1): Key[] {
		return this.keys
			.filter((key) => this.countOf(key) >= minCount)
			.sort((a, b) =>
				this.countOf(a) === this.countOf(b) ? tostring(a) < tostring(b) : this.countOf(a) > this.countOf(b),
			)
			.filter((_, index) => index < most);
	}

	/** The thing that has at least this share of the total, if one does. */
	public majority(share: number): Key | undefined {
		return this.top(1, this.total * share).pop();
	}
}
