import { headOf } from "../text/drawable";
import type { Span } from "../text/rich-text";

export interface CodeLine {
	readonly kind: "same" | "added" | "removed";
	/** Absent on the continuation rows of a very long line. */
	readonly lineNumber?: number;
	readonly spans: readonly Span[];
	/** Its change has been taken back, so it keeps its sign but loses its background. */
	readonly reverted?: boolean;
}

export type CodeRow =
	| CodeLine
	| { readonly kind: "fold"; readonly id: number; readonly count: number }
	/** Names what follows, or what is left out. With `button`, it also offers to act on that. */
	| {
			readonly kind: "heading";
			readonly text: string;
			readonly button?: { readonly id: number; readonly text: string };
	  };

/** A row of this many bytes fits one label even if every byte has a style of its own. */
const ROW_BYTES = 160;

/** Adds a line to `rows`. A very long one goes on in further rows, so that no code is ever out of sight. */
export function addLine(rows: CodeRow[], { kind, lineNumber, spans, reverted }: CodeLine): void {
	let current = new Array<Span>();
	let room = ROW_BYTES;
	rows.push({ kind, lineNumber, spans: current, reverted });
	for (const span of spans) {
		for (let start = 1; start <= span.text.size();) {
			const text = headOf(span.text, room, start);
			if (text === "") {
				current = [];
				room = ROW_BYTES;
				rows.push({ kind, spans: current, reverted });
				continue;
			}
			current.push(text === span.text ? span : { ...span, text });
			start += text.size();
			room -= text.size();
		}
	}
}
