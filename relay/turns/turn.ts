import type { StartTurnRequest, TurnEvent } from "../../plugin-src/protocol/wire";
import type { ProviderState } from "../providers/routes";

/** One model request from the plugin, and everything needed to run it. */
export interface Turn {
	/** The chosen provider, and then those that the user allows as fallbacks. */
	readonly providers: readonly [ProviderState, ...ProviderState[]];
	readonly request: StartTurnRequest;
	readonly secrets: readonly string[];
	readonly signal: AbortSignal;
	readonly emit: (event: TurnEvent) => void;
	/** Writes to the relay's terminal. */
	readonly log: (line: string) => void;
	readonly waitScale: number;
}
