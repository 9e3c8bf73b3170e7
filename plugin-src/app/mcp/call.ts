import type { Delivery } from "../../protocol/calls";
import { withdraw } from "../approvals/question-queue";
import type { Visitor } from "./client";

/** One call, from its arrival to its result. */
export class Job {
	/** Why it may not go on, once that is so. */
	public stopReason?: string;
	private waitingFor?: string;
	private isLate = false;
	private readonly timer: thread;

	public constructor(
		public readonly call: Delivery,
		public readonly visitor: Visitor,
	) {
		this.timer = task.delay(call.seconds, () => {
			this.isLate = true;
			this.setWaiting(this.waitingFor);
		});
	}

	public isStopped(): boolean {
		return this.stopReason !== undefined;
	}

	public stop(reason: string): void {
		this.stopReason ??= reason;
		withdraw(this);
	}

	/** The deadline ends only a wait. Work that has begun may take as long as it needs. */
	public setWaiting(what: string | undefined): void {
		this.waitingFor = what;
		if (this.isLate && what !== undefined) this.stop(`It timed out while it waited for ${what}`);
	}

	/** Yields until `isReady`, or until the call is stopped. */
	public waitFor(what: string, isReady: () => boolean): void {
		if (isReady()) return;
		this.setWaiting(what);
		while (!this.isStopped() && !isReady()) task.wait();
		this.setWaiting(undefined);
	}

	public finish(): void {
		if (!this.isLate) task.cancel(this.timer);
	}
}
