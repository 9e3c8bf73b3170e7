import { pastOf, PlaceView, scriptsIn, type Past } from "../analysis/place-view";
import type { Pacer } from "../std/pacer";
import type { Cell } from "../studio/history/cell";
import { isScript, type AnyScript } from "../studio/place/script-text";
import { isInPlace } from "../studio/place/services";
import { faultsOf } from "./faults";
import { toFinding, type Fault, type Finding } from "./finding";
import { LISTENERS } from "./rules/listeners";

/** The rules whose findings can come from a change to something else. */
const AT_A_DISTANCE = new Set([
	"missing-child",
	"missing-export",
	"module-result",
	"not-a-module",
	"no-listener",
	"unknown-member",
]);

/** The short strings in a script, among which are the names of the objects that it makes. */
function namesIn(text: string, pace: Pacer): Set<string> {
	const names = new Set<string>();
	for (const [name] of text.gmatch(`["']([%w_ ]+)["']`)) {
		pace();
		names.add(name as string);
	}
	return names;
}

/** A plain search is many times faster than one for a pattern. */
function countOf(word: string, text: string): number {
	let count = 0;
	for (let [at] = text.find(word, 1, true); at !== undefined; [at] = text.find(word, at + 1, true)) count++;
	return count;
}

/** The words by which other scripts could refer to what the request took away or changed. */
function lostWords(past: Past, before: PlaceView, now: PlaceView): Set<string> {
	const words = new Set<string>();
	const compare = (target: AnyScript) => {
		now.pace();
		const text = isInPlace(target) ? now.textOf(target) : "";
		const kept = namesIn(text, now.pace);
		for (const name of namesIn(before.textOf(target), now.pace)) if (!kept.has(name)) words.add(name);
		for (const [sender, listener] of pairs(LISTENERS)) {
			if (countOf(listener, text) < countOf(listener, before.textOf(target))) words.add(sender);
		}
	};
	for (const [instance, changed] of past) {
		now.pace();
		if (before.ancestorsOf(instance).isEmpty()) continue;
		if (changed.has("Parent") || changed.has("Name") || instance.IsA("ModuleScript"))
			words.add(before.nameOf(instance));
		if (!isInPlace(instance)) scriptsIn(instance, now.pace).forEach(compare);
		else if (changed.has("Source")) compare(instance as AnyScript);
	}
	return words;
}

/** The scripts that the request made, edited or moved, alone or inside something. */
function touchedScripts(past: Past, pace: Pacer): Set<AnyScript> {
	const touched = new Set<AnyScript>();
	for (const [instance, changed] of past) {
		pace();
		if (!isInPlace(instance)) continue;
		if (changed.has("Parent")) for (const target of scriptsIn(instance, pace)) touched.add(target);
		else if (isScript(instance)) touched.add(instance);
	}
	return touched;
}

/** The script itself if it was in the place, or else the one that it began as a copy of. */
function formerSelf(target: AnyScript, before: PlaceView): AnyScript | undefined {
	if (!before.ancestorsOf(target).isEmpty()) return target;
	const text = before.textOf(target);
	return text === "" ? undefined : before.scriptWithText(text);
}

/** Each earlier fault excuses one like it, wherever its line is now. */
function withoutEarlier(faults: readonly Fault[], earlier: readonly Fault[]): Fault[] {
	const keyOf = ({ rule, subject }: Fault) => `${rule} ${subject}`;
	const excuses = new Map<string, number>();
	for (const fault of earlier) excuses.set(keyOf(fault), (excuses.get(keyOf(fault)) ?? 0) + 1);
	return faults.filter((fault) => {
		const left = excuses.get(keyOf(fault)) ?? 0;
		excuses.set(keyOf(fault), left - 1);
		return left <= 0;
	});
}

/**
 * The faults that a request brought: each script that it may have affected is checked against the place as it is and
 * as it was, and only what is new is kept. Yields.
 */
export function checkChanges(changed: readonly Cell[], pace: Pacer): Finding[] {
	const past = pastOf(changed, pace);
	const now = new PlaceView(pace);
	const before = new PlaceView(pace, past);
	const touched = touchedScripts(past, pace);
	const affected = new Set([...touched]);
	for (const word of lostWords(past, before, now)) for (const target of now.scriptsWith(word)) affected.add(target);

	const findings: Finding[] = [];
	for (const target of affected) {
		const faults = faultsOf(target, now).filter(({ rule }) => touched.has(target) || AT_A_DISTANCE.has(rule));
		if (faults.isEmpty()) continue;
		// A script that was edited has to compile, whatever state it was in.
		if (faults[0].rule === "syntax" && now.textOf(target) !== before.textOf(target)) {
			findings.push(toFinding(target, faults[0]));
			continue;
		}
		const former = formerSelf(target, before);
		const earlier = former === undefined ? [] : faultsOf(former, before);
		// The other faults of a script that did not compile could not be seen, and may be just as old.
		const wasUnread = earlier[0]?.rule === "syntax";
		for (const fault of withoutEarlier(faults, earlier)) {
			findings.push(toFinding(target, wasUnread ? { ...fault, severity: "warning" } : fault));
		}
	}
	return inOrder(findings);
}

function inOrder(findings: Finding[]): Finding[] {
	const keyed = findings.map((finding, index) => ({ finding, index, path: finding.target.GetFullName() }));
	keyed.sort((a, b) => (a.path === b.path ? a.index < b.index : a.path < b.path));
	return keyed.map(({ finding }) => finding);
}
