import { listTargets } from "../../actions/targets";
import { mentionedIn, type Focus } from "../../agent/context/focus";
import { findMentions } from "../../agent/context/mentions";
import type { Subject } from "../../agent/context/subject";
import { requiredModules } from "../../analysis/required-modules";
import type { Pacer } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { addressOf } from "../../studio/place/address";
import { allScripts } from "../../studio/place/place-index";
import { isScript, type AnyScript } from "../../studio/place/script-text";

const MAX_NAMED = 40;
const NO_TARGET = "Select some code, open a script, select something in the Explorer, or name it with @.";

/** What a command works on. */
export interface Target {
	readonly objects: readonly Instance[];
	/** The objects that are scripts, and the scripts inside the others. */
	readonly scripts: readonly AnyScript[];
	/** The selected code, when there is some. */
	readonly lines?: { readonly startLine: number; readonly endLine: number; readonly text: string };
}

export function targetOf(objects: readonly Instance[], pace: Pacer): Target {
	const holders = objects.filter((object) => !isScript(object));
	const inside = allScripts(pace).filter((target) => {
		pace();
		return !objects.includes(target) && holders.some((holder) => target.IsDescendantOf(holder));
	});
	return { objects, scripts: [...objects.filter(isScript), ...inside] };
}

function namedIn(asked: string, { picks }: Focus, pace: Pacer): Result<Instance[]> {
	const found: Instance[] = [];
	for (const { text, objects } of findMentions(asked, pace, picks)) {
		if (objects.size() > 1) return fail(`@${text} could be ${listTargets(objects, pace)}. Say which.`);
		if (objects.size() === 1) found.push(objects[0]);
		// A lone lower-case word may be a tag, such as @param.
		else if (text.match("^%l+$")[0] === undefined) return fail(`@${text} names nothing in the place.`);
	}
	return ok(found);
}

/** What is named with @, else the selected code, else the open script, else the Explorer selection. Yields. */
export function findTarget(asked: string, focus: Focus, pace: Pacer): Result<Target> {
	const { open, code, selection = [] } = focus;
	const mentioned = mentionedIn(focus);
	const named = namedIn(asked, focus, pace);
	if (!named.ok) return named;
	const pointedAt = [...mentioned, ...named.value.filter((object) => !mentioned.includes(object))];
	if (!pointedAt.isEmpty()) return ok(targetOf(pointedAt, pace));
	if (open === undefined) return selection.isEmpty() ? fail(NO_TARGET) : ok(targetOf(selection, pace));
	return ok({ objects: [open], scripts: [open], lines: code });
}

/** For a command that has nothing to do without code. */
export function withScripts(found: Result<Target>): Result<Target> {
	if (!found.ok || !found.value.scripts.isEmpty()) return found;
	return fail(`There is no script in ${listTargets(found.value.objects)}.`);
}

/** Whether more than mentions was typed. Yields. */
export function hasWords(asked: string, pace: Pacer): boolean {
	const rest = findMentions(asked, pace).reduce((left, { text }) => left.split(`@${text}`).join(""), asked);
	return rest.find("[^%s%p]")[0] !== undefined;
}

/** "Shop, lines 3-9", "Shop", "4 scripts". */
export function describeTarget({ scripts, lines }: Target): string {
	if (scripts.size() !== 1) return `${scripts.size()} scripts`;
	const { Name } = scripts[0];
	if (lines === undefined) return Name;
	const { startLine, endLine } = lines;
	return startLine === endLine ? `${Name}, line ${startLine}` : `${Name}, lines ${startLine}-${endLine}`;
}

/** The target as the model is shown it, with the modules that it requires. Yields. */
export function subjectOf({ objects, scripts, lines }: Target, pace: Pacer, notes?: string): Subject {
	const parts =
		lines === undefined
			? [`The subject: ${listTargets(objects, pace, MAX_NAMED)}.`]
			: [`The subject: this code, in lines ${lines.startLine}-${lines.endLine} of ${addressOf(scripts[0])}:`];
	if (lines !== undefined) parts.push(lines.text);
	else if (!scripts.isEmpty() && !objects.every(isScript))
		parts.push(`Its scripts: ${listTargets(scripts, pace, MAX_NAMED)}.`);
	return {
		notes: [...parts, ...(notes === undefined ? [] : [notes])].join("\n"),
		scripts,
		startLine: lines?.startLine,
		related: scripts.size() === 1 ? requiredModules(scripts[0], allScripts(pace), pace) : [],
	};
}
