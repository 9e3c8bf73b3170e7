const SLICE_SECONDS = 0.004;

/** The error that a pacer throws when the work has been stopped. */
export const STOPPED = "Stopped by the developer.";

/**
 * Called often during long work. It yields when the time slice is spent, so that Studio stays responsive. Work that
 * cannot yield says how long it expects to take, and gets a new slice if that does not fit.
 */
export type Pacer = (nextSeconds?: number) => void;

export function createPacer(isStopped?: () => boolean): Pacer {
	let sliceEnd = os.clock() + SLICE_SECONDS;
	return (nextSeconds = 0) => {
		if (os.clock() + nextSeconds < sliceEnd) return;
		task.wait();
		if (isStopped?.() === true) error(STOPPED, 0);
		sliceEnd = os.clock() + SLICE_SECONDS;
	};
}

/** Waits a frame. After a plain `task.wait()` the pacer would take its slice for spent, and wait another. */
export function nextFrame(pace: Pacer): void {
	pace(math.huge);
}
