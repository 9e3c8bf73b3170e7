import { showScript } from "../../actions/reads/read-script";
import type { Pacer } from "../../std/pacer";
import { truncate } from "../../std/text";
import { readText, type AnyScript } from "../../studio/place/script-text";
import type { ContextBuilder } from "./context-builder";

/** The share of the context's room that the subject may take. The rest is for the outline of the place. */
const SUBJECT_SHARE = 0.85;
const NOTES_SHARE = 0.4;
/** Lines shown above a selection in a script that does not fit whole. */
const LEAD_LINES = 10;
const HEADING_BYTES = 400;

/** What a request is about. It comes first in the context, and is sent whole if the model's window allows. */
export interface Subject {
	/** Says what the subject is. It holds text from the place, so it is sent as data. */
	readonly notes: string;
	readonly scripts: readonly AnyScript[];
	/** The line where the relevant part begins, used if the first script has to be cut. */
	readonly startLine?: number;
	/** Scripts to show after `scripts`, each only if it fits whole. */
	readonly related?: readonly AnyScript[];
}

export function subjectBytes({ notes, scripts, related = [] }: Subject): number {
	return [...scripts, ...related].reduce((bytes, target) => bytes + readText(target).size(), notes.size());
}

export function addSubject(
	builder: ContextBuilder,
	{ notes, scripts, startLine, related = [] }: Subject,
	pace: Pacer,
): void {
	const reserve = builder.room * (1 - SUBJECT_SHARE);
	builder.room -= reserve;
	builder.add(truncate(notes, builder.room * NOTES_SHARE));
	const first: AnyScript | undefined = scripts[0];
	if (first !== undefined && !builder.addScript(first, pace) && !builder.has(first)) {
		const range = { startLine: (startLine ?? 1) - LEAD_LINES, maxBytes: builder.room - HEADING_BYTES };
		const { text, shown } = showScript(first, range, pace, builder.address);
		if (builder.add(text)) builder.shown.push(shown!);
	}
	for (const target of [...scripts, ...related]) builder.addScript(target, pace);
	builder.room += reserve;
}
