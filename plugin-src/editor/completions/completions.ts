import { createPacer } from "../../std/pacer";
import { trim } from "../../std/trim";
import { caretAt, currentCaret, insertAt, watchEdits, type Caret } from "../../studio/host/editor";
import { addToCompletionList } from "../../studio/host/editor-list";
import { openScript } from "../../studio/host/focus";
import { isRulesModule } from "../../studio/place/rules-module";
import { isPlaytestRunning } from "../../studio/playtest/status";
import { Cadence } from "./cadence";
import { commentAtEnd, firstLine, indentOf, lastLine } from "./cursor-context";
import { Fetcher, type ModelSource } from "./fetcher";
import { Suggestions } from "./suggestions";

/** The widget may be closed, so Output also says that "Complete here" is waiting, once it has for this long. */
const SLOW_SECONDS = 3;
/**
 * One keystroke inserts at most this much, counting the brackets or `end` that Studio adds. More is a paste or a sync.
 */
const KEYSTROKE_BYTES = 8;

/** What completions need of the rest of the plugin. */
export interface CompletionDeps extends ModelSource {
	/** Returns why no completion can be requested now, as one sentence. */
	readonly obstacle: () => string | undefined;
	/** Says what "Complete here" is doing, or with nothing that it has ended. */
	readonly showProgress: (text: string | undefined) => void;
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
	private cadence = new Cadence();
	/** When the latest keystroke was made, if it still waits for a suggestion. */
	private typedAt?: number;
	private isSuggesting = false;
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
		this.cadence = new Cadence();
		if (!isOn) return this.cancel();
		this.cleanups = [
			watchEdits((target, inserted) => {
				if (target === openScript() && !isRulesModule(target)) this.onEdit(inserted);
			}),
			addToCompletionList((target, position) => {
				const caret = isPlaytestRunning() ? undefined : caretAt(target, position);
				return caret && this.suggestions.itemAt(caret);
			}),
		];
	}

	/** Cancels the request in flight, and any that is waiting for a pause in typing. */
	public cancel(): void {
		this.typedAt = undefined;
		this.fetcher.cancel();
	}

	/** Inserts a completion at the cursor, or says in Output why not. Yields. */
	public completeHere(): void {
		if (this.isInserting) return;
		this.isInserting = true;
		const reminder = task.delay(SLOW_SECONDS, () =>
			print("Studwright is waiting for the model to complete the code. Stop, in the widget or as a shortcut, ends it."),
		);
		try {
			const problem = this.insert();
			if (problem === undefined) return;
			this.deps.log("WARN", `Complete here: ${problem}`);
			warn(`Studwright did not complete the code. ${firstLine(problem)}`);
		} finally {
			this.isInserting = false;
			if (coroutine.status(reminder) === "suspended") task.cancel(reminder);
			this.deps.showProgress(undefined);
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
		this.deps.showProgress(`Completing line ${caret.line} of ${caret.script.Name}...`);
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
		const isKeystroke = inserted !== "" && inserted.gsub("%s", "")[0].size() <= KEYSTROKE_BYTES;
		this.typedAt = isKeystroke && this.obstacle() === undefined ? os.clock() : undefined;
		if (this.typedAt === undefined || this.isSuggesting) return;
		this.isSuggesting = true;
		task.spawn(() => {
			try {
				while (this.waitForPause()) this.suggest();
			} finally {
				this.isSuggesting = false;
			}
		});
	}

	/** Yields until the latest keystroke is due a suggestion. Gives false if none is. */
	private waitForPause(): boolean {
		for (;;) {
			const { typedAt } = this;
			const dueAt = typedAt === undefined ? undefined : this.cadence.dueAt(typedAt);
			if (dueAt === undefined) return false;
			const isDue = os.clock() >= dueAt;
			// Also once it is due, because keystrokes made during a long frame may not have been delivered yet.
			task.wait();
			if (isDue && this.typedAt === typedAt) return true;
		}
	}

	/** Yields until the reply has come. Typing does not cancel it: it is paid for, and may still fit what is typed. */
	private suggest(): void {
		this.typedAt = undefined;
		const caret = currentCaret();
		if (caret === undefined || this.suggestions.find(caret) !== undefined) return;
		if (commentAtEnd(caret.before, createPacer()) !== undefined) return;
		const isOff = this.cleanups.isEmpty();
		if (isOff || this.typedAt !== undefined || this.isInserting || this.obstacle() !== undefined) return;
		if (this.fetcher.secondsToWait() > 0) return;
		this.cadence.countRequest();
		const fetched = this.fetcher.fetch(caret.script, caret, "short");
		if (fetched.kind === "cancelled") return;
		if (fetched.kind === "failed") {
			const seconds = math.max(this.cadence.countFailure(), this.fetcher.secondsToWait());
			return this.deps.log("WARN", `No suggestions for ${seconds} seconds. ${fetched.message}`);
		}
		this.suggestions.remember(caret, fetched.kind === "text" ? fetched.text : "");
		const now = currentCaret();
		const isLate = now === undefined || this.suggestions.find(now) === undefined;
		this.cadence.countReply(isLate);
		const outcome = fetched.kind !== "text" ? fetched.message : isLate ? "too late" : "ready";
		this.deps.log("RESP", `Suggestion for line ${caret.line} of ${caret.script.Name}: ${outcome}`);
	}
}
