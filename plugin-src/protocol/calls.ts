import type { Action } from "./actions";
import type { Json } from "./declaration";

/** One MCP client, for as long as its `studwright mcp` process lives. */
export interface McpClientInfo {
	readonly id: string;
	/** What the client calls itself. */
	readonly name: string;
	readonly readOnly: boolean;
}

export type Work =
	/** In order, each all or nothing. The first that fails ends the call, unless `keepGoing`. */
	| { readonly kind: "actions"; readonly actions: readonly Action[]; readonly keepGoing?: boolean }
	/** Lists the changes that MCP clients have made, or shows one of them in full. */
	| { readonly kind: "review"; readonly change?: string }
	/** Without `change`, the agent's own latest that can be undone, or the one that it undid last. */
	| { readonly kind: "undo" | "redo"; readonly change?: string }
	/** Is answered with the stored result of an earlier call. */
	| { readonly kind: "outcome"; readonly call: string };

export interface Call {
	/** A UUID. However often it is delivered, a call runs once. */
	readonly id: string;
	readonly agent: McpClientInfo;
	/** Names the call in the widget and in Studio's undo history. */
	readonly title: string;
	readonly work: Work;
}

export interface WorkOutcome {
	/** `skipped`: never tried, since the call had ended. Only `done` can have changed the place. */
	readonly status: "done" | "failed" | "skipped";
	/** What the chat's model would be told: the reading, the report or the error. */
	readonly text: string;
	/** The same facts for a program, where the handler supplies them. `[]` may stand for an empty object. */
	readonly data?: Json;
}

export interface CallResult {
	readonly id: string;
	/** One for each action, or a single one for other work. */
	readonly outcomes: readonly WorkOutcome[];
	/** Set when the call changed the place: the id by which to review or undo that. */
	readonly change?: string;
	/** What the checks found in the changed scripts that was not there before, as text. */
	readonly findings?: string;
}

export interface WindowInfo {
	/** Short, and the same for as long as the window is open. */
	readonly id: string;
	/** The place's. */
	readonly name: string;
	readonly placeId: number;
}

/** A result on its way to the relay. It is encoded apart, so that nothing in it can spoil the request that carries it. */
export interface EncodedResult {
	readonly id: string;
	readonly json: string;
}

/** Rides on each poll as `outside`. Between polls it goes to `ROUTES.report`, which is answered with `{}`. */
export interface McpReport extends WindowInfo {
	/** The developer's switch. */
	readonly allowed: boolean;
	/** The calls that have arrived and whose results the relay may still lack. Any other is sent again. */
	readonly held: readonly string[];
	readonly results: readonly EncodedResult[];
}

export interface Delivery extends Call {
	/** If it still waits after this long, for its turn or for the developer, the window gives it up. */
	readonly seconds: number;
}

/** Rides on a poll's reply as `outside`. It says how things stand, so a lost reply loses nothing. */
export interface McpNews {
	readonly agents: readonly McpClientInfo[];
	readonly calls: readonly Delivery[];
	/** Calls that their agents have cancelled. */
	readonly withdrawn: readonly string[];
}
