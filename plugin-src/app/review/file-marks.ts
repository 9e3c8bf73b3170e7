import { isBeingFixed, type Step } from "../../agent/step";
import { countChanges } from "../../luau/diff";
import { Signal, type Subscribable } from "../../std/signal";
import { countLines } from "../../std/text";
import { unlessSame } from "../../std/unless-same";
import type { Publish } from "../../store/stores";
import type { FileMark } from "../../store/view";
import type { ChangeSet } from "../../studio/history/change-set";
import type { PlaceHistory } from "../../studio/history/place-history";
import { lookUp } from "../../studio/place/resolve";
import { isScript, readText } from "../../studio/place/script-text";
import { ChangeCache } from "./change-cache";
import { entriesOf, isEntryReverted, type Entry } from "./review-entries";

export type Marks = ReadonlyMap<Instance, FileMark>;

function markOf({ kind, instance, groups }: Entry): FileMark {
	const { before, after } = groups[0].cells[0];
	if (kind === "deleted") return { state: "deleted", formerParent: before as Instance };
	if (kind === "script") return { state: "ok", linesAdded: countChanges(before as string, after as string).added };
	return {
		state: "ok",
		linesAdded: kind === "created" && isScript(instance) ? countLines(readText(instance)) : undefined,
	};
}

function marksOf(changes: ChangeSet): Marks {
	const marks = new Map<Instance, FileMark>();
	for (const entry of entriesOf(changes)) {
		if (!isEntryReverted(entry) && (entry.kind !== "values" || !marks.has(entry.instance)))
			marks.set(entry.instance, markOf(entry));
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
	private readonly cache = new ChangeCache(marksOf);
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

	/** `writing` names a script whose new text is on its way. */
	public showSteps(steps: readonly Step[], writing?: string): void {
		this.steps = steps;
		this.writing = writing;
		this.derive();
	}

	/** Where several have marked an object, the later request wins, and the chat wins over MCP clients. */
	private derive(): void {
		const marks = new Map<Instance, FileMark>();
		for (const changes of [...this.history.list("mcp"), ...this.history.list("chat")]) {
			for (const [instance, mark] of this.cache.get(changes)) marks.set(instance, mark);
		}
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
