import { listTargets } from "../../actions/targets";
import { requiredModules } from "../../analysis/required-modules";
import type { Pacer } from "../../std/pacer";
import { ok } from "../../std/result";
import { allScripts } from "../../studio/place/place-index";
import { readText, type AnyScript } from "../../studio/place/script-text";
import type { EditorCommand, PreparedCommand } from "./command";
import { listFormat, Remarks } from "./remarks";
import { hasWords, subjectOf, withScripts, type Target } from "./target";

const MAX_CALLERS_NAMED = 40;
const FORMAT = listFormat("duplication|naming|structure|types");
const SUGGEST = `List at most five that keep its behaviour, with the gain as the severity and the refactoring as the fix. ${FORMAT}`;
const APPLY =
	"Keep its behaviour, and make no other change. In the same plan, update each caller in other scripts that the change affects.";

/** The other scripts that require one of these. Yields. */
function callersOf(scripts: readonly AnyScript[], pace: Pacer): AnyScript[] {
	const modules = scripts.filter((target) => target.IsA("ModuleScript"));
	const all = allScripts(pace);
	return all.filter((other) => {
		pace();
		if (modules.isEmpty() || scripts.includes(other)) return false;
		const text = readText(other);
		const mayCall = modules.some(
			(module) => other.IsDescendantOf(module) || text.find(module.Name, 1, true)[0] !== undefined,
		);
		return mayCall && requiredModules(other, all, pace).some((module) => modules.includes(module as ModuleScript));
	});
}

/** Carries out one refactoring. Yields. */
export function refactoring(target: Target, asked: string, pace: Pacer): PreparedCommand {
	const callers = callersOf(target.scripts, pace);
	const notes = callers.isEmpty() ? undefined : `Required by: ${listTargets(callers, pace, MAX_CALLERS_NAMED)}.`;
	const subject = subjectOf(target, pace, notes);
	return {
		request: {
			text: `Refactor this: ${asked}`,
			instructions: APPLY,
			subject: { ...subject, related: [...callers, ...(subject.related ?? [])] },
		},
		postAction: (changes) => (changes.entries.isEmpty() ? undefined : { kind: "diff" }),
	};
}

function suggestions(target: Target, pace: Pacer): PreparedCommand {
	const remarks = new Remarks(FORMAT);
	return {
		request: {
			text: "Suggest refactorings of this.",
			instructions: SUGGEST,
			subject: subjectOf(target, pace),
			answersOnly: true,
			jsonAnswer: remarks,
		},
		postAction: (_, laterPace) => ({
			kind: "suggestions",
			target,
			remarks: remarks.ranked(target.scripts, laterPace),
			legibility: remarks.legibility(),
		}),
	};
}

export const refactor: EditorCommand = {
	name: "refactor",
	title: "Suggest refactorings",
	help: "Suggest refactorings, or do the one you name",
	prepare: ({ asked, target, pace }) => {
		const found = withScripts(target());
		if (!found.ok) return found;
		return ok(hasWords(asked, pace) ? refactoring(found.value, asked, pace) : suggestions(found.value, pace));
	},
};
