export interface Deadline {
	/** Aborts with the outer signal, when the time runs out, and on `end`. */
	readonly signal: AbortSignal;
	/** Starts the time again. */
	readonly refresh: () => void;
	readonly end: () => void;
}

/** Node 20's `AbortSignal.any` keeps a signal that has a listener for ever, so this does without it. */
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
