import { revertWarnings } from "../../actions/effects/synced-files";
import type { WorkOutcome } from "../../protocol/calls";
import type { Publish } from "../../store/stores";
import { isTakenBack, type McpChangeView } from "../../store/view";
import type { Cell } from "../../studio/history/cell";
import type { ChangeSet } from "../../studio/history/change-set";
import type { PlaceHistory } from "../../studio/history/place-history";
import { addressOf } from "../../studio/place/address";
import { readText, type AnyScript } from "../../studio/place/script-text";
import { ChangeCache } from "../review/change-cache";
import { revert } from "../review/revert";
import { toReviewView } from "../review/review-entries";
import { statusOf } from "../review/status";
import type { McpCall } from "./call";
import { describeChange, summarise } from "./describe-change";
import { failure } from "./run-actions";

/** Each holds on to what it removed. Older ones are left to Studio's own undo. */
const MAX_CHANGES = 100;
const CONFLICTS_TOLD = 5;

function clientOf({ origin }: ChangeSet) {
	return origin.kind === "mcp" ? origin.client : undefined;
}

function unknownChange(id: string): WorkOutcome {
	return failure(
		`There is no change ${id} among this window's latest ${MAX_CHANGES}. A reload of the plugin forgets them all.`,
	);
}

/** A client knows what its own undo put back, so it may edit those scripts without reading them again. */
function learnTexts({ client }: McpCall, cells: readonly Cell[]): void {
	for (const { kind, instance } of cells) {
		if (kind === "source") client.seen.wrote(instance as AnyScript, readText(instance as AnyScript));
	}
}

/** MCP clients' part of the place's history: one change for each call, named c1, c2 and so on. */
export class McpChangeLog {
	private count = 0;
	/** Worked out once, so that a later rename does not reword the log. */
	private readonly summaries = new WeakMap<ChangeSet, string>();
	private readonly views = new ChangeCache((changes) => this.toView(changes));
	/** What clients undid, in that order. What the developer took back is not theirs to redo. */
	private redoable: ChangeSet[] = [];

	public constructor(
		private readonly history: PlaceHistory,
		private readonly publish: Publish,
		private readonly loadNumber: number,
	) {
		history.subscribe((event) => {
			if (event.kind === "changed" && event.changes.origin.kind !== "mcp") return;
			this.views.follow(event);
			this.show();
		});
	}

	/** Calls write one at a time, so no two that change the place are given the same id. */
	public open({ delivery }: McpCall): ChangeSet {
		// An id that a client was given before a reload must not come to mean another change.
		const id = `c${this.count + 1}${this.loadNumber === 1 ? "" : `-${this.loadNumber}`}`;
		return this.history.open({ kind: "mcp", client: delivery.agent }, delivery.title, id);
	}

	/** Gives the change's id, or nothing if the call left the place as it was. */
	public keep(changes: ChangeSet): string | undefined {
		const entries = this.history.entriesOf(changes);
		if (entries.isEmpty()) {
			this.history.discard(changes);
			return undefined;
		}
		this.count++;
		this.summaries.set(changes, summarise(entries));
		this.history.keep(changes);
		const all = this.list();
		if (all.size() > MAX_CHANGES) this.history.forget([all[0]]);
		return changes.id;
	}

	/** One change in full, or without an id a list of them all. */
	public review(id: string | undefined): WorkOutcome {
		if (id === undefined) {
			const views = this.list().map((changes) => this.toView(changes));
			const lines = views.map(
				(v) =>
					`${v.id}: ${v.summary} (${v.agent}, ${v.title})${v.undone ? ", undone" : v.partlyUndone ? ", partly undone" : ""}`,
			);
			const text = lines.isEmpty() ? "MCP clients have changed nothing in this window." : lines.join("\n");
			return { status: "done", text, data: { changes: views as never } };
		}
		const changes = this.find(id);
		if (changes === undefined) return unknownChange(id);
		return {
			status: "done",
			text: describeChange(toReviewView(this.history, changes, 0)),
			data: this.toView(changes) as never,
		};
	}

	/** A client's own undo or redo. It never takes away later work: only the developer may choose that. Yields. */
	public revert(
		call: McpCall,
		verb: "undo" | "redo",
		id: string | undefined,
	): { outcome: WorkOutcome; cells?: readonly Cell[] } {
		const { history } = this;
		const refuse = (text: string) => ({ outcome: failure(text) });
		const isUndo = verb === "undo";
		const able = isUndo ? this.list().filter((changes) => !this.toView(changes).undone) : this.redoable;
		const changes = id === undefined ? able.filter((own) => clientOf(own)?.id === call.client.id).pop() : this.find(id);
		if (changes === undefined)
			return id === undefined ? refuse(`You have no change to ${verb}.`) : { outcome: unknownChange(id) };
		if (!able.includes(changes))
			return refuse(`${id} ${isUndo ? "is undone already" : "is not a change that an agent has undone"}.`);

		const title = `${isUndo ? "Undo" : "Redo"} ${changes.title}`;
		const reverted = revert(history, { edits: history.editsOf(changes), isApplied: !isUndo, title }, () => undefined);
		if (reverted.kind === "blocked") return refuse(reverted.message);
		if (reverted.kind === "conflict") {
			const told = reverted.plan.conflicts.filter((_, index) => index < CONFLICTS_TOLD);
			const later = told.map(({ instance, what }) => `${addressOf(instance)} (${what})`).join(", ");
			return refuse(`Nothing was changed, since that would take away later edits: ${later}.`);
		}
		const { cells, problems } = reverted;
		const view = this.toView(changes);
		if (isUndo && view.undone) this.redoable.push(changes);
		learnTexts(call, cells);
		if (!problems.isEmpty()) return refuse(`The ${verb} could not finish:\n${problems.join("\n")}`);
		const text = [
			`${isUndo ? "Undone" : "Redone"}: ${view.id}, ${view.summary}.`,
			...history.notesOf(changes),
			...revertWarnings(cells),
		].join(" ");
		return { outcome: { status: "done", text, data: view as never }, cells };
	}

	private list(): ChangeSet[] {
		return this.history.list().filter(({ origin }) => origin.kind === "mcp");
	}

	private find(id: string): ChangeSet | undefined {
		return this.list().find((changes) => changes.id === id);
	}

	private toView(changes: ChangeSet): McpChangeView {
		const { id, title } = changes;
		const status = statusOf(this.history, changes);
		const undone = isTakenBack(status);
		const partlyUndone = status.changes === "partial" ? true : undefined;
		return { id, agent: clientOf(changes)!.name, title, summary: this.summaries.get(changes)!, undone, partlyUndone };
	}

	private show(): void {
		const all = this.list();
		this.redoable = this.redoable.filter((changes) => all.includes(changes) && this.views.get(changes).undone);
		this.publish(
			"mcpChanges",
			all.map((changes) => this.views.get(changes)),
		);
	}
}
