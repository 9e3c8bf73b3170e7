import { LIMITS } from "../../plugin-src/protocol/limits";
import type { TurnEnd, TurnEvent } from "../../plugin-src/protocol/wire";
import { RefusalError } from "../server/refusal";
import { EventList } from "./event-list";

/** Does a turn's work and gives its last event. It must not reject. */
export type TurnRunner = (signal: AbortSignal, emit: (event: TurnEvent) => void) => Promise<TurnEnd>;

/** Ended turns are remembered so that a repeated start request is ignored. Repeats come within seconds, if at all. */
const MAX_ENDED_TURNS = 500;

/** What the relay holds for one Studio window. */
export class StudioWindow {
	readonly events = new EventList();
	private readonly open = new Map<string, AbortController>();
	private readonly ended = new Set<string>();

	get isIdle(): boolean {
		return this.open.size === 0 && !this.events.isPolled;
	}

	/** A reply is still being written, or has not all reached Studio. */
	get isBusy(): boolean {
		return this.open.size > 0 || this.events.isDelivering;
	}

	start(turn: string, run: TurnRunner): void {
		if (this.open.has(turn) || this.ended.has(turn)) return;
		if (this.open.size >= LIMITS.openTurnsPerWindow) {
			throw new RefusalError(
				"limit",
				`This window already has ${LIMITS.openTurnsPerWindow} model requests running: stop one, or wait for it to end.`,
			);
		}
		const controller = new AbortController();
		this.open.set(turn, controller);
		const emit = (event: TurnEvent) => {
			if (!controller.signal.aborted) this.events.add(turn, event);
		};
		void run(controller.signal, emit).then((end) => this.finish(turn, end));
	}

	cancel(turn: string): void {
		const controller = this.open.get(turn);
		if (controller !== undefined) controller.abort();
		else if (!this.ended.has(turn)) this.finish(turn, { kind: "end", outcome: "cancelled", reply: "" });
	}

	close(): void {
		for (const controller of this.open.values()) controller.abort();
		this.events.release();
	}

	private finish(turn: string, end: TurnEnd): void {
		this.open.delete(turn);
		this.ended.add(turn);
		for (const oldest of this.ended) {
			if (this.ended.size <= MAX_ENDED_TURNS) break;
			this.ended.delete(oldest);
		}
		this.events.add(turn, end);
	}
}
