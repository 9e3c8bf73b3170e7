import type { Call, McpClientInfo, WindowInfo } from "../../plugin-src/protocol/calls";

/**
 * The target of the HTTP CONNECT request that `studwright mcp` sends to the relay: a name and a version. Both sides
 * then write one JSON value per line. A new HTTP request for each call would take longer than the rest of the call's
 * trip to Studio.
 */
export const MCP_TUNNEL = "studwright-agent:1";

/** The upper limit of a call's `seconds`, and so of `--timeout`. */
export const MAX_WAIT_SECONDS = 3600;

export type ClientRequest = { readonly kind: "windows" } | { readonly kind: "call"; readonly call: CallRequest };

export type ReplyTo<Sent extends ClientRequest> = Sent["kind"] extends "windows" ? WindowList : CallReply;

/** The client numbers its requests. Each gets one `RelayMessage` with the same number, even if it is cancelled. */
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
	/** A window's id, or the name of its place if that name is unique. */
	readonly window?: string;
	/** The window in which the client has worked, and which it takes this call to be for. No other may get the call. */
	readonly workedIn?: readonly WindowInfo[];
	/** How long the call may wait in Studio, behind other calls or for the developer's approval. */
	readonly seconds: number;
}

/** `window` is the one to which the call was sent. */
export type CallReply = { readonly window?: WindowInfo } &
	/** `json` is the window's `CallResult`, as the window encoded it. */
	(
		| { readonly kind: "result"; readonly json: string }
		/** `no-window` and `refused` mean that the call never ran, and never will. */
		| { readonly kind: "no-window" | "refused" | "unknown"; readonly message: string }
	);

export function describeUnknownOutcome(call: string, cause: string): string {
	return `The outcome is unknown: ${cause}. Do not repeat the call before you have asked for the outcome of call ${call}.`;
}

export function describeInterruption(call: string, cause: string): string {
	return (
		`The call was interrupted and may be partly applied: ${cause}. It will not be sent again. ` +
		`Its outcome is unknown, so look at the place before you repeat it, or ask later for the outcome of call ${call}.`
	);
}
