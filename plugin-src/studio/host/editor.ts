import { ScriptEditorService } from "@rbxts/services";
import { attempt, fail, ok, quietly, type Result } from "../../std/result";
import { toLf } from "../../std/text";
import { isScript, type AnyScript } from "../place/script-text";
import { isPlaceContent } from "../place/services";
import { openScript } from "./focus";

/** Both count from 1, and `character` in UTF-8 bytes. */
export interface Position {
	readonly line: number;
	readonly character: number;
}

/** A script's text on either side of a position, with LF line endings. */
export interface Caret extends Position {
	readonly script: AnyScript;
	readonly before: string;
	readonly after: string;
}

export interface SelectedCode {
	readonly script: AnyScript;
	readonly startLine: number;
	/** The last line that has something selected on it. */
	readonly endLine: number;
	/** Exactly what is selected, with LF line endings. */
	readonly text: string;
}

// @rbxts/types leaves these tuples unknown.
interface Document extends Omit<ScriptDocument, "GetSelectionStart" | "GetSelectionEnd" | "EditTextAsync"> {
	GetSelectionStart(): LuaTuple<[number, number]>;
	GetSelectionEnd(): LuaTuple<[number, number]>;
	EditTextAsync(text: string, ...range: number[]): LuaTuple<[boolean, string | undefined]>;
}

/**
 * Calls `read` with the script's open document, or returns undefined. A document's methods throw once its tab closes.
 */
function withDocument<T>(
	target: AnyScript | undefined,
	read: (tab: ScriptDocument, target: AnyScript) => T,
): T | undefined {
	return target && quietly(() => read(ScriptEditorService.FindScriptDocument(target), target));
}

function selectionOf(tab: ScriptDocument): [Position, Position] {
	const [line, character] = (tab as unknown as Document).GetSelectionStart();
	const [endLine, endCharacter] = (tab as unknown as Document).GetSelectionEnd();
	return [
		{ line, character },
		{ line: endLine, character: endCharacter },
	];
}

/** The tab's script. Undefined for the command bar, a closed tab, or a script outside the place. */
export function scriptOf(tab: ScriptDocument): AnyScript | undefined {
	const target = quietly(() => tab.GetScript() as Instance | undefined);
	return target !== undefined && isScript(target) && isPlaceContent(target) ? target : undefined;
}

export function openTabs(): AnyScript[] {
	return (ScriptEditorService.GetScriptDocuments() as ScriptDocument[]).mapFiltered(scriptOf);
}

/** The code selected in the active tab, unless it is only white space. */
export function selectedCode(): SelectedCode | undefined {
	return withDocument(openScript(), (tab, target) => {
		const text = toLf(tab.GetSelectedText());
		if (text.find("%S")[0] === undefined) return undefined;
		const [first, last] = selectionOf(tab);
		return { script: target, startLine: first.line, endLine: last.character === 1 ? last.line - 1 : last.line, text };
	});
}

export function caretAt(target: AnyScript, { line, character }: Position): Caret | undefined {
	return withDocument(target, (tab) => ({
		script: target,
		line,
		character,
		before: toLf(tab.GetText(1, 1, line, character)),
		after: toLf(tab.GetText(line, character)),
	}));
}

/** The cursor in the active tab, or undefined if text is selected. */
export function currentCaret(): Caret | undefined {
	return withDocument(openScript(), (tab, target) =>
		tab.HasSelectedText() ? undefined : caretAt(target, selectionOf(tab)[0]),
	);
}

/** Inserts text at a position. Studio rejects the edit if the developer types before it is applied. Yields. */
export function insertAt({ script: target, line, character }: Caret, text: string): Result<void> {
	const edited = attempt(() => {
		const tab = ScriptEditorService.FindScriptDocument(target) as unknown as Document;
		const [succeeded, problem] = tab.EditTextAsync(text, line, character, line, character);
		return succeeded ? ok(undefined) : fail(tostring(problem));
	});
	return edited.ok ? edited.value : edited;
}

interface Change {
	readonly text: string;
}

/**
 * Calls back on every edit of an open script with the inserted text, which is "" for a deletion. Returns its cleanup.
 */
export function watchEdits(onEdit: (target: AnyScript, inserted: string) => void): () => void {
	const link = ScriptEditorService.TextDocumentDidChange.Connect((tab, changes) => {
		const target = scriptOf(tab);
		if (target !== undefined) onEdit(target, (changes as Change[]).map(({ text }) => text).join(""));
	});
	return () => link.Disconnect();
}
