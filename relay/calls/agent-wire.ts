import type { Call, WindowInfo } from "../../plugin-src/protocol/calls";

/** The routes by which `studwright mcp` reaches the relay. Like the plugin's, they need the secret. */
export const AGENT_ROUTES = {
	/** Takes an `Agent`, and never answers. The agent counts as connected until it hangs up. */
	attend: "/agents/attend",
	/** Answers with a `WindowList`. */
	windows: "/agents/windows",
	/** Takes a `CallRequest`, and answers with a `CallReply`. Hanging up withdraws the call. */
	call: "/agents/call",
} as const;

export interface WindowList {
	readonly windows: readonly WindowInfo[];
}

export interface CallRequest extends Call {
	/** A window's id, or its place's name if no other has it. */
	readonly window?: string;
	/** How long the call may wait for its turn and for the developer. */
	readonly seconds: number;
}

export type CallReply =
	/** `json` is the window's `CallResult`, as the window encoded it. */
	| { readonly kind: "result"; readonly json: string }
	/** `no-window` and `refused` mean that the call never ran, and never will. */
	| { readonly kind: "no-window" | "refused" | "unknown"; readonly message: string };

export function describeUnknown(call: string, cause: string): string {
	return `The outcome is unknown: ${cause}. Do not repeat the call before you have asked for the outcome of call ${call}.`;
}
