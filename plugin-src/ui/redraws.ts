/** A render cannot be interrupted, so another starts in the same frame only within this much time. */
const SLICE_SECONDS = 0.001;

const waiting: (() => void)[] = [];
let draining = false;

function drain(): void {
	const sliceEnd = os.clock() + SLICE_SECONDS;
	try {
		do waiting.shift()?.();
		while (!waiting.isEmpty() && os.clock() < sliceEnd);
	} finally {
		draining = !waiting.isEmpty();
		if (draining) task.delay(0, drain);
	}
}

/** Queues a render. React renders synchronously on each state change, so this lets a burst of changes finish first. */
export function redrawSoon(redraw: () => void): void {
	if (!waiting.includes(redraw)) waiting.push(redraw);
	if (draining) return;
	draining = true;
	task.defer(drain);
}
