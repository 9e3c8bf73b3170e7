import { createCancelSource, type CancelToken } from "../std/cancel";
import { createPacer, type Pacer } from "../std/pacer";
import { attempt } from "../std/result";
import { Signal, type Subscribable } from "../std/signal";
import type { Publish } from "../store/stores";
import type { Notify } from "./notify";

const STOPPING = "Stopping after this step...";

export type TaskEvent = { readonly kind: "started" } | { readonly kind: "ended"; readonly wasStopped: boolean };

/** One piece of work that the developer started: a request, a command, an undo or the self-check. */
export interface Task {
	readonly cancel: CancelToken;
	/** Throws once the task has been stopped. */
	readonly pace: Pacer;
	/** Says what the task is doing. It has no effect once the task has been stopped or has ended. */
	readonly show: (label: string) => void;
	readonly stop: () => void;
}

/** Knows what is running, and runs one task at a time. MCP clients' calls are not tasks, and run alongside. */
export class TaskRunner {
	private current?: Task;
	private readonly signal = new Signal<[TaskEvent]>();
	public readonly events: Subscribable<[TaskEvent]> = this.signal;

	public constructor(
		private readonly publish: Publish,
		private readonly notify: Notify,
	) {}

	public isBusy(): boolean {
		return this.current !== undefined;
	}

	/** Runs `work` in a thread of its own. The caller must have seen that nothing is running. */
	public run(label: string, work: (running: Task) => void): void {
		assert(!this.isBusy(), "A task is already running.");
		const { token, cancel } = createCancelSource();
		const started: Task = {
			cancel: token,
			pace: createPacer(token.isCancelled),
			show: (text) => {
				if (this.current === started && !token.isCancelled()) this.publish("activity", text);
			},
			stop: () => {
				started.show(STOPPING);
				cancel();
			},
		};
		this.current = started;
		started.show(label);
		this.signal.fire({ kind: "started" });
		task.spawn(() => {
			const outcome = attempt(() => work(started));
			const wasStopped = token.isCancelled();
			if (!outcome.ok && wasStopped) this.notify("info", "Stopped.");
			else if (!outcome.ok) this.notify("error", `Studwright hit an error: ${outcome.error}`);
			this.current = undefined;
			this.publish("activity", undefined);
			this.signal.fire({ kind: "ended", wasStopped });
		});
	}

	public stop(): void {
		this.current?.stop();
	}
}
