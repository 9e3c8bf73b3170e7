import { isBeingFixed, type Step } from "../../agent/step";
import { Signal, type Subscribable } from "../../std/signal";
import { countLines } from "../../std/text";
import { unlessSame } from "../../std/unless-same";
import type { Publish } from "../../store/stores";
import type { FileMark } from "../../store/view";
import type { ChangeSet } from "../../studio/history/change-set";
import type { ChangeEntry, PlaceHistory } from "../../studio/history/place-history";
import { lookUp } from "../../studio/place/resolve";
import { isScript, readText } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";
import { ChangeCache } from "./change-cache";

export type Marks = ReadonlyMap<Instance, FileMark>;

function markOf(history: PlaceHistory, entry: ChangeEntry): FileMark {
	const { kind, instance, cells } = entry;
	if (kind === "deleted")
		return {
			state: "deleted",
			formerParent: (cells.find((cell) => cell.kind === "parent")?.before ?? instance.Parent) as Instance,
		};
	if (kind === "script") return { state: "ok", linesAdded: history.linesAddedBy(entry) };
	return {
		state: "ok",
		linesAdded: kind === "created" && isScript(instance) ? countLines(readText(instance)) : undefined,
	};
}

function marksOf(history: PlaceHistory, changes: ChangeSet): Marks {
	const marks = new Map<Instance, FileMark>();
	for (const entry of history.standing(changes).entries) {
		const { kind, instance } = entry;
		if (isInPlace(instance) === (kind === "deleted") || (kind === "values" && marks.has(instance))) continue;
		marks.set(instance, markOf(history, entry));
	}
	return marks;
}

/** The existing object that a step works on, or for a creation its parent. */
function subjectOf({ action }: Step): Instance | undefined {
	const { path, paths, parent } = (action ?? {}) as { path?: string; paths?: string[]; parent?: string };
	const address = action?.type === "create_gui" ? "StarterGui" : (path ?? paths?.[0] ?? parent);
	return address === undefined ? undefined : lookUp(address);
}

function stepMark(step: Step): FileMark | undefined {
	if (step.state === "failed") return { state: "error" };
	return step.state === "running" || isBeingFixed(step) ? { state: "building" } : undefined;
}

/** The marks in the file tree. They are derived from the history, and from the latest request's unfinished steps. */
export class FileMarks {
	private readonly cache = new ChangeCache((changes) => marksOf(this.history, changes));
	private chatIds: ReadonlySet<string> = new Set();
	private steps: readonly Step[] = [];
	private writing?: string;
	private marks: Marks = new Map();
	private readonly signal = new Signal();
	public readonly changed: Subscribable = this.signal;

	public constructor(
		private readonly history: PlaceHistory,
		private readonly publish: Publish,
	) {
		history.subscribe((event) => {
			this.cache.follow(event);
			this.derive();
		});
	}

	public current(): Marks {
		return this.marks;
	}

	/** The change sets that are marked, with the one that wins last. */
	public sources(): ChangeSet[] {
		const all = this.history.list();
		return [...all.filter(({ origin }) => origin.kind === "mcp"), ...all.filter(({ id }) => this.chatIds.has(id))];
	}

	/** Names the open chat's change sets. */
	public showChat(ids: ReadonlySet<string>): void {
		this.chatIds = ids;
		this.derive();
	}

	/** `writing` names a script whose new text is on its way. */
	public showSteps(steps: readonly Step[], writing?: string): void {
		this.steps = steps;
		this.writing = writing;
		this.derive();
	}

	/** Where several have marked an object, the later request wins, and the chat wins over MCP clients. */
	private derive(): void {
		const marks = new Map<Instance, FileMark>();
		for (const changes of this.sources()) {
			for (const [instance, mark] of this.cache.get(changes)) marks.set(instance, mark);
		}
		// A later step may have removed what an earlier change set marks.
		for (const [instance, { state }] of marks)
			if (isInPlace(instance) === (state === "deleted")) marks.delete(instance);
		for (const step of this.steps) {
			const mark = stepMark(step);
			const subject = mark && subjectOf(step);
			if (subject !== undefined) marks.set(subject, mark!);
		}
		const written = this.writing === undefined ? undefined : lookUp(this.writing);
		if (written !== undefined && isScript(written)) marks.set(written, { state: "building" });

		for (const [instance, mark] of marks) marks.set(instance, unlessSame(mark, this.marks.get(instance)));
		if (unlessSame<Marks>(marks, this.marks) === this.marks) return;
		this.marks = marks;
		this.publish("fileMarks", marks);
		this.signal.fire();
	}
}
