import type { Action } from "./actions";
import type { Json } from "./declaration";

/** One MCP client, for as long as its `studwright mcp` process lives. */
export interface Agent {
	readonly id: string;
	/** What the client calls itself. */
	readonly name: string;
	readonly readOnly: boolean;
}

export type Work =
	/** In order, each all or nothing. The first that fails ends the call, unless `keepGoing`. */
	| { readonly kind: "actions"; readonly actions: readonly Action[]; readonly keepGoing?: boolean }
	/** Lists the changes that outside agents have made, or shows one of them in full. */
	| { readonly kind: "review"; readonly change?: string }
	/** Without `change`, the agent's own latest that can be undone, or the one that it undid last. */
	| { readonly kind: "undo" | "redo"; readonly change?: string };

export interface Call {
	/** A UUID. However often it is delivered, a call runs once. */
	readonly id: string;
	readonly agent: Agent;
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

/** What a window says about itself while outside agents are allowed. */
export interface PlaceLabel {
	readonly name: string;
	readonly placeId: number;
}

export interface WindowInfo extends PlaceLabel {
	/** Short, and the same for as long as the window is open. */
	readonly id: string;
}
