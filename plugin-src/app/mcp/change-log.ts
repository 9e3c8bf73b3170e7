import type { McpClientInfo, WorkOutcome } from "../../protocol/calls";
import { mcpChanges, type McpChangeView } from "../../store/mcp-stores";
import { findConflicts } from "../../studio/history/conflicts";
import type { Journal } from "../../studio/history/journal";
import { isGroupAt, replay } from "../../studio/history/replay";
import { addressOf } from "../../studio/place/address";
import { readText, type AnyScript } from "../../studio/place/script-text";
import { showOutsideMarks } from "../review/file-marks";
import { ChangeList } from "../review/review";
import { Changes } from "../review/undo";
import type { Job } from "./call";
import { describeChange, summarise } from "./describe-change";
import { failure } from "./run-actions";

/** Each holds on to what it removed. Older ones are left to Studio's own undo. */
const MAX_CHANGES = 100;
const CONFLICTS_TOLD = 5;

interface Entry {
	readonly changes: Changes;
	readonly journal: Journal;
	readonly agent: McpClientInfo;
	view: McpChangeView;
}

function isUndone({ journal }: Entry): boolean {
	return journal.groups().every((group) => isGroupAt(group, "before"));
}

function last<T extends defined>(items: readonly T[]): T | undefined {
	return items[items.size() - 1];
}

/** What MCP clients have changed in this window, a call at a time, for them and the developer to review and undo. */
export class Ledger {
	/** The developer's side of it. */
	public readonly list = new ChangeList(
		[],
		() => this.follow(),
		(layers) => showOutsideMarks(layers),
	);
	private readonly entries: Entry[] = [];
	/** What agents undid, in that order. What the developer took back is not theirs to redo. */
	private redoable: Entry[] = [];
	private count = 0;

	/** Gives the change's id, or nothing if the call left the place as it was. */
	public record({ call }: Job, journal: Journal): string | undefined {
		if (journal.groups().isEmpty()) return undefined;
		const id = `c${++this.count}`;
		const changes = new Changes(id, call.title, journal);
		changes.refresh();
		const view = {
			id,
			agent: call.agent.name,
			title: call.title,
			summary: summarise(changes.snapshot()),
			undone: false,
		};
		this.entries.push({ changes, journal, agent: call.agent, view });
		this.list.add(changes);
		if (this.entries.size() > MAX_CHANGES) this.list.remove(this.entries.shift()!.changes);
		this.list.showMarks();
		this.show();
		return id;
	}

	/** Brings what is drawn up to date after an undo or a redo, whoever's it was. */
	public refresh(): void {
		this.list.refresh();
		this.follow();
	}

	public review(id: string | undefined): WorkOutcome {
		this.refresh();
		if (id === undefined) {
			const views = this.entries.map(({ view }) => view);
			const lines = views.map((v) => `${v.id}: ${v.summary} (${v.agent}, ${v.title})${v.undone ? ", undone" : ""}`);
			const text = lines.isEmpty() ? "MCP clients have changed nothing in this window." : lines.join("\n");
			return { status: "done", text, data: { changes: views as never } };
		}
		const entry = this.find(id);
		if (entry === undefined) return unknownChange(id);
		return { status: "done", text: describeChange(entry.changes.snapshot()), data: entry.view as never };
	}

	/** An agent's own undo or redo. It never takes away later work: only the developer may choose that. Yields. */
	public replay(job: Job, verb: "undo" | "redo", id: string | undefined): WorkOutcome {
		const isUndo = verb === "undo";
		const able = (isUndo ? this.entries : this.redoable).filter((entry) => isUndone(entry) !== isUndo);
		const entry = id === undefined ? last(able.filter(({ agent }) => agent.id === job.call.agent.id)) : this.find(id);
		if (entry === undefined) return id === undefined ? failure(`You have no change to ${verb}.`) : unknownChange(id);
		if (!able.includes(entry))
			return failure(`${id} ${isUndo ? "is undone already" : "is not a change that an agent has undone"}.`);

		const side = isUndo ? "before" : "after";
		const groups = entry.journal.groups();
		const conflicts = findConflicts(entry.journal, groups, side).filter((_, index) => index < CONFLICTS_TOLD);
		if (!conflicts.isEmpty()) {
			const later = conflicts.map(({ instance, what }) => `${addressOf(instance)} (${what})`).join(", ");
			return failure(`Nothing was changed, since that would take away later edits: ${later}.`);
		}
		const replayed = replay(`${isUndo ? "Undo" : "Redo"} ${entry.view.title}`, groups, side);
		if (!replayed.ok) return failure(replayed.error);
		this.redoable = this.redoable.filter((other) => other !== entry && this.entries.includes(other));
		if (isUndo) this.redoable.push(entry);
		learnTexts(job, entry.journal);
		this.refresh();
		if (!replayed.value.isEmpty()) return failure(`The ${verb} could not finish:\n${replayed.value.join("\n")}`);
		const told = `${isUndo ? "Undone" : "Redone"}: ${entry.view.id}, ${entry.view.summary}.`;
		return { status: "done", text: [told, ...entry.journal.notes].join(" "), data: entry.view as never };
	}

	private find(id: string): Entry | undefined {
		return this.entries.find(({ view }) => view.id === id);
	}

	private follow(): void {
		for (const entry of this.entries) entry.view = { ...entry.view, undone: isUndone(entry) };
		this.redoable = this.redoable.filter(({ view }) => view.undone);
		this.show();
	}

	private show(): void {
		mcpChanges(this.entries.map(({ view }) => view));
	}
}

function unknownChange(id: string): WorkOutcome {
	return failure(`There is no change ${id} among this window's latest ${MAX_CHANGES}.`);
}

/** The agent knows what its own undo put back. */
function learnTexts({ visitor }: Job, journal: Journal): void {
	for (const { cells } of journal.groups()) {
		for (const { kind, instance } of cells) {
			if (kind === "source") visitor.seen.wrote(instance as AnyScript, readText(instance as AnyScript));
		}
	}
}
