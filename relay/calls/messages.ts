import type { Call, McpClientInfo, WindowInfo } from "../../plugin-src/protocol/calls";

/**
 * What `studwright mcp` asks the relay to CONNECT it to: a name and a version. Both then write a JSON value a line. An
 * HTTP request for each call would cost more than the rest of its way to Studio.
 */
export const MCP_TUNNEL = "studwright-agent:1";

/** The upper limit of a call's `seconds`, and so of `--timeout`. */
export const MAX_WAIT_SECONDS = 3600;

export type ClientRequest = { readonly kind: "windows" } | { readonly kind: "call"; readonly call: CallRequest };

export type ReplyTo<Sent extends ClientRequest> = Sent["kind"] extends "windows" ? WindowList : CallReply;

/** The agent numbers its questions, and each gets one `RelayLine`, even when it is cancelled. */
export type ClientMessage =
	| { readonly kind: "hello"; readonly agent: McpClientInfo }
	| { readonly kind: "cancel"; readonly number: number }
	| (ClientRequest & { readonly number: number });

export interface RelayMessage {
	readonly number: number;
	readonly reply: WindowList | CallReply;
}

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

export function describeUnknownOutcome(call: string, cause: string): string {
	return `The outcome is unknown: ${cause}. Do not repeat the call before you have asked for the outcome of call ${call}.`;
}
