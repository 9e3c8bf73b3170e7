import type { Json } from "../protocol/declaration";
import type { Pacer } from "../std/pacer";
import type { Failure, Result } from "../std/result";
import type { Transaction } from "../studio/history/transaction";
import type { AnyScript } from "../studio/place/script-text";
import type { PlaytestReport } from "../studio/playtest/report";
import type { AssetOffer } from "./asset-offer";
import type { SeenScripts, ScriptView } from "./seen-scripts";

/** What a handler may use. */
export interface ActionContext {
	readonly seen: SeenScripts;
	/** The model turn in which the action was written. */
	readonly turn: number;
	readonly pace: Pacer;
	readonly isStopped: () => boolean;
}

/** The answer to a read. */
export interface Reading {
	readonly text: string;
	readonly shown?: ScriptView;
	/** The result as structured data. Only MCP calls use it, and they call it immediately. */
	readonly data?: () => Json;
	/** Returns a shorter first page of the same result, for a model with a small context window. */
	readonly shorten?: (maxBytes: number) => Reading;
}

/** A failure, optionally with a reading that the model needs for its next try. */
export interface ActionFailure extends Failure {
	readonly reading?: Reading;
	/** The script that changed since the model read it, if that caused the failure. */
	readonly changed?: Instance;
}

export interface ScriptEdit {
	readonly target: AnyScript;
	readonly before: string;
	readonly after: string;
}

/** Something about a write that the developer may want to be asked about. */
export type Approval =
	/** `limits` are sentences about what the code may do that cannot be taken back. */
	| { readonly kind: "code"; readonly code: string; readonly limits: readonly string[] }
	/** Always asked. The write proceeds only if `offer.accept` was called with the developer's choice. */
	| { readonly kind: "asset"; readonly offer: AssetOffer }
	| { readonly kind: "delete"; readonly targets: readonly Instance[] }
	| { readonly kind: "edit"; readonly edits: readonly ScriptEdit[] }
	/** `liveData` when the test could write to the published game's data stores. */
	| { readonly kind: "playtest"; readonly probe?: string; readonly liveData: boolean };

export interface Applied {
	/** What was read back, for the model. */
	readonly report: string;
	/** What the code printed. The developer sees this too. */
	readonly printed?: string;
	/** The result as structured data. Only MCP calls use it, and they call it immediately. */
	readonly data?: () => Json;
}

/** A write that has been validated but not yet applied. */
export interface Prepared {
	readonly approvals?: readonly Approval[];
	/** The runner rolls the transaction back if this fails. */
	readonly apply: (transaction: Transaction) => Result<Applied>;
	/** Runs after the write has been applied and recorded. */
	readonly landed?: () => void;
}

export type Preparation = { readonly ok: true; readonly value: Prepared } | ActionFailure;

/** A playtest has either run to its end, or been left running for its caller to stop. */
export type Played =
	{ readonly kind: "tested"; readonly report: PlaytestReport } | { readonly kind: "started"; readonly report: string };

/** A playtest that has been checked and has not started yet. */
export interface PreparedPlay {
	readonly approval: Approval;
	/** Yields. Fails if no test could start. */
	readonly run: () => Result<Played>;
}
