import type { Storage } from "../host/storage";

/** Sends one request to the relay, as a window of its own. Yields. */
export type Send = (
	route: string,
	body: object,
) => { readonly ok: true; readonly body: unknown } | { readonly ok: false; readonly message: string };

/** What the probes need of the session. */
export interface ProbeEnv {
	readonly owner: Plugin;
	readonly storage: Storage;
	/** Absent while the developer has disconnected. */
	readonly send?: Send;
	readonly isStopped: () => boolean;
}

export interface ProbeContext extends ProbeEnv {
	/** Runs `cleanUp` however the probe ends, also if it is given up. */
	readonly afterwards: (cleanUp: () => void) => void;
}

/** Tries one assumption about Studio. What it says goes into a public report, so it never quotes the place. */
export interface Probe {
	readonly name: string;
	/** How long it may take, if more than most. */
	readonly seconds?: number;
	/** Why it must not run just now. */
	readonly obstacle?: (context: ProbeContext) => string | undefined;
	/** Gives what it saw, or throws what was wrong. May yield. */
	readonly run: (context: ProbeContext) => string;
}

export function insist(holds: boolean, problem: string): asserts holds {
	if (!holds) error(problem, 0);
}
