import { callWith, variadic } from "./varargs";

/** Owns whatever one run of code starts, so that none of it outlives the run. */
export class Lifetime {
	private readonly threads = new Set<thread>();
	private readonly tasks: thread[] = [];
	private readonly cleanups: (() => void)[] = [];
	private isOver = false;

	/** `report` hears of errors in threads other than the main one. */
	public constructor(private readonly report: (thrown: unknown) => void) {}

	public hasEnded(): boolean {
		return this.isOver;
	}

	public adopt(thread: thread): thread {
		this.threads.add(thread);
		return thread;
	}

	/** For a function that `task` or its older equivalents started. Unlike a bare coroutine, it is meant to run to its end. */
	public adoptTask(thread: thread): void {
		this.tasks.push(this.adopt(thread));
	}

	public unfinishedTasks(): number {
		return this.tasks.filter((thread) => coroutine.status(thread) !== "dead").size();
	}

	public onEnd(cleanUp: () => void): void {
		this.cleanups.push(cleanUp);
	}

	/** Wraps the body of a thread, so that its error reaches the code's output and not Studio's. */
	public reporting(body: Callback): Callback {
		return variadic((values) => {
			const [succeeded, thrown] = pcall(() => callWith(body, values));
			if (!succeeded) this.report(thrown);
		});
	}

	/** Wraps an event handler. It is always deferred, so it never runs in the middle of a write being recorded. */
	public handler(body: Callback): Callback {
		const reporting = this.reporting(body);
		return variadic((values) => {
			if (!this.isOver) this.adopt(task.defer(() => callWith(reporting, values)));
		});
	}

	/** Wraps a callback whose results the engine wants. After the run it does nothing. */
	public callback(body: Callback): Callback {
		return variadic((values) => (this.isOver ? undefined : callWith(body, values)));
	}

	/** Ends everything. Yields if a clean-up does. */
	public close(): void {
		this.isOver = true;
		for (const thread of [...this.threads]) if (coroutine.status(thread) !== "dead") pcall(() => task.cancel(thread));
		for (const cleanUp of this.cleanups) {
			const [succeeded, thrown] = pcall(cleanUp);
			if (!succeeded) this.report(thrown);
		}
	}
}
