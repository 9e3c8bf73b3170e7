import type { AnyScript } from "../place/script-text";

export const NO_COPIES =
	'Studwright could not reach into the playtest, so it cannot stop a test early or see the errors of your own. Turn on "Load User Plugins In Run Modes" in File > Studio Settings > Studio. If that is on, restart Studio.';

export type Side = "server" | "client";

export interface PlayProblem {
	readonly kind: "error" | "infinite-yield";
	readonly side: Side;
	/** Without the position that `where` and `line` give. */
	readonly message: string;
	/** The script in the edit place, if it could be identified for certain. */
	readonly target?: AnyScript;
	/** The address of `target`, or else the path as Studio reported it. */
	readonly where: string;
	readonly line?: number;
	readonly count: number;
}

export interface ProbeResult {
	readonly passed: boolean;
	readonly message: string;
}

/** What one playtest showed. Only a finished test with no problem and no failed probe is clean. */
export interface PlaytestReport {
	readonly outcome: "finished" | "stopped";
	readonly seconds: number;
	readonly problems: readonly PlayProblem[];
	/** The last lines that were printed. */
	readonly output: readonly string[];
	readonly probe?: ProbeResult;
	/** Sentences that say what the test could not observe. */
	readonly gaps: readonly string[];
	/** It ran to its end, but no copy of the plugin answered from its server. */
	readonly lacksCopies?: boolean;
	/** It ran to its end, but Studio never returned its result, so this is from what the copies forwarded. */
	readonly isResultLost?: boolean;
}
