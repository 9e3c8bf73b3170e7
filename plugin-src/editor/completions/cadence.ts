const SHORTEST_PAUSE_SECONDS = 0.6;
const LONGEST_PAUSE_SECONDS = 4.8;
/** At most 30 requests a minute, however the developer types. */
const MIN_INTERVAL_SECONDS = 2;
const FIRST_REST_SECONDS = 15;
const LONGEST_REST_SECONDS = 600;

/** How soon after a keystroke a suggestion may be asked for. It backs off from a model that is slow or fails. */
export class Cadence {
	private pause = SHORTEST_PAUSE_SECONDS;
	private failures = 0;
	private nextRequestAt = 0;
	private restsUntil = 0;

	/** When to ask about a keystroke made at `typedAt`. Nothing for one that was made during a rest. */
	public dueAt(typedAt: number): number | undefined {
		return typedAt < this.restsUntil ? undefined : math.max(typedAt + this.pause, this.nextRequestAt);
	}

	public countRequest(): void {
		this.nextRequestAt = os.clock() + MIN_INTERVAL_SECONDS;
	}

	/** A reply is late if the developer has typed something else meanwhile. Only a longer pause is then worth a request. */
	public countReply(isLate: boolean): void {
		this.failures = 0;
		this.pause = math.clamp(isLate ? this.pause * 2 : this.pause / 2, SHORTEST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS);
	}

	/** Starts a rest, and gives its length in seconds. */
	public countFailure(): number {
		const seconds = math.min(FIRST_REST_SECONDS * 2 ** this.failures++, LONGEST_REST_SECONDS);
		this.restsUntil = os.clock() + seconds;
		return seconds;
	}
}
