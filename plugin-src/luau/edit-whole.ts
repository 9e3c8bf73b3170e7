import { splitLines } from "../std/text";
import { trim } from "../std/trim";
import type { Block } from "./ast";
import { isBlockMarker, quoteLine } from "./edit-blocks";
import { isBlank } from "./edit-lines";
import { tokenize, type Token } from "./lexer";
import { parse } from "./parser";
import { visit } from "./visit";

/** A script with this many lines of code is long: a text of under half its size is not taken for a rewrite. */
const LONG_SCRIPT_LINES = 20;

const OLD_LABELS = new Set(["search", "find", "before", "old", "original"]);
const NEW_LABELS = new Set(["replace", "replacement", "after", "new", "updated", "fixed"]);
/** "Put this in ServerScriptService" heads many a whole script, so only a place within a script counts. */
const PLACES = ["after", "before", "above", "below", "the end", "the top", "the bottom", "existing", "your script"];
const PLACING_VERBS = new Set(["add", "insert", "append", "put", "paste", "place"]);

function withoutDashes(line: string): string {
	return trim(line.gsub("^%s*%-%-+", "")[0]);
}

function wordsOf(comment: string): string[] {
	const words: string[] = [];
	for (const [word] of comment.lower().gmatch("%w+")) words.push(word as string);
	return words;
}

/** Whether a comment is a heading such as "Before:" or "New code". */
function isLabel(comment: string, labels: ReadonlySet<string>): boolean {
	const words = wordsOf(comment).filter((word) => !["code", "version", "this", "with"].includes(word));
	return words.size() === 1 && labels.has(words[0]);
}

/** Whether a comment says where in a script the code goes, as "Add this at the end" does. */
function isDirection(comment: string): boolean {
	const words = wordsOf(comment);
	const has = (phrase: string) => ` ${words.join(" ")} `.find(` ${phrase} `, 1, true)[0] !== undefined;
	if (words.isEmpty() || !["this", "these", "the following"].some(has)) return false;
	return words[0] === "replace" ? has("with") : PLACING_VERBS.has(words[0]) && PLACES.some(has);
}

/** The first comment that makes the text a description of an edit. */
function findEditNote(comments: readonly Token[]): Token | undefined {
	const lastNew = comments.filter(({ text }) => isLabel(text, NEW_LABELS)).pop();
	const opensPair = ({ text, start }: Token) => start < (lastNew?.start ?? 0) && isLabel(text, OLD_LABELS);
	return comments.find((comment) => opensPair(comment) || isDirection(comment.text));
}

/** How many of `wanted` are among `lines`, as code or commented out. Each of `lines` counts once. */
function countKept(wanted: readonly string[], lines: readonly string[]): number {
	const unused = new Map<string, number>();
	for (const line of lines.map(withoutDashes)) unused.set(line, (unused.get(line) ?? 0) + 1);
	return wanted.map(withoutDashes).reduce((kept, line) => {
		const copies = unused.get(line) ?? 0;
		unused.set(line, copies - 1);
		return copies > 0 ? kept + 1 : kept;
	}, 0);
}

function onlyDefinesFunctions({ statements }: Block): boolean {
	return !statements.isEmpty() && statements.every(({ kind }) => ["localFunction", "functionStatement"].includes(kind));
}

/** A name that `chunk` uses without declaring it, and that was a local in `old`. */
function findBorrowedName(chunk: Block, old: Block): string | undefined {
	const [locals, globals] = [new Set<string>(), new Set<string>()];
	visit(old, (node) => {
		if (node.kind === "declaration") for (const { name } of node.locals) locals.add(name);
		else if (node.kind === "localFunction") locals.add(node.declaration.name);
		else if (node.kind === "global") globals.add(node.name);
	});
	let borrowed: string | undefined;
	visit(chunk, (node) => {
		if (node.kind === "global" && locals.has(node.name) && !globals.has(node.name)) borrowed ??= node.name;
	});
	return borrowed;
}

/** Why the code could not stand in the old script's place, if it could not. */
function findDependence(source: string, before: string, pause?: () => void): string | undefined {
	const [parsed, old] = [parse(source, pause), parse(before, pause)];
	if (!parsed.ok) return undefined;
	if (onlyDefinesFunctions(parsed.chunk) && !(old.ok && onlyDefinesFunctions(old.chunk)))
		return "It only defines functions, and neither calls nor returns them.";
	if (!old.ok) return undefined;
	const borrowed = findBorrowedName(parsed.chunk, old.chunk);
	return borrowed === undefined ? undefined : `It uses ${borrowed}, but leaves out the line that declares it.`;
}

/**
 * Why a text that compiles is plainly not a new version of the whole script, if it is not. A text that keeps most of
 * the script's lines of code, even as comments, is a new version, unless it is written as an edit.
 */
export function findSignOfFragment(source: string, before: string, pause?: () => void): string | undefined {
	if (isBlank(before)) return undefined;
	const [tokens, oldTokens] = [tokenize(source, pause), tokenize(before, pause)];
	const [code, oldCode] = [tokens, oldTokens].map((all) => all.filter(({ kind }) => kind !== "comment"));
	const oldLines = splitLines(before);
	const numbers = new Set(oldCode.map(({ line }) => line));
	// In a script that is all comments, such as a guide, the comments are what can be lost.
	const content = oldLines.filter((line, index) => (oldCode.isEmpty() ? !isBlank(line) : numbers.has(index + 1)));
	const keepsMost = countKept(content, splitLines(source)) * 2 > content.size();

	const oldTexts = new Set(oldTokens.map(({ text }) => text));
	const added = tokens.filter(({ kind, text }) => kind === "comment" && !oldTexts.has(text));
	const marker = added.find(({ text }) => isBlockMarker(withoutDashes(text)));
	const note = marker ?? findEditNote(added);
	if (note !== undefined && (note === marker || note === tokens[0] || !keepsMost))
		return `Line ${note.line} describes an edit: ${quoteLine(note.text)}.`;
	if (keepsMost) return undefined;

	if (code.isEmpty() && !oldCode.isEmpty()) return "It has no code.";
	const [size, oldSize] = oldCode.isEmpty() ? [source.size(), before.size()] : [code.size(), oldCode.size()];
	if (content.size() >= LONG_SCRIPT_LINES && size * 2 < oldSize) return "It is less than half as long as the script.";
	return oldCode.isEmpty() ? undefined : findDependence(source, before, pause);
}
