import { describeSyntaxProblem, findSyntaxProblem } from "../../checks/syntax";
import { findOccurrences, isInsideWord, replaceAt } from "../../luau/occurrences";
import { referencesIn } from "../../luau/references";
import type { ActionOf } from "../../protocol/actions";
import type { ReplaceData } from "../../protocol/data";
import { STOPPED, type Pacer } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { toLf } from "../../std/text";
import { counted } from "../../std/wording";
import { addressOf, createAddresser } from "../../studio/place/address";
import { isRulesModule } from "../../studio/place/rules-module";
import type { AnyScript } from "../../studio/place/script-text";
import type { ActionContext, Preparation, ScriptEdit } from "../handler";
import { groupByText, type SameText } from "../same-text";
import { listTargets, scriptsInScope } from "../targets";

type Replace = ActionOf<"replace_text">;

const COUNTS_LISTED = 20;
const MIN_KEY_LENGTH = 16;

interface Matched extends SameText {
	readonly positions: readonly number[];
}

function findMatches({ find, path, wholeWord }: Replace, pace: Pacer): Result<Matched[]> {
	const scope = scriptsInScope(path, pace);
	if (!scope.ok) return scope;
	const matched = groupByText(scope.value, find, pace).map((group) => {
		pace();
		return { ...group, positions: findOccurrences(group.text, find, wholeWord === true, pace) };
	});
	return ok(matched.filter(({ positions }) => !positions.isEmpty()));
}

function describeMiss({ path, wholeWord }: Replace): string {
	const where = path === undefined ? "any script" : `${path}, or any script under it`;
	return `The text to find is not ${wholeWord === true ? "a whole word " : ""}in ${where}. It is matched literally, and case matters.`;
}

function listCounts(matches: readonly Matched[], pace: Pacer): string {
	const address = createAddresser(pace);
	const listed = matches
		.filter((_, index) => index < COUNTS_LISTED)
		.map(({ scripts, positions }) => {
			const twins = scripts.size() === 1 ? "" : ` and in each of ${counted(scripts.size() - 1, "twin")}`;
			return `${positions.size()} in ${address(scripts[0])}${twins}`;
		});
	return listed.join(", ") + (matches.size() > COUNTS_LISTED ? ", and more in other scripts" : "");
}

function isIdentifier(text: string): boolean {
	return text.find("^[%a_][%w_]*$")[0] !== undefined;
}

/** The model sees a secret only as a placeholder, so it cannot know that a match is in one. */
function isInsideKey(text: string, position: number, size: number): boolean {
	if (!isInsideWord(text, position, size)) return false;
	const before = text
		.sub(math.max(position - MIN_KEY_LENGTH, 1), position - 1)
		.reverse()
		.match("^%w*")[0] as string;
	const word = before + (text.match("^%w*", position)[0] as string);
	return word.size() >= MIN_KEY_LENGTH && word.gsub("%d%a", "")[1] >= 2;
}

/** What compiles, but may not have been meant. */
function findDoubts(matches: readonly Matched[], { find, replace }: Replace, pace: Pacer): string[] {
	if (!isIdentifier(find) || !isIdentifier(replace)) return [];
	const [inWords, clashing] = [new Array<AnyScript>(), new Array<AnyScript>()];
	for (const { text, scripts, positions } of matches) {
		pace();
		const isInWord = positions.some((position) => isInsideWord(text, position, find.size()));
		const clashes = referencesIn(text, replace, pace).some(({ role }) => role === "definition");
		for (const target of scripts) {
			if (isInWord) inWords.push(target);
			if (clashes) clashing.push(target);
		}
	}
	const doubts: string[] = [];
	if (!inWords.isEmpty()) doubts.push(`${find} was also replaced inside longer words, in ${listTargets(inWords)}.`);
	if (!clashing.isEmpty())
		doubts.push(`${replace} was defined already in ${listTargets(clashing)}, so two things may now share that name.`);
	return doubts;
}

/** A script whose part in the replacement is no longer what `edits` say, if there is one. Yields. */
function findOutdated(action: Replace, edits: readonly ScriptEdit[], pace: Pacer): Result<AnyScript | undefined> {
	const matches = findMatches(action, pace);
	if (!matches.ok) return matches;
	const planned = new Map(edits.map(({ target, before }) => [target, before] as const));
	for (const { text, scripts } of matches.value) {
		for (const target of scripts) {
			if (planned.get(target) !== text) return ok(target);
			planned.delete(target);
		}
	}
	return ok(edits.find(({ target }) => planned.has(target))?.target);
}

/** Replaces literal text in many scripts as one write. It quotes what it replaces, so no script has to be read first. */
export function replaceText(given: Replace, { seen, turn, pace, isStopped }: ActionContext): Preparation {
	const action = { ...given, find: toLf(given.find), replace: toLf(given.replace) };
	const { find, replace, expect } = action;
	if (find === "") return fail("find is empty. Say what to replace.");
	if (find === replace) return fail("find and replace are the same, so nothing would change.");
	const found = findMatches(action, pace);
	if (!found.ok) return found;
	const matches = found.value;
	if (matches.isEmpty()) return fail(describeMiss(action));
	const total = matches.reduce((sum, { positions, scripts }) => sum + positions.size() * scripts.size(), 0);
	if (expect !== undefined && expect !== total)
		return fail(
			`expect is ${expect}, but the text occurs ${counted(total, "time")}, so nothing was changed: ${listCounts(matches, pace)}.`,
		);

	const inKey = matches.find(({ text, positions }) =>
		positions.some((position) => isInsideKey(text, position, find.size())),
	);
	if (inKey !== undefined)
		return fail(
			`The text is also inside what looks like a key, in ${addressOf(inKey.scripts[0])}, so nothing was changed. Use wholeWord, or a longer find.`,
		);

	const edits: ScriptEdit[] = [];
	for (const { text: before, scripts, positions } of matches) {
		pace();
		const after = replaceAt(before, positions, find.size(), replace);
		const problem = scripts.every(isRulesModule) ? undefined : findSyntaxProblem(after, pace);
		if (problem !== undefined && findSyntaxProblem(before, pace) === undefined)
			return fail(
				`${addressOf(scripts[0])} would no longer compile, so no script was changed. ${describeSyntaxProblem(after, problem)}`,
			);
		for (const target of scripts) edits.push({ target, before, after });
	}

	return ok({
		approvals: [{ kind: "edit", edits }],
		warnings: findDoubts(matches, action, pace),
		intents: () => edits.map(({ target, before, after }) => ({ kind: "write", instance: target, before, after })),
		apply: (transaction) => {
			// A question may have been open for long, and a use that was typed meanwhile would keep the old name.
			const outdated = findOutdated(action, edits, pace);
			if (!outdated.ok) return outdated;
			if (outdated.value !== undefined)
				return fail(`${addressOf(outdated.value)} changed meanwhile, so no script was changed. Send the same again.`);
			for (const { target, before, after } of edits) {
				// A write yields by itself, and the pacer would add a frame to each.
				if (isStopped()) return fail(STOPPED);
				const written = transaction.write(target, before, after);
				if (!written.ok) return written;
			}
			const targets = edits.map(({ target }) => target);
			return ok({
				report: `Replaced ${counted(total, "occurrence")} in ${counted(edits.size(), "script")}: ${listTargets(targets)}.`,
				data: (): ReplaceData => ({ replacements: total, scriptsChanged: edits.size() }),
			});
		},
		landed: () => {
			for (const { target, before, after } of edits)
				if (seen.textOf(target) !== undefined) seen.edited(target, before, after, turn);
		},
	});
}
