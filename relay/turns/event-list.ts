import { randomUUID } from "node:crypto";
import { LIMITS } from "../../plugin-src/protocol/limits";
import type { NumberedEvent, PollRequest, TurnEvent } from "../../plugin-src/protocol/wire";

interface HeldPoll {
	readonly release: () => void;
	textTimer?: NodeJS.Timeout;
}

/** A window that has not fetched its events for this long has closed without a word. */
const DELIVERY_MILLISECONDS = 30_000;

/** One window's numbered events. Each stays until a poll confirms it, so a lost poll loses nothing. */
export class EventList {
	readonly epoch = randomUUID();
	private events: NumberedEvent[] = [];
	private lastNumber = 0;
	/** Events up to this number may have reached the plugin, and must not change. */
	private lastSent = 0;
	private lastTextSentAt = -Infinity;
	private lastAddedAt = -Infinity;
	private held?: HeldPoll;
	private isWakePending = false;

	get isPolled(): boolean {
		return this.held !== undefined;
	}

	get isDelivering(): boolean {
		return this.events.length > 0 && performance.now() - this.lastAddedAt < DELIVERY_MILLISECONDS;
	}

	add(turn: string, event: TurnEvent): void {
		this.lastAddedAt = performance.now();
		const last = this.events.at(-1);
		if (event.kind === "text" && last?.event.kind === "text" && last.turn === turn && last.number > this.lastSent) {
			this.events[this.events.length - 1] = { ...last, event: { kind: "text", text: last.event.text + event.text } };
		} else {
			this.events.push({ number: ++this.lastNumber, turn, event });
		}
		this.scheduleRelease(event);
	}

	/** Waits until there is something to send, the poll times out, a newer poll arrives, or the client disconnects. */
	async poll(request: Pick<PollRequest, "epoch" | "after">, signal?: AbortSignal): Promise<NumberedEvent[]> {
		this.release();
		if (request.epoch === this.epoch) {
			const confirmed = Math.min(request.after, this.lastSent);
			this.events = this.events.filter(({ number }) => number > confirmed);
			if (!this.isWakePending) await this.hold(signal);
		}
		this.isWakePending = false;
		this.lastSent = this.lastNumber;
		if (this.events.some(({ event }) => event.kind === "text")) this.lastTextSentAt = performance.now();
		return [...this.events];
	}

	/** Makes the held poll return now. If none is held, the next poll returns at once. */
	wakePoll(): void {
		this.isWakePending = true;
		this.release();
	}

	/** Makes the held poll, if there is one, return now. */
	release(): void {
		this.held?.release();
	}

	private hold(signal?: AbortSignal): Promise<void> {
		return new Promise((resolve) => {
			const release = () => {
				clearTimeout(holdTimer);
				clearTimeout(poll.textTimer);
				signal?.removeEventListener("abort", release);
				this.held = undefined;
				resolve();
			};
			const holdTimer = setTimeout(release, LIMITS.pollHoldSeconds * 1000);
			const poll: HeldPoll = { release };
			this.held = poll;
			signal?.addEventListener("abort", release);
			for (const { event } of this.events) this.scheduleRelease(event);
		});
	}

	private scheduleRelease(event: TurnEvent): void {
		const poll = this.held;
		if (poll === undefined) return;
		const wait = this.lastTextSentAt + LIMITS.textFlushMilliseconds - performance.now();
		if (event.kind !== "text" || wait <= 0) poll.release();
		else poll.textTimer ??= setTimeout(poll.release, wait);
	}
}
