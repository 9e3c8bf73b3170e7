import type { Pacer } from "../std/pacer";

/** What one piece of work did to one object. */
export interface PastChange {
	/** "Created", "Edited", "Changed" or "Deleted". */
	readonly verb: string;
	readonly address: string;
	/** Lines of a diff, or values before and after. */
	readonly details: readonly string[];
	/** Such as "taken back", if it is no longer as the work left it. */
	readonly note?: string;
}

export type PastState = "applied" | "partly undone" | "undone";

/** A request, a command or an MCP client's call that changed the place. */
export interface PastWork {
	/** In seconds since 1970. */
	readonly at: number;
	/** Only its chat's time is known, so it happened then or earlier. */
	readonly isTimeRough?: boolean;
	/** Who asked for what, as one phrase. */
	readonly asked: string;
	readonly state: PastState;
	/** Empty if they were too large to keep. It can be slow, so it is called only for the work that is shown. */
	readonly changes: () => readonly PastChange[];
}

/** All that is known of the place's past, newest first. Yields. */
export type ListPastWork = (pace: Pacer) => readonly PastWork[];
