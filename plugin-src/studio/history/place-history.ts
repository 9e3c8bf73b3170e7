import { attempt, type Result } from "../../std/result";
import { Signal, type Cleanup } from "../../std/signal";
import { newGuid } from "../host/json";
import type { Side } from "./cell";
import { isReverted, type ChangeSet, type Group, type Origin } from "./change-set";
import { findConflicts, type Conflict } from "./conflicts";
import { Journal } from "./journal";
import { watchHistory, withRecording } from "./recording";
import { isGroupAt, replay } from "./replay";
import { Transaction } from "./transaction";

export type { Conflict };

export type HistoryEvent =
	/** A change set has been kept, or has grown. */
	| { readonly kind: "changed"; readonly changes: ChangeSet }
	| { readonly kind: "reverted" }
	| { readonly kind: "forgotten" }
	/** Studio's own Ctrl+Z or Ctrl+Y has passed over one of our steps. */
	| { readonly kind: "studio"; readonly direction: "undo" | "redo"; readonly title: string };

export type Transacted<T> =
	| { readonly kind: "applied"; readonly value: T; readonly touched: readonly Instance[] }
	/** It was rolled back. */
	| { readonly kind: "failed"; readonly error: string }
	/** Studio records no changes just now, so nothing was tried. */
	| { readonly kind: "blocked"; readonly message: string };

/** What to bring to which side: `before` undoes, and `after` redoes. */
export interface RevertRequest {
	readonly changes: ChangeSet;
	readonly side: Side;
	/** Without these, the whole change set. */
	readonly groups?: readonly Group[];
}

export interface RevertPlan extends RevertRequest {
	/** Later edits that the revert would take away. */
	readonly conflicts: readonly Conflict[];
	/** The groups that have no conflict. */
	readonly rest: readonly Group[];
}

interface Stored {
	readonly journal: Journal;
	isUndone: boolean;
}

/** Every change that this window has made to the place, whoever asked for it, and the only way to take one back. */
export class PlaceHistory {
	private readonly stored = new WeakMap<ChangeSet, Stored>();
	private kept: readonly ChangeSet[] = [];
	private readonly events = new Signal<[HistoryEvent]>();

	/** Starts an empty change set. It is not listed, and causes no events, until it is given to `keep`. */
	public open(origin: Origin, title: string, id = newGuid()): ChangeSet {
		const journal = new Journal();
		const changes: ChangeSet = { id, origin, title, groups: () => journal.groups(), notes: () => journal.notes };
		this.stored.set(changes, { journal, isUndone: false });
		return changes;
	}

	public keep(changes: ChangeSet): void {
		this.kept = [...this.kept, changes];
		this.events.fire({ kind: "changed", changes });
	}

	/** Lets go of change sets, and so of the objects that they removed. Studio's own undo still has their steps. */
	public forget(unwanted: readonly ChangeSet[]): void {
		this.kept = this.kept.filter((changes) => !unwanted.includes(changes));
		this.events.fire({ kind: "forgotten" });
	}

	/** The open chat's or the MCP clients' change sets, oldest first. */
	public list(whose: "chat" | "mcp"): ChangeSet[] {
		return this.kept.filter(({ origin }) => (origin.kind === "mcp") === (whose === "mcp"));
	}

	public find(id: string): ChangeSet | undefined {
		return this.kept.find((changes) => changes.id === id);
	}

	/** Runs `apply` as one step of Studio's undo history. If it fails or throws, its writes are rolled back. Yields. */
	public transact<T>(changes: ChangeSet, title: string, apply: (transaction: Transaction) => Result<T>): Transacted<T> {
		const { journal } = this.stored.get(changes)!;
		const recorded = withRecording(title, (): Transacted<T> => {
			const transaction = new Transaction();
			const called = attempt(() => apply(transaction));
			const applied = called.ok ? called.value : called;
			const stuck = applied.ok ? [] : transaction.rollBack();
			for (const problem of stuck) transaction.notes.push(`Could not be taken back: ${problem}`);
			journal.record(transaction);
			if (!applied.ok) return { kind: "failed", error: [applied.error, ...transaction.notes].join("\n") };
			const touched = transaction.changes.map(({ cells }) => cells[0].instance);
			return { kind: "applied", value: applied.value, touched };
		});
		if (!recorded.ok) return { kind: "blocked", message: recorded.error };
		if (this.kept.includes(changes)) this.events.fire({ kind: "changed", changes });
		return recorded.value;
	}

	/** Finds what stands in the way of a revert, and writes nothing. Yields. */
	public planRevert(request: RevertRequest): RevertPlan {
		const groups = request.groups ?? request.changes.groups();
		const conflicts = findConflicts(this.stored.get(request.changes)!.journal, groups, request.side);
		const contested = new Set(conflicts.map((conflict) => conflict.group));
		return { ...request, conflicts, rest: groups.filter((group) => !contested.has(group)) };
	}

	/** Carries out a plan as one step of Studio's undo history, and gives whatever would not go. Yields. */
	public revert(plan: RevertPlan, extent: "all" | "rest", title: string): Result<string[]> {
		const groups = extent === "rest" ? plan.rest : (plan.groups ?? plan.changes.groups());
		const replayed = replay(title, groups, plan.side);
		if (!replayed.ok) return replayed;
		const isWhole = plan.groups === undefined && replayed.value.isEmpty();
		if (isWhole) this.stored.get(plan.changes)!.isUndone = plan.side === "before";
		this.afterUndoOrRedo({ kind: "reverted" });
		return replayed;
	}

	/** As of the last undo or redo, ours or Studio's. An edit by hand does not change it, so `/undo` skips no request. */
	public isUndone(changes: ChangeSet): boolean {
		return this.stored.get(changes)!.isUndone;
	}

	public subscribe(listener: (event: HistoryEvent) => void): Cleanup {
		return this.events.subscribe(listener);
	}

	/** Passes on Studio's own undo and redo as events. */
	public followStudio(): Cleanup {
		return watchHistory((direction, title) => this.afterUndoOrRedo({ kind: "studio", direction, title }));
	}

	/** A change set that is only partly in the place stays as it was counted. */
	private afterUndoOrRedo(event: HistoryEvent): void {
		for (const changes of this.list("chat")) {
			const [stored, groups] = [this.stored.get(changes)!, changes.groups()];
			if (groups.isEmpty()) continue;
			if (groups.every(isReverted)) stored.isUndone = true;
			else if (groups.every((group) => isGroupAt(group, "after"))) stored.isUndone = false;
		}
		this.events.fire(event);
	}
}
