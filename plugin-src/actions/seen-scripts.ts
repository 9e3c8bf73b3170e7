import { countLines, splitLines } from "../std/text";
import type { AnyScript } from "../studio/place/script-text";

/** A range of a script's lines that was shown to the model. `scripts` also lists the scripts with identical text. */
export interface ScriptView {
	readonly scripts: readonly AnyScript[];
	/** The script's whole text at the time. */
	readonly text: string;
	readonly firstLine: number;
	readonly lastLine: number;
	/** More lines were asked for than fitted. */
	readonly isCut?: boolean;
}

interface View {
	readonly origin?: ScriptView;
	/** The first turn in which the model could see these lines. */
	readonly turn: number;
	readonly firstLine: number;
	readonly lastLine: number;
}

interface SeenText {
	readonly text: string;
	/** The turn in which the model first saw this text. Steps from earlier turns were based on an older text. */
	readonly since: number;
	readonly views: readonly View[];
}

function covers(views: readonly View[], firstLine: number, lastLine: number): boolean {
	let reached = firstLine - 1;
	for (const view of [...views].sort((a, b) => a.firstLine < b.firstLine)) {
		if (view.firstLine <= reached + 1) reached = math.max(reached, view.lastLine);
	}
	return reached >= lastLine;
}

/** The last line whose number is not changed by an edit. */
function lastUnshiftedLine(before: string, after: string): number {
	if (countLines(before) === countLines(after)) return math.huge;
	const newLines = splitLines(after);
	const differing = splitLines(before).findIndex((line, index) => line !== newLines[index]);
	return differing < 0 ? countLines(before) : differing;
}

/** Tracks which lines of each script the model has seen, so that it never overwrites text that it has not read. */
export class SeenScripts {
	private known = new Map<AnyScript, SeenText>();
	/** For each edit of a script, the last line that kept its number, and the turn of the step that made it. */
	private shifts = new Map<AnyScript, readonly { readonly line: number; readonly turn: number }[]>();

	/**
	 * Call this when the text is sent to the model, not when the read runs: later steps of that reply have not seen it.
	 */
	public learn(shown: ScriptView, turn: number): void {
		const view = { origin: shown, turn, firstLine: shown.firstLine, lastLine: shown.lastLine };
		for (const target of shown.scripts) {
			const old = this.known.get(target);
			if (old?.text === shown.text) this.known.set(target, { ...old, views: [...old.views, view] });
			else this.known.set(target, { text: shown.text, since: turn, views: [view] });
		}
	}

	/** The model can no longer see this text, so it must read the script again before replacing it. */
	public forget(shown: ScriptView): void {
		for (const target of shown.scripts) {
			const old = this.known.get(target);
			if (old !== undefined)
				this.known.set(target, { ...old, views: old.views.filter((view) => view.origin !== shown) });
		}
	}

	/** Gives the function that makes it forget all that it learns from now on. */
	public checkpoint(): () => void {
		const [known, shifts] = [table.clone(this.known), table.clone(this.shifts)];
		return () => ([this.known, this.shifts] = [known, shifts]);
	}

	/** The model wrote all of this text itself. */
	public wrote(target: AnyScript, text: string): void {
		const since = this.known.get(target)?.since ?? 0;
		this.known.set(target, { text, since, views: [{ turn: 0, firstLine: 1, lastLine: math.huge }] });
	}

	/** The model changed part of the text. It still knows the rest, but line numbers below the edit may have moved. */
	public edited(target: AnyScript, before: string, after: string, turn: number): void {
		const old = this.known.get(target) ?? { text: before, since: 0, views: [] };
		// The model has not seen what someone else changed, so what it knows stays out of date.
		if (old.text !== before) return;
		const whole = this.wasShown(target, 1, countLines(before), turn);
		const limit = lastUnshiftedLine(before, after);
		const views = old.views.map((view) =>
			whole ? { ...view, firstLine: 1, lastLine: math.huge } : { ...view, lastLine: math.min(view.lastLine, limit) },
		);
		this.known.set(target, { text: after, since: old.since, views });
		this.shifts.set(target, [...(this.shifts.get(target) ?? []), { line: limit, turn }]);
	}

	/** Whether a step written in `turn` would be working from an older text than `text`. */
	public isStale(target: AnyScript, text: string, turn: number): boolean {
		const known = this.known.get(target);
		return known !== undefined && (known.text !== text || known.since > turn);
	}

	/** The text that the model last saw or wrote. */
	public textOf(target: AnyScript): string | undefined {
		return this.known.get(target)?.text;
	}

	/** Whether the model knew enough of these lines to replace them, when it wrote a step in `turn`. */
	public hasSeen(target: AnyScript, firstLine: number, lastLine: number, turn: number): boolean {
		return this.wasShown(target, firstLine, lastLine, turn);
	}

	/** Whether an edit has renumbered this line since the model wrote a step in `turn`. */
	public hasShifted(target: AnyScript, line: number, turn: number): boolean {
		return (this.shifts.get(target) ?? []).some((shift) => shift.turn >= turn && line > shift.line);
	}

	protected wasShown(target: AnyScript, firstLine: number, lastLine: number, turn: number): boolean {
		const views = (this.known.get(target)?.views ?? []).filter((view) => view.turn <= turn);
		return covers(views, firstLine, lastLine);
	}
}
