import type { TurnEnd, TurnEvent } from "../protocol/wire";
import { Signal } from "../std/signal";

/** The events of one model request, for one reader. The last is always an `end`. */
export class Turn {
	/** Fires when the reply so far turns out to be the model's reasoning, before the reader has come to that event. */
	public readonly retracted = new Signal();
	private queue: TurnEvent[] = [];
	private reader?: thread;
	private ended = false;

	/** `abandon` is called if the turn ends early, to tell the relay to cancel it. */
	public constructor(private readonly abandon: () => void) {}

	/** Yields until there is an event. */
	public take(): TurnEvent {
		while (this.queue.isEmpty()) {
			this.reader = coroutine.running();
			coroutine.yield();
		}
		return this.queue.shift()!;
	}

	public push(event: TurnEvent): void {
		if (this.ended) return;
		this.ended = event.kind === "end";
		if (event.kind === "notice" && event.retracts === true) {
			this.queue = this.queue.filter(({ kind }) => kind === "notice");
			this.retracted.fire();
		}
		this.queue.push(event);
		// Deferred, so that the next poll is sent before the reader starts a step that may be slow.
		if (this.reader !== undefined) task.defer(this.reader);
		this.reader = undefined;
	}

	public cancel(): void {
		this.endEarly({ kind: "end", outcome: "cancelled", reply: "" });
	}

	public fail(message: string): void {
		this.endEarly({ kind: "end", outcome: "failed", message, reply: "" });
	}

	private endEarly(ending: TurnEnd): void {
		if (this.ended) return;
		this.push(ending);
		this.abandon();
	}
}
