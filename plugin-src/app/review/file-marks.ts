import type { Step } from "../../agent/plan";
import { countChanges } from "../../luau/diff";
import { countLines } from "../../std/text";
import { unlessSame } from "../../std/unless-same";
import { fileMarks } from "../../store/stores";
import type { FileMark } from "../../store/view";
import type { Journal } from "../../studio/history/journal";
import { lookUp } from "../../studio/place/resolve";
import { isScript, readText } from "../../studio/place/script-text";
import { entriesOf, isReverted, type Entry } from "./review-entries";

let chatMarks = new Map<Instance, FileMark>();
const outsideMarks = new Map<Instance, FileMark>();

function markOf({ kind, instance, groups }: Entry): FileMark {
	const { before, after } = groups[0].cells[0];
	if (kind === "deleted") return { state: "deleted", formerParent: before as Instance };
	if (kind === "script") return { state: "ok", linesAdded: countChanges(before as string, after as string).added };
	return {
		state: "ok",
		linesAdded: kind === "created" && isScript(instance) ? countLines(readText(instance)) : undefined,
	};
}

/** The marks that a request's changes leave in the file tree. */
export function marksOf(journal: Journal): Map<Instance, FileMark> {
	const marks = new Map<Instance, FileMark>();
	for (const entry of entriesOf(journal)) {
		if (!isReverted(entry) && (entry.kind !== "values" || !marks.has(entry.instance)))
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

function publish(): void {
	const shown = fileMarks();
	const marks = new Map([...outsideMarks, ...chatMarks]);
	for (const [instance, mark] of marks) marks.set(instance, unlessSame(mark, shown.get(instance)));
	fileMarks(unlessSame<typeof shown>(marks, shown));
}

/** Shows the marks of every request, later ones on top, and over them those of the steps that have not landed. */
export function showMarks(
	settled: readonly ReadonlyMap<Instance, FileMark>[],
	steps: readonly Step[],
	writing?: string,
): void {
	const marks = new Map<Instance, FileMark>();
	for (const layer of settled) for (const [instance, mark] of layer) marks.set(instance, mark);
	for (const step of steps) {
		const isUnderWay = step.state === "active" || step.state === "waiting" || step.state === "fixing";
		const subject = isUnderWay || step.state === "failed" ? subjectOf(step) : undefined;
		if (subject !== undefined) marks.set(subject, { state: isUnderWay ? "building" : "error" });
	}
	const written = writing === undefined ? undefined : lookUp(writing);
	if (written !== undefined && isScript(written)) marks.set(written, { state: "building" });
	chatMarks = marks;
	publish();
}

/** MCP clients' marks belong to the window, and so outlast the open chat. */
export function showOutsideMarks(layers: readonly ReadonlyMap<Instance, FileMark>[]): void {
	outsideMarks.clear();
	for (const layer of layers) for (const [instance, mark] of layer) outsideMarks.set(instance, mark);
	publish();
}
