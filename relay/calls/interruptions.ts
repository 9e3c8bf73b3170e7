import type { CallReply } from "./messages";

const MAX_KEPT = 2000;

export interface Interruption {
	/** The load of the plugin that had the call. */
	readonly load: string;
	readonly reply: CallReply;
}

/** The calls that a window had, or may have had, when it went away. No other window can say what became of them. */
export class Interruptions {
	private readonly byCall = new Map<string, Interruption>();

	get(call: string): Interruption | undefined {
		return this.byCall.get(call);
	}

	add(call: string, interruption: Interruption): void {
		this.byCall.set(call, interruption);
		for (const oldest of this.byCall.keys()) {
			if (this.byCall.size <= MAX_KEPT) break;
			this.byCall.delete(oldest);
		}
	}
}
