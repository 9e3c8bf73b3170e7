import { findSyntaxProblem } from "../../checks/syntax";
import { BLOCK_FORMAT, type HeadingTest } from "../../luau/edit-blocks";
import { sharesLines } from "../../luau/edit-lines";
import {
	applyEditBlocks,
	fitLines,
	hasEditBlocks,
	isCodeAtLines,
	replaceLines,
	type EditResult,
} from "../../luau/edits";
import { hasProseEditBlocks } from "../../luau/prose-page";
import type { ActionOf } from "../../protocol/actions";
import type { EditData } from "../../protocol/data";
import type { Pacer } from "../../std/pacer";
import { fail, ok } from "../../std/result";
import { countLines, toLf } from "../../std/text";
import { addressOf } from "../../studio/place/address";
import { twinsOf } from "../../studio/place/place-index";
import { isRulesModule } from "../../studio/place/rules-module";
import { readText, type AnyScript } from "../../studio/place/script-text";
import type { ActionContext, Preparation, ScriptEdit } from "../handler";
import { showScript } from "../reads/read-script";
import { expectScript, listTargets, resolveTargets } from "../targets";
import { checkRewrite, checkSource } from "./check-source";
import { isHeadingOf } from "./script-heading";

type Edit = Pick<ActionOf<"edit_script">, "source" | "startLine" | "endLine" | "verbatim" | "replaces">;

/** When a line edit is refused, the excerpt sent back starts this many lines above it. */
const LEAD_LINES = 20;
const CHANGED = "It has changed since you saw it. Work from its present text.";
const PARTLY_READ = "You have not read all of it, so it cannot be replaced whole. Read the rest,";
const LINES_UNREAD = "You have not read these lines.";
const WHOLE_OR_BLOCKS = `The source must be the whole script in Luau, or blocks. ${BLOCK_FORMAT}`;

function refuse(message: string): EditResult {
	return { ok: false, error: message };
}

function spellsBlocks(target: AnyScript, source: string): boolean {
	return isRulesModule(target) ? hasProseEditBlocks(source) : hasEditBlocks(source);
}

function isWholeText(target: AnyScript, edit: Edit): boolean {
	if (edit.startLine !== undefined || edit.endLine !== undefined || edit.replaces !== undefined) return false;
	return edit.verbatim === true || !spellsBlocks(target, edit.source);
}

/** Whether the source is to be read as SEARCH/REPLACE blocks or as a diff. */
function isBlocks(target: AnyScript, before: string, { source, verbatim, startLine, endLine }: Edit): boolean {
	if (verbatim === true || !spellsBlocks(target, source)) return false;
	return startLine === undefined || !isCodeAtLines(before, startLine, endLine ?? startLine, source);
}

function replaceOnce(before: string, old: string, text: string): EditResult {
	const [first, last] = before.find(old, 1, true);
	if (first === undefined || last === undefined || old === "")
		return refuse("The text to replace is not in the script. It must match exactly, spaces and tabs too.");
	const [again] = before.find(old, first + 1, true);
	if (again === undefined) return { ok: true, source: before.sub(1, first - 1) + text + before.sub(last + 1) };
	const [one, other] = [first, again].map((position) => countLines(before.sub(1, position)));
	return refuse(
		`The text to replace matches more than once, first at lines ${one} and ${other}. Include more around it.`,
	);
}

/** Applies an edit literally: the source is not parsed for SEARCH/REPLACE blocks. */
function verbatimText(
	before: string,
	source: string,
	{ startLine, endLine, replaces }: Edit,
	hasSeen: (firstLine: number, lastLine: number) => boolean,
): EditResult {
	if (replaces !== undefined) return replaceOnce(before, toLf(replaces), source);
	if (startLine === undefined)
		return hasSeen(1, countLines(before)) ? { ok: true, source } : refuse(`${PARTLY_READ} or replace only a part.`);
	const replaced = replaceLines(before, startLine, endLine ?? startLine, source);
	return !replaced.ok || hasSeen(startLine, endLine ?? startLine) ? replaced : refuse(LINES_UNREAD);
}

function editData(before: string, after: string): EditData {
	return {
		oldLength: before.size(),
		newLength: after.size(),
		oldLineCount: countLines(before),
		newLineCount: countLines(after),
	};
}

/** Applies an edit that was written for `seenText`. Only one that quotes the text to replace can still find its place. */
function editChangedText(
	target: AnyScript,
	before: string,
	source: string,
	edit: Edit,
	seenText: string,
	isHeading: HeadingTest,
): EditResult {
	if (edit.replaces !== undefined) {
		const old = toLf(edit.replaces);
		const [first, last] = before.find(old, 1, true);
		const isUnchanged = first !== undefined && last !== undefined && sharesLines(before, { first, last }, seenText);
		return isUnchanged ? replaceOnce(before, old, source) : refuse(CHANGED);
	}
	if (!isBlocks(target, before, edit)) return refuse(CHANGED);
	const edited = applyEditBlocks(before, source, { seenText, isHeading });
	return edited.ok ? edited : refuse(`${CHANGED}\n${edited.error}`);
}

function editedText(
	target: AnyScript,
	before: string,
	edit: Edit,
	isHeading: HeadingTest,
	{ seen, turn }: ActionContext,
): EditResult {
	const source = toLf(edit.source);
	if (source === before && isWholeText(target, edit)) return { ok: true, source };
	if (seen.isStale(target, before, turn))
		return editChangedText(target, before, source, edit, seen.textOf(target)!, isHeading);
	// Clients fill the arguments that they do not use with "".
	if (edit.verbatim === true && isWholeText(target, edit) && source === "" && seen.textOf(target) === undefined)
		return refuse("The new text is empty. To empty a script, read it first.");
	if (edit.verbatim === true || edit.replaces !== undefined)
		return verbatimText(before, source, edit, (first, last) => seen.hasSeen(target, first, last, turn));
	if (isBlocks(target, before, edit)) return applyEditBlocks(before, source, { isHeading });
	if (isWholeText(target, edit)) {
		if (before.find("%S")[0] === undefined || seen.hasSeen(target, 1, countLines(before), turn))
			return { ok: true, source };
		return refuse(`${PARTLY_READ} or use SEARCH/REPLACE blocks.`);
	}
	if (edit.startLine === undefined) return refuse("endLine needs a startLine.");
	const endLine = edit.endLine ?? edit.startLine;
	const replaced = (isRulesModule(target) ? replaceLines : fitLines)(before, edit.startLine, endLine, source);
	if (!replaced.ok) return replaced;
	if (seen.hasShifted(target, endLine, turn))
		return refuse("An earlier step moved these lines. Use SEARCH/REPLACE blocks.");
	return seen.hasSeen(target, edit.startLine, endLine, turn) ? replaced : refuse(LINES_UNREAD);
}

/** Why the new text must be refused, if it must. The team's rules are prose, which only the developer can judge. */
function findFault({ target, before, after }: ScriptEdit, edit: Edit, pace: Pacer): string | undefined {
	if (isRulesModule(target)) return undefined;
	const isWhole = isWholeText(target, edit);
	const isRewrite = isWhole && edit.verbatim !== true;
	const fault = checkSource(after, before, isWhole) ?? (isRewrite ? checkRewrite(after, before, pace) : undefined);
	return fault !== undefined && isRewrite ? `${fault}\n${WHOLE_OR_BLOCKS}` : fault;
}

function describeEdits(edits: readonly ScriptEdit[], untouchedTwins: readonly AnyScript[]): string {
	const sentences = [`Edited ${listTargets(edits.map((edit) => edit.target))}.`];
	const problem = isRulesModule(edits[0].target) ? undefined : findSyntaxProblem(edits[0].after);
	if (problem !== undefined) sentences.push(`It still has a syntax error on line ${problem.line}: ${problem.message}`);
	if (!untouchedTwins.isEmpty()) sentences.push(`These twins keep the old text: ${listTargets(untouchedTwins)}.`);
	return sentences.join(" ");
}

/** Validates edits and asks for their approval. Every action that edits script text goes through here. */
export function prepareEdits(targets: readonly Instance[], edit: Edit, context: ActionContext): Preparation {
	const { seen, pace, turn } = context;
	const edits: ScriptEdit[] = [];
	const isHeading = (line: string) => targets.some((target) => isHeadingOf(target, line));
	for (const instance of targets) {
		pace();
		const found = expectScript(instance);
		if (!found.ok) return found;
		const target = found.value;
		const before = readText(target);
		const edited = editedText(target, before, edit, isHeading, context);
		if (!edited.ok) {
			const reading = showScript(target, { startLine: (edit.startLine ?? 1) - LEAD_LINES }, pace);
			const changed = seen.isStale(target, before, turn) ? target : undefined;
			return { ...fail(`${addressOf(target)}: ${edited.error}`), reading, changed };
		}
		if (edited.source === before) continue;
		const change = { target, before, after: edited.source };
		const fault = findFault(change, edit, pace);
		if (fault !== undefined) return fail(`${addressOf(target)}: ${fault}`);
		edits.push(change);
	}
	if (edits.isEmpty()) {
		const data = () => editData(readText(targets[0] as AnyScript), readText(targets[0] as AnyScript));
		return ok({ apply: () => ok({ report: `${listTargets(targets)} had this text already.`, data }) });
	}

	const included = new Set(targets);
	const untouchedTwins = twinsOf(edits[0].target, pace).filter((twin) => !included.has(twin));
	return ok({
		approvals: [{ kind: "edit", edits }],
		intents: () => edits.map(({ target, before, after }) => ({ kind: "write", instance: target, before, after })),
		apply: (transaction) => {
			for (const { target, before, after } of edits) {
				const written = transaction.write(target, before, after);
				if (!written.ok) return written;
			}
			return ok({
				report: describeEdits(edits, untouchedTwins),
				data: () => editData(edits[0].before, edits[0].after),
			});
		},
		landed: () => {
			for (const { target, before, after } of edits) {
				seen.edited(target, before, after, turn);
				if (isWholeText(target, edit)) seen.wrote(target, after);
			}
		},
	});
}

export function editScript(action: ActionOf<"edit_script">, context: ActionContext): Preparation {
	const named = resolveTargets(action, context.pace);
	if (!named.ok) return named;
	const targets = named.value;
	if (action.also === "twins") {
		const included = new Set(targets);
		for (const instance of [...targets]) {
			const found = expectScript(instance);
			if (!found.ok) return found;
			for (const twin of twinsOf(found.value, context.pace)) {
				if (!included.has(twin)) targets.push(twin);
				included.add(twin);
			}
		}
	}
	return prepareEdits(targets, action, context);
}
