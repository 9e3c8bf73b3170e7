import type { Pacer } from "../std/pacer";
import { isInPlace } from "../studio/place/services";
import { consentsFor, covers, type Consent } from "./effects/consent";
import { Forecast } from "./effects/forecast";
import { checkPlaytestMark } from "./effects/removals";
import type { Risk } from "./effects/risks";
import { checkScriptSync } from "./effects/synced-files";
import type { Approval, Prepared } from "./handler";

export type Verdict =
	/** `risks` are those that the developer has accepted. `wasAsked` if they saw a question. */
	| { readonly kind: "agreed"; readonly after: Forecast; readonly risks: readonly Risk[]; readonly wasAsked: boolean }
	| { readonly kind: "refused"; readonly error: string }
	| { readonly kind: "declined" };

/** The outermost objects that `consent` is about and `earlier` was not. */
function findArrivals(earlier: Consent, consent: Consent): Instance[] {
	const known = new Set(earlier.facts);
	const arrivals = new Set(
		consent.facts.filter((fact): fact is Instance => typeIs(fact, "Instance") && !known.has(fact)),
	);
	return [...arrivals].filter(({ Parent: parent }) => parent === undefined || !arrivals.has(parent));
}

/** `earlier` is the last answer of the same kind, which no longer holds. */
function toApproval(consent: Consent, earlier: Consent | undefined): Approval {
	const { approval, risks } = consent;
	if (risks.isEmpty() && earlier === undefined) return approval;
	const arrivals = earlier && findArrivals(earlier, consent);
	const texts = risks.map(({ text }) => text);
	return { kind: "flagged", approval, arrivals, risks: texts.filter((text, index) => texts.indexOf(text) === index) };
}

/**
 * Asks for all that a write needs, and again for whatever has changed by the time of the answer. `approve` yields
 * while a question is open. Yields, and throws if `pace` is stopped.
 */
export function seekConsent(prepared: Prepared, approve: (approval: Approval) => boolean, pace: Pacer): Verdict {
	const declared = prepared.approvals ?? [];
	// What an insert would do is known only once a model has been picked.
	if (!declared.filter(({ kind }) => kind === "asset").every((pick) => approve(pick))) return { kind: "declined" };
	const others = declared.filter(({ kind }) => kind !== "asset");
	const given: Consent[] = [];
	for (let wasAsked = false; ; wasAsked = true) {
		const after = new Forecast(prepared.intents?.() ?? [], pace);
		const fault = checkPlaytestMark(after) ?? checkScriptSync(after);
		if (fault !== undefined) return { kind: "refused", error: fault };
		const gone = after.subjects.find((each) => !after.born.has(each) && !isInPlace(each));
		if (gone !== undefined) return { kind: "refused", error: `${gone.Name} is no longer in the place.` };

		const needed = consentsFor(others, after, pace);
		// A deferred function runs only once this thread yields, and until then nothing can have changed.
		const clock = { hasMoved: false };
		if (!needed.isEmpty()) task.defer(() => (clock.hasMoved = true));
		const risks: Risk[] = [];
		let hasAsked = false;
		for (const consent of needed) {
			for (const risk of consent.risks) risks.push(risk);
			if (given.some((earlier) => covers(earlier, consent))) continue;
			const outdated = given.filter(({ approval }) => approval.kind === consent.approval.kind).pop();
			if (!approve(toApproval(consent, outdated))) return { kind: "declined" };
			given.push(consent);
			hasAsked = clock.hasMoved;
			if (hasAsked) break;
		}
		if (!hasAsked) return { kind: "agreed", after, risks, wasAsked };
	}
}
