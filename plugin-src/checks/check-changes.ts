import type { Journal } from "../studio/journal/journal";
import { isScript } from "../studio/script-text";
import { isInPlace } from "../studio/services";
import type { Pacer } from "../studio/walk";
import { faultsOf, toFinding } from "./check-scripts";
import type { Finding } from "./finding";
import { pastOf, PlaceView } from "./place-view";

/** The faults that a request brought. Yields. */
export function checkChanges(journal: Journal, pace: Pacer): Finding[] {
	const past = pastOf(journal, pace);
	const now = new PlaceView(pace);
	const before = new PlaceView(pace, past);
	const findings: Finding[] = [];
	for (const [target] of past) {
		if (!isScript(target) || !isInPlace(target)) continue;
		const old = before.ancestorsOf(target).isEmpty() ? [] : faultsOf(target, before);
		for (const fault of faultsOf(target, now)) {
			if (!old.some(({ rule, subject }) => rule === fault.rule && subject === fault.subject)) {
				findings.push(toFinding(target, fault));
			}
		}
	}
	return findings;
}
