import type { CallReply } from "./messages";

const MAX_OUTCOMES = 500;
const MAX_CHARACTERS = 4_000_000;

const sizeOf = (reply?: CallReply) => (reply?.kind === "result" ? reply.json.length : 0);

/** The outcomes of recent calls, kept for a client that missed the reply and asks again. */
export class OutcomeCache {
	private readonly replies = new Map<string, CallReply>();
	private characters = 0;

	get(call: string): CallReply | undefined {
		return this.replies.get(call);
	}

	set(call: string, reply: CallReply): void {
		this.characters += sizeOf(reply) - sizeOf(this.replies.get(call));
		this.replies.set(call, reply);
		for (const [oldest, dropped] of this.replies) {
			if (this.replies.size <= MAX_OUTCOMES && this.characters <= MAX_CHARACTERS) break;
			this.replies.delete(oldest);
			this.characters -= sizeOf(dropped);
		}
	}
}
