const SLICE_SECONDS = 0.004;

/** The error that a pacer throws when the work has been stopped. */
export const STOPPED = "Stopped by the developer.";

/** Called often during long work. It yields when the time slice is spent, so that Studio stays responsive. */
export type Pacer = () => void;

export function createPacer(isStopped?: () => boolean): Pacer {
	let sliceEnd = os.clock() + SLICE_SECONDS;
	return () => {
		if (os.clock() < sliceEnd) return;
		task.wait();
		if (isStopped?.() === true) error(STOPPED, 0);
		sliceEnd = os.clock() + SLICE_SECONDS;
	};
}
