import { findPlaceholder } from "../luau/placeholder";
import type { AnyScript } from "../studio/script-text";
import type { Pacer } from "../studio/walk";
import type { Fault, Finding } from "./finding";
import { PlaceView } from "./place-view";
import { findSyntaxProblem } from "./syntax";

export function faultsOf(target: AnyScript, place: PlaceView): Fault[] {
	place.pace();
	const text = place.textOf(target);
	const problem = findSyntaxProblem(text);
	if (problem !== undefined) {
		return [{ ...problem, severity: "error", rule: "syntax", subject: "", fix: "Correct the syntax." }];
	}
	const gap = findPlaceholder(text);
	if (gap === undefined) return [];
	const message = `A comment stands in for code: ${gap.text}`;
	return [
		{
			line: gap.line,
			severity: "warning",
			rule: "placeholder",
			subject: gap.text,
			message,
			fix: "Write the code in full.",
		},
	];
}

export function toFinding(target: AnyScript, { line, severity, rule, message, fix }: Fault): Finding {
	return { target, line, severity, rule, message, fix };
}

/** Checks scripts against the place as it is. Findings come in the scripts' order, then by line. Yields. */
export function checkScripts(scripts: readonly AnyScript[], pace: Pacer): Finding[] {
	const place = new PlaceView(pace);
	const findings: Finding[] = [];
	for (const target of scripts) for (const fault of faultsOf(target, place)) findings.push(toFinding(target, fault));
	return findings;
}
