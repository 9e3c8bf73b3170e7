import type { Action } from "../../plugin-src/protocol/actions";
import type { CallResult, WindowInfo } from "../../plugin-src/protocol/calls";

/** An error meant for the MCP client. When a tool throws it, the server returns its message with `isError`. */
export class CallError extends Error {}

export interface RunOptions {
	/** Names the call in the widget and in Studio's undo history. The tool's name by default. */
	readonly title?: string;
	/** Go on after an action has failed. */
	readonly keepGoing?: boolean;
}

/**
 * A tool's access to Studio during one call. It reaches the window named by the call's `window` argument, or the only
 * window. A method throws a `CallError` if it gets no result: Studio is not connected, the call timed out, or the
 * connection was lost.
 */
export interface Bridge {
	readonly windows: () => Promise<readonly WindowInfo[]>;
	/** Actions are validated like the chat model's, so a value may be `null`. If one is invalid, none of them runs. */
	readonly run: (actions: readonly Action[], options?: RunOptions) => Promise<CallResult>;
	/** `review`, `undo` and `redo` each give one outcome. `change` is an id from an earlier result or from `review`. */
	readonly review: (change?: string) => Promise<CallResult>;
	readonly undo: (change?: string) => Promise<CallResult>;
	readonly redo: (change?: string) => Promise<CallResult>;
	/** The result of an earlier call, by the id in its error message. Throws if that is still unknown or it never ran. */
	readonly outcomeOf: (call: string) => Promise<CallResult>;
}
