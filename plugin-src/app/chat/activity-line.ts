const SILENCE_SECONDS = 15;

/** Says what a request is doing, and moves on by itself while the model is silent or the relay waits. */
export class ActivityLine {
	private timer?: thread;

	public constructor(
		private readonly set: (text: string) => void,
		private readonly modelName: () => string | undefined,
	) {}

	public show(text: string): void {
		this.hold();
		this.set(text);
	}

	/** For while the model is writing, or should be. */
	public showUntilSilent(text: string): void {
		this.show(text);
		this.timer = task.spawn(() => this.awaitSilence());
	}

	/** The cause can be long, so it goes on a line of its own. */
	public countDown(cause: string, seconds: number): void {
		this.hold();
		this.timer = task.spawn(() => {
			for (let left = math.ceil(seconds); left > 0; left--) {
				this.set(`Trying again in ${left}s.\n${cause}`);
				task.wait(1);
			}
			this.set("Thinking...");
			this.awaitSilence();
		});
	}

	/** Keeps the present text. */
	public hold(): void {
		if (this.timer !== undefined && coroutine.status(this.timer) === "suspended") task.cancel(this.timer);
		this.timer = undefined;
	}

	private awaitSilence(): void {
		task.wait(SILENCE_SECONDS);
		this.set(`Still waiting for ${this.modelName() ?? "the model"}...`);
	}
}
