import { showScript } from "../../actions/reads/read-script";
import { truncate } from "../../std/text";
import { readText, type AnyScript } from "../../studio/place/script-text";
import type { Pacer } from "../../studio/place/walk";
import type { Sheet } from "./context-builder";

/** Of the room at the start. The rest is for the outline of the place. */
const SUBJECT_SHARE = 0.85;
const NOTES_SHARE = 0.4;
/** Lines shown above a selection in a script that does not fit whole. */
const LEAD_LINES = 10;
const HEADING_BYTES = 400;

/** What a request is about. It is shown before anything else of the place, and whole if the window allows. */
export interface Subject {
	/** Says what the subject is. It holds text from the place, so it is sent as data. */
	readonly notes: string;
	readonly scripts: readonly AnyScript[];
	/** Where the part that matters begins, if the first script has to be cut. */
	readonly startLine?: number;
	/** Shown after the scripts, as far as they fit whole. */
	readonly related?: readonly AnyScript[];
}

export function subjectBytes({ notes, scripts, related = [] }: Subject): number {
	return [...scripts, ...related].reduce((bytes, target) => bytes + readText(target).size(), notes.size());
}

export function addSubject(sheet: Sheet, { notes, scripts, startLine, related = [] }: Subject, pace: Pacer): void {
	const reserve = sheet.room * (1 - SUBJECT_SHARE);
	sheet.room -= reserve;
	sheet.add(truncate(notes, sheet.room * NOTES_SHARE));
	const first: AnyScript | undefined = scripts[0];
	if (first !== undefined && !sheet.addScript(first, pace) && !sheet.has(first)) {
		const range = { startLine: (startLine ?? 1) - LEAD_LINES, maxBytes: sheet.room - HEADING_BYTES };
		const { text, shown } = showScript(first, range, pace, sheet.address);
		if (sheet.add(text)) sheet.shown.push(shown!);
	}
	for (const target of [...scripts, ...related]) sheet.addScript(target, pace);
	sheet.room += reserve;
}
