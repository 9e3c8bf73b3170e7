/** Ends a subscription, a connection or a thread. */
export type Cleanup = () => void;

/** The side of a signal that can only listen. */
export interface Subscribable<Args extends unknown[] = []> {
	subscribe(listener: (...args: Args) => void): Cleanup;
}

/** Calls its listeners at once, in the order in which they subscribed. A listener must not yield. */
export class Signal<Args extends unknown[] = []> implements Subscribable<Args> {
	private listeners: readonly ((...args: Args) => void)[] = [];

	public subscribe(listener: (...args: Args) => void): Cleanup {
		this.listeners = [...this.listeners, listener];
		return () => {
			this.listeners = this.listeners.filter((other) => other !== listener);
		};
	}

	public fire(...args: Args): void {
		for (const listener of this.listeners) listener(...args);
	}
}
