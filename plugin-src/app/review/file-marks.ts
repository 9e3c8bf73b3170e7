import { isBeingFixed, type Step } from "../../agent/step";
import { Signal, type Subscribable } from "../../std/signal";
import { countLines } from "../../std/text";
import { unlessSame } from "../../std/unless-same";
import type { Publish } from "../../store/stores";
import type { FileMark } from "../../store/view";
import type { ChangeSet } from "../../studio/history/change-set";
import type { ChangeEntry, PlaceHistory } from "../../studio/history/place-history";
import { lookUp } from "../../studio/place/resolve";
import { isScript, readText, type AnyScript } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";
import { ChangeCache } from "./change-cache";
import { ScriptErrors } from "./script-errors";

export type Marks = ReadonlyMap<Instance, FileMark>;

const STILL_TO_COME: readonly Step["state"][] = ["pending", "writing", "queued", "running"];

function markOf(history: PlaceHistory, entry: ChangeEntry): FileMark {
	const { kind, instance, cells } = entry;
	if (kind === "deleted")
		return {
			state: "deleted",
			change: "deleted",
			formerParent: (cells.find((cell) => cell.kind === "parent")?.before ?? instance.Parent) as Instance,
		};
	if (kind !== "created")
		return { state: "ok", change: "edited", linesAdded: kind === "script" ? history.linesAddedBy(entry) : undefined };
	const { born } = entry.edits[0];
	return { ...newMark(instance), born: born !== undefined && born.size() > 1 ? born : undefined };
}

function newMark(instance: Instance): FileMark {
	return { state: "ok", change: "new", linesAdded: isScript(instance) ? countLines(readText(instance)) : undefined };
}

function marksOf(history: PlaceHistory, changes: ChangeSet): Marks {
	const marks = new Map<Instance, FileMark>();
	for (const entry of history.standing(changes).entries) {
		const { kind, instance } = entry;
		if (isInPlace(instance) === (kind === "deleted") || (kind === "values" && marks.has(instance))) continue;
		const mark = markOf(history, entry);
		// A new model can hold thousands of objects, so only its scripts get marks of their own.
		for (const member of mark.born ?? new Set<Instance>()) if (isScript(member)) marks.set(member, newMark(member));
		marks.set(instance, mark);
	}
	return marks;
}

/** The existing object that a step works on, or for a creation its parent. */
function subjectOf({ action }: Step): Instance | undefined {
	const { path, paths, parent } = (action ?? {}) as { path?: string; paths?: string[]; parent?: string };
	const address = action?.type === "create_gui" ? "StarterGui" : (path ?? paths?.[0] ?? parent);
	return address === undefined ? undefined : lookUp(address);
}

function stateOfSubject(step: Step): FileMark["state"] | undefined {
	if (step.state === "failed") return "error";
	return step.state === "running" || isBeingFixed(step) ? "building" : undefined;
}

/** The marks in the file tree. They are derived from the history, the checks, and the latest request's unfinished steps. */
export class FileMarks {
	private readonly cache = new ChangeCache((changes) => marksOf(this.history, changes));
	private readonly errors = new ScriptErrors(
		() => this.scriptsToCheck(),
		() => this.derive(),
	);
	private chatIds: ReadonlySet<string> = new Set();
	private steps: readonly Step[] = [];
	private writing?: string;
	/** The marks that the history alone gives. */
	private ofChanges?: Marks;
	private marks: Marks = new Map();
	private readonly signal = new Signal();
	public readonly changed: Subscribable = this.signal;

	public constructor(
		private readonly history: PlaceHistory,
		private readonly publish: Publish,
	) {
		history.subscribe((event) => {
			this.cache.follow(event);
			this.ofChanges = undefined;
			this.derive();
			this.errors.checkSoon();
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
		this.ofChanges = undefined;
		this.derive();
		this.errors.checkSoon();
	}

	/** `writing` names a script whose new text is on its way. */
	public showSteps(steps: readonly Step[], writing?: string): void {
		this.steps = steps;
		this.writing = writing;
		this.derive();
		this.errors.checkSoon();
	}

	/** A check has ended, with findings in these scripts. A change to something else may have broken them. */
	public recheck(scripts: readonly AnyScript[]): void {
		this.errors.checkSoon(scripts);
	}

	/** While steps are still to come, a script may lack what they will make, so no new error is looked for. */
	private scriptsToCheck(): AnyScript[] {
		const isBuilding = this.steps.some(({ state }) => STILL_TO_COME.includes(state));
		const scripts = new Array<AnyScript>();
		for (const [instance, { change }] of this.marks) {
			if (change === undefined || change === "deleted" || !isScript(instance)) continue;
			if (!isBuilding || this.errors.all().has(instance)) scripts.push(instance);
		}
		return scripts;
	}

	/** Where several have marked an object, the later request wins, and the chat wins over MCP clients. */
	private markChanges(): Marks {
		const marks = new Map<Instance, FileMark>();
		for (const changes of this.sources()) {
			for (const [instance, mark] of this.cache.get(changes)) {
				// A new model keeps its children when a later request changes it.
				const born = marks.get(instance)?.born;
				marks.set(instance, born === undefined ? mark : { ...mark, born });
			}
		}
		return marks;
	}

	private derive(): void {
		this.ofChanges ??= this.markChanges();
		const marks = table.clone(this.ofChanges) as Map<Instance, FileMark>;
		const setState = (instance: Instance, state: FileMark["state"]) =>
			marks.set(instance, { ...marks.get(instance), state });
		for (const instance of this.errors.all()) if (marks.get(instance)?.state === "ok") setState(instance, "error");
		for (const step of this.steps) {
			const state = stateOfSubject(step);
			const subject = state && subjectOf(step);
			if (subject !== undefined) setState(subject, state!);
		}
		const written = this.writing === undefined ? undefined : lookUp(this.writing);
		if (written !== undefined && isScript(written)) setState(written, "building");

		for (const [instance, mark] of marks) {
			const shown = this.marks.get(instance);
			if (shown !== mark) marks.set(instance, unlessSame(mark, shown));
		}
		if (unlessSame<Marks>(marks, this.marks) === this.marks) return;
		this.marks = marks;
		this.publish("fileMarks", marks);
		this.signal.fire();
	}
}
