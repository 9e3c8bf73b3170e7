export interface Deadline {
	/** Aborts with the outer signal, when the time runs out, and on `end`. */
	readonly signal: AbortSignal;
	/** Restarts the timer. */
	readonly refresh: () => void;
	readonly end: () => void;
}

/**
 * A timeout that can be restarted. It avoids `AbortSignal.any`, which in Node 20 leaks a signal that has a listener.
 */
export function startDeadline(outer: AbortSignal, seconds: number, onExpiry?: () => void): Deadline {
	const controller = new AbortController();
	const end = () => {
		clearTimeout(timer);
		outer.removeEventListener("abort", end);
		controller.abort();
	};
	const timer = setTimeout(() => {
		onExpiry?.();
		end();
	}, seconds * 1000);
	outer.addEventListener("abort", end);
	if (outer.aborted) end();
	return { signal: controller.signal, refresh: () => void timer.refresh(), end };
}
