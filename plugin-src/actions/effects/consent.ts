import type { Pacer } from "../../std/pacer";
import { isScript } from "../../studio/place/script-text";
import { walk } from "../../studio/place/walk";
import type { Approval, ShownScript } from "../handler";
import { findEditorCode } from "./editor-code";
import { PRESENT, type Forecast } from "./forecast";
import { findRemovals, findUnlinked } from "./removals";
import { findRisks, findRisksInCode, type Risk } from "./risks";

/** One thing that a write needs consent for. */
export interface Consent {
	readonly approval: Approval;
	/** With any of these, it is asked whatever the settings say. */
	readonly risks: readonly Risk[];
	/** Everything that the answer is about. If any of it differs later, the answer no longer holds. */
	readonly facts: readonly defined[];
}

/** Which objects these are and where, and with `withContents` all that they hold, script text included. Yields. */
function factsOf(targets: readonly Instance[], withContents: boolean, pace: Pacer): defined[] {
	const facts: defined[] = [];
	const note = (instance: Instance, where: defined) => {
		facts.push(instance, where, instance.Name);
		if (withContents && isScript(instance)) facts.push(PRESENT.textOf(instance));
	};
	for (const target of targets) {
		pace();
		note(target, PRESENT.pathOf(target));
	}
	if (withContents) walk(targets, pace, note);
	return facts;
}

function show(instance: Instance, note: string, after: Forecast): ShownScript {
	return { path: after.pathOf(instance), note, text: isScript(instance) ? after.textOf(instance) : undefined };
}

function factsShown(scripts: readonly ShownScript[]): defined[] {
	return scripts.map(({ path, note, text }) => `${path}\n${note}\n${text}`);
}

function removalConsents(after: Forecast, pace: Pacer): Consent[] {
	const links = findUnlinked(after);
	const removals = findRemovals(after).filter(({ instance }) => !links.includes(instance));
	const targets = removals.map(({ instance }) => instance);
	const ways = [...new Set(removals.mapFiltered(({ how }) => how))].sort();
	const consents: Consent[] = [];
	if (!targets.isEmpty())
		consents.push({ approval: { kind: "delete", targets, ways }, risks: [], facts: factsOf(targets, true, pace) });
	if (!links.isEmpty())
		consents.push({ approval: { kind: "unlink", links }, risks: [], facts: factsOf(links, false, pace) });
	return consents;
}

function editorConsents(after: Forecast, pace: Pacer): Consent[] {
	const scripts = findEditorCode(after, pace).map(({ target, why }) => show(target, why, after));
	return scripts.isEmpty()
		? []
		: [{ approval: { kind: "editor-code", scripts }, risks: [], facts: factsShown(scripts) }];
}

function declaredConsent(approval: Approval, pace: Pacer): Consent {
	const edited = "edits" in approval ? approval.edits.map(({ target }) => target) : [];
	const risks = approval.kind === "code" ? findRisksInCode(approval.code, pace) : [];
	// An edit's text is no fact here: an edit never lands on any text but the one that it was made from.
	return { approval, risks, facts: factsOf(edited, false, pace) };
}

/**
 * All that a write needs consent for: what its handler declared, and what follows from its effects. This is the one
 * place that decides it, for every action and every requester. Yields.
 */
export function consentsFor(declared: readonly Approval[], after: Forecast, pace: Pacer): Consent[] {
	const consents = [
		...declared.map((approval) => declaredConsent(approval, pace)),
		...removalConsents(after, pace),
		...editorConsents(after, pace),
	];
	const risks = findRisks(after, pace);
	if (risks.isEmpty()) return consents;
	// The risks join the question that already shows the script or the object. Otherwise they get one of their own.
	const index = consents.findIndex(({ approval }) => "edits" in approval || approval.kind === "delete");
	if (index >= 0) {
		consents[index] = { ...consents[index], risks };
		return consents;
	}
	const subjects = risks.mapFiltered(({ instance }) => instance);
	const scripts = subjects
		.filter((instance, position) => subjects.indexOf(instance) === position)
		.map((instance) => {
			const [was, will] = [PRESENT.pathOf(instance), after.pathOf(instance)];
			return show(
				instance,
				after.born.has(instance) ? "new" : was === will ? "changed" : `was ${instance.Name}`,
				after,
			);
		});
	return [{ approval: { kind: "change", scripts }, risks, facts: factsShown(scripts) }, ...consents];
}

/** Whether an answer to `given` also answers `needed`. */
export function covers(given: Consent, needed: Consent): boolean {
	return (
		given.approval.kind === needed.approval.kind &&
		given.facts.size() === needed.facts.size() &&
		given.facts.every((fact, index) => fact === needed.facts[index]) &&
		needed.risks.every(({ text }) => given.risks.some((risk) => risk.text === text))
	);
}
