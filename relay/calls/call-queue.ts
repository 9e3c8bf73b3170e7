import type { Delivery, McpNews } from "../../plugin-src/protocol/calls";
import { describeInterruption, describeUnknownOutcome, type CallReply, type CallRequest } from "./messages";
import type { OutcomeCache } from "./outcome-cache";

/** The plugin times out a waiting call itself. The relay waits this much longer for its report to arrive. */
const GRACE_MILLISECONDS = 2000;

interface OpenCall {
	readonly request: CallRequest;
	readonly deadline: number;
	/** `sent`: it went out in a poll's reply, which may have been lost. `held`: the plugin has confirmed receiving it. */
	stage: "queued" | "sent" | "held";
	isWithdrawn: boolean;
	/** Replies to the MCP client. Only the first reply counts. */
	readonly answer: (reply: CallReply) => void;
}

/** One window's calls that have no result yet. */
export class CallQueue {
	private readonly open = new Map<string, OpenCall>();

	/** `wake` makes the window's poll return. `onInterrupted` is told of each call that the window lost unanswered. */
	constructor(
		private readonly outcomes: OutcomeCache,
		private readonly wake: () => void,
		private readonly onInterrupted: (id: string, reply: CallReply) => void,
	) {}

	get size(): number {
		return this.open.size;
	}

	has(id: string): boolean {
		return this.open.has(id);
	}

	add(request: CallRequest): Promise<CallReply> {
		return new Promise((resolve) => {
			const milliseconds = request.seconds * 1000;
			const timer = setTimeout(() => this.timeOut(call), milliseconds + GRACE_MILLISECONDS);
			const answer = (reply: CallReply) => {
				clearTimeout(timer);
				resolve(reply);
			};
			const deadline = performance.now() + milliseconds;
			const call: OpenCall = { request, deadline, stage: "queued", isWithdrawn: false, answer };
			this.open.set(request.id, call);
			this.wake();
		});
	}

	finish(id: string, reply: CallReply): void {
		if (reply.kind !== "unknown") this.outcomes.set(id, reply);
		this.open.get(id)?.answer(reply);
		this.open.delete(id);
	}

	/**
	 * Takes the ids of the calls that a new poll says the plugin has. A window sends one poll at a time, so a call that
	 * was sent but is not listed never arrived, and is queued again.
	 */
	confirm(held: readonly string[]): void {
		for (const [id, call] of this.open) {
			if (held.includes(id)) call.stage = "held";
			else if (call.stage === "held") this.abandon(call, "the window no longer has the call");
			else if (call.isWithdrawn) this.refuse(call, "it was withdrawn before it reached Studio");
			else {
				call.stage = "queued";
				this.wake();
			}
		}
	}

	/** Returns the calls and cancellations for the next poll reply, and marks those calls as sent. */
	take(): Pick<McpNews, "calls" | "withdrawn"> {
		const calls: Delivery[] = [];
		const withdrawn: string[] = [];
		for (const [id, call] of this.open) {
			const seconds = (call.deadline - performance.now()) / 1000;
			if (call.isWithdrawn) withdrawn.push(id);
			else if (call.stage === "queued" && seconds <= 0) this.timeOut(call);
			else if (call.stage !== "held") {
				const { agent, title, work } = call.request;
				calls.push({ id, agent, title, work, seconds });
				call.stage = "sent";
			}
		}
		return { calls, withdrawn };
	}

	/** Ends every open call, because the window has closed or disconnected. */
	end(cause: string): void {
		for (const call of this.open.values()) {
			if (call.stage === "queued") this.refuse(call, cause);
			else this.abandon(call, cause);
		}
	}

	withdraw(id: string): void {
		const call = this.open.get(id);
		if (call === undefined) return;
		if (call.stage === "queued") return this.refuse(call, "it was cancelled");
		call.isWithdrawn = true;
		call.answer(unknown(call, "it was cancelled after it had gone to Studio"));
		this.wake();
	}

	/** A call that the plugin has confirmed is not withdrawn, since it may be running. Its result is cached later. */
	private timeOut(call: OpenCall): void {
		const { seconds } = call.request;
		if (call.stage === "queued") return this.refuse(call, `Studio did not fetch it within ${seconds} seconds`);
		call.isWithdrawn = call.stage === "sent";
		call.answer(unknown(call, `Studio has not answered within ${seconds} seconds, and may still be running it`));
	}

	private refuse(call: OpenCall, cause: string): void {
		this.finish(call.request.id, { kind: "refused", message: `The call did not run: ${cause}.` });
	}

	private abandon(call: OpenCall, cause: string): void {
		const { id } = call.request;
		const reply: CallReply = { kind: "unknown", message: describeInterruption(id, cause) };
		this.onInterrupted(id, reply);
		this.finish(id, reply);
	}
}

function unknown({ request }: OpenCall, cause: string): CallReply {
	return { kind: "unknown", message: describeUnknownOutcome(request.id, cause) };
}
