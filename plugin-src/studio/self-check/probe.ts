import type { Storage } from "../host/storage";

/** Sends one request to the relay, under a window id that is separate from the chat's. Yields. */
export type Send = (
	route: string,
	body: object,
) => { readonly ok: true; readonly body: unknown } | { readonly ok: false; readonly message: string };

/** What the probes need from the rest of the plugin. */
export interface ProbeEnv {
	readonly owner: Plugin;
	readonly storage: Storage;
	/** Absent while the developer has disconnected. */
	readonly send?: Send;
	readonly isStopped: () => boolean;
}

export interface ProbeContext extends ProbeEnv {
	/** Registers a function that runs when the probe ends, even if it throws or times out. */
	readonly addCleanup: (cleanUp: () => void) => void;
}

/** Tests one assumption about Studio. Its messages go into a public report, so they must never quote the place. */
export interface Probe {
	readonly name: string;
	/** The time limit, if it needs more than the default. */
	readonly seconds?: number;
	/** Returns the reason to skip the probe now, if there is one. */
	readonly skipReason?: (context: ProbeContext) => string | undefined;
	/** Returns what it observed, or throws what was wrong. May yield. */
	readonly run: (context: ProbeContext) => string;
}

export function ensure(holds: boolean, problem: string): asserts holds {
	if (!holds) error(problem, 0);
}
