import { Signal, type Cleanup } from "./signal";

/** Tells a piece of work that it is no longer wanted. A cancelled token stays cancelled. */
export interface CancelToken {
	readonly isCancelled: () => boolean;
	/** The listener is not called for a token that is cancelled already, so check that first. */
	readonly onCancel: (listener: () => void) => Cleanup;
}

export interface CancelSource {
	readonly token: CancelToken;
	readonly cancel: () => void;
}

export function createCancelSource(): CancelSource {
	const signal = new Signal();
	let isCancelled = false;
	return {
		token: { isCancelled: () => isCancelled, onCancel: (listener) => signal.subscribe(listener) },
		cancel: () => {
			if (isCancelled) return;
			isCancelled = true;
			signal.fire();
		},
	};
}
