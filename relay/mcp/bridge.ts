import type { Action } from "../../plugin-src/protocol/actions";
import type { CallResult, WindowInfo } from "../../plugin-src/protocol/calls";

/** A failure that the agent should read. Thrown anywhere under a tool, it becomes a result with `isError`. */
export class CallError extends Error {}

export interface RunOptions {
	/** Names the call in the widget and in Studio's undo history. The tool's name by default. */
	readonly title?: string;
	/** Go on after an action has failed. */
	readonly keepGoing?: boolean;
}

/**
 * Studio, as one tool call sees it: the window is the one that the call's `window` argument names, or the only one.
 * A method throws a `CallError` when it has no result: no Studio, a timeout, or a link that was cut.
 */
export interface Bridge {
	readonly windows: () => Promise<readonly WindowInfo[]>;
	/** Each action is validated as a model's would be, so a value may be `null`. An invalid one throws before any runs. */
	readonly run: (actions: readonly Action[], options?: RunOptions) => Promise<CallResult>;
	/** These three give one outcome each. `change` comes from an earlier result, or from the review. */
	readonly review: (change?: string) => Promise<CallResult>;
	readonly undo: (change?: string) => Promise<CallResult>;
	readonly redo: (change?: string) => Promise<CallResult>;
	/** The result of an earlier call, by the id in its error. Throws while that is still unknown, or if it never ran. */
	readonly outcomeOf: (call: string) => Promise<CallResult>;
}
