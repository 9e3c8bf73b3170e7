import { createPacer } from "../../std/pacer";
import { trim } from "../../std/trim";
import { caretAt, currentCaret, insertAt, watchEdits, type Caret } from "../../studio/host/editor";
import { addToCompletionList } from "../../studio/host/editor-list";
import { openScript } from "../../studio/host/focus";
import { isPlaytestRunning } from "../../studio/playtest/status";
import { commentAtEnd, firstLine, indentOf, lastLine } from "./cursor-context";
import { Fetcher, type ModelSource } from "./fetcher";
import { Suggestions } from "./suggestions";

const PAUSE_SECONDS = 0.6;
/** At most 30 requests a minute, however the developer types. */
const MIN_INTERVAL_SECONDS = 2;
const FIRST_BACKOFF_SECONDS = 15;
const MAX_BACKOFF_SECONDS = 600;
/**
 * One keystroke inserts at most this much, counting the brackets or `end` that Studio adds. More is a paste or a sync.
 */
const KEYSTROKE_BYTES = 8;

/** What completions need of the rest of the plugin. */
export interface CompletionDeps extends ModelSource {
	/** Returns why no completion can be requested now, as one sentence. */
	readonly obstacle: () => string | undefined;
	readonly log: (category: "RESP" | "WARN", text: string) => void;
}

/** Where to insert the completion. If the cursor is in a comment, the code goes on a new line below it. */
function placeForCode(caret: Caret): { at: Caret; lead: string } {
	const rest = firstLine(caret.after);
	const line = lastLine(caret.before) + rest;
	const isOnComment = rest === "" || trim(line).sub(1, 2) === "--";
	if (!isOnComment || commentAtEnd(caret.before + rest) !== "last") return { at: caret, lead: "" };
	const at = caretAt(caret.script, { line: caret.line, character: caret.character + rest.size() });
	return at === undefined ? { at: caret, lead: "" } : { at, lead: `\n${indentOf(line)}` };
}

/** Suggestions in Studio's completion list, and the "Complete here" action. */
export class Completions {
	private readonly fetcher: Fetcher;
	private readonly suggestions = new Suggestions();
	private cleanups: (() => void)[] = [];
	private edits = 0;
	private failures = 0;
	private nextRequestAt = 0;
	private isInserting = false;

	public constructor(private readonly deps: CompletionDeps) {
		this.fetcher = new Fetcher(deps);
	}

	/** Turns suggestions while typing on or off. When off, the plugin does not listen to edits at all. */
	public setAsYouType(isOn: boolean): void {
		if (isOn === !this.cleanups.isEmpty()) return;
		this.cleanups.forEach((stop) => stop());
		this.cleanups = [];
		this.suggestions.clear();
		this.failures = 0;
		this.nextRequestAt = 0;
		if (!isOn) return this.cancel();
		this.cleanups = [
			watchEdits((target, inserted) => {
				if (target === openScript()) this.onEdit(inserted);
			}),
			addToCompletionList((target, position) => {
				const caret = isPlaytestRunning() ? undefined : caretAt(target, position);
				return caret && this.suggestions.itemAt(caret);
			}),
		];
	}

	/** Cancels the request in flight, and any that is waiting for a pause in typing. */
	public cancel(): void {
		this.edits++;
		this.fetcher.cancel();
	}

	/** Inserts a completion at the cursor, or says in Output why not. Yields. */
	public completeHere(): void {
		if (this.isInserting) return;
		this.isInserting = true;
		try {
			const problem = this.insert();
			if (problem === undefined) return;
			this.deps.log("WARN", `Complete here: ${problem}`);
			warn(`Studwright did not complete the code. ${firstLine(problem)}`);
		} finally {
			this.isInserting = false;
		}
	}

	private obstacle(): string | undefined {
		return isPlaytestRunning() ? "Stop the playtest first." : this.deps.obstacle();
	}

	private insert(): string | undefined {
		const caret = currentCaret();
		if (caret === undefined) return "Put the cursor in a script, with nothing selected.";
		const obstacle = this.obstacle();
		if (obstacle !== undefined) return obstacle;
		const { at, lead } = placeForCode(caret);
		const fetched = this.fetcher.fetch(at.script, { before: at.before + lead, after: at.after }, "long");
		if (fetched.kind === "cancelled") return this.obstacle() ?? "It was stopped.";
		if (fetched.kind !== "text") return fetched.message;

		const now = caretAt(at.script, at);
		if (now?.before !== at.before || now.after !== at.after) return "The script changed or closed in the meantime.";
		const lateObstacle = this.obstacle();
		if (lateObstacle !== undefined) return lateObstacle;
		const inserted = insertAt(at, lead + fetched.text);
		if (!inserted.ok) return `Studio refused the edit: ${inserted.error}`;
		// Remember the inserted text, so that this edit does not trigger another request.
		this.suggestions.remember(at, lead + fetched.text);
		this.deps.log("RESP", `Completed line ${at.line} of ${at.script.Name}`);
		return undefined;
	}

	private onEdit(inserted: string): void {
		const edit = ++this.edits;
		if (inserted === "" || inserted.gsub("%s", "")[0].size() > KEYSTROKE_BYTES || this.obstacle() !== undefined) return;
		const seconds = math.max(PAUSE_SECONDS, this.nextRequestAt - os.clock());
		if (seconds > MIN_INTERVAL_SECONDS) return;
		task.delay(seconds, () => {
			// Wait one more frame, because keystrokes made during a long frame may not have been delivered yet.
			task.wait();
			if (edit === this.edits) this.suggest(edit);
		});
	}

	private suggest(edit: number): void {
		const caret = currentCaret();
		if (caret === undefined || this.suggestions.find(caret) !== undefined) return;
		if (commentAtEnd(caret.before, createPacer()) !== undefined) return;
		if (edit !== this.edits || this.isInserting || os.clock() < this.nextRequestAt || this.obstacle() !== undefined)
			return;
		this.nextRequestAt = os.clock() + MIN_INTERVAL_SECONDS;
		const fetched = this.fetcher.fetch(caret.script, caret, "short");
		if (fetched.kind === "cancelled") return;
		if (fetched.kind === "failed") return this.rest(fetched.message);
		this.failures = 0;
		this.suggestions.remember(caret, fetched.kind === "text" ? fetched.text : "");
		const outcome = fetched.kind === "text" ? "ready" : fetched.message;
		this.deps.log("RESP", `Suggestion for line ${caret.line} of ${caret.script.Name}: ${outcome}`);
	}

	private rest(cause: string): void {
		const seconds = math.min(FIRST_BACKOFF_SECONDS * 2 ** this.failures++, MAX_BACKOFF_SECONDS);
		this.nextRequestAt = os.clock() + seconds;
		this.deps.log("WARN", `No suggestions for ${seconds} seconds. ${cause}`);
	}
}
