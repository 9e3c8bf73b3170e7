import { analyse } from "../analysis/analysis";
import type { PlaceView } from "../analysis/place-view";
import { findPlaceholder } from "../luau/placeholder";
import { cacheByText } from "../std/text-cache";
import { isRulesAddress } from "../studio/place/rules-module";
import type { AnyScript } from "../studio/place/script-text";
import { quote } from "./advice";
import type { Fault } from "./finding";
import { clientTrust } from "./rules/client-trust";
import { deprecations } from "./rules/deprecated";
import { undefinedGlobals } from "./rules/globals";
import { unhandledRemotes } from "./rules/listeners";
import { endlessLoops } from "./rules/loops";
import { members } from "./rules/members";
import { modules } from "./rules/modules";
import { unknownClasses, unknownFields } from "./rules/names";
import { neverRuns } from "./rules/never-runs";
import { missingChildren } from "./rules/paths";
import type { Report, Rule } from "./rules/rule";
import { wrongSide } from "./rules/sides";
import { findSyntaxProblem } from "./syntax";

const CACHED_BYTES = 32_000_000;

const RULES: readonly Rule[] = [
	neverRuns,
	undefinedGlobals,
	unknownClasses,
	unknownFields,
	members,
	missingChildren,
	modules,
	wrongSide,
	unhandledRemotes,
	endlessLoops,
	deprecations,
	clientTrust,
];

/** The fault that can be found from the text alone: a syntax error, or else a placeholder comment. */
const textFaultOf = cacheByText<{ fault?: Fault }>(CACHED_BYTES, (text, pace) => {
	const problem = findSyntaxProblem(text, pace);
	if (problem !== undefined) {
		const { line, message } = problem;
		return { fault: { line, message, severity: "error", rule: "syntax", subject: "", fix: "Correct the syntax." } };
	}
	const placeholder = findPlaceholder(text, "", pace);
	if (placeholder === undefined) return {};
	const message = `The comment ${quote(placeholder.text)} stands in for code that was left out.`;
	const fix = "Write the code in full.";
	return {
		fault: {
			line: placeholder.line,
			message,
			severity: "warning",
			rule: "placeholder",
			subject: placeholder.text,
			fix,
		},
	};
});

/** Runs every rule on one script, and returns the faults sorted by line. Yields. */
export function faultsOf(target: AnyScript, place: PlaceView): Fault[] {
	place.pace();
	// The team's rules are prose, in whatever form the team likes.
	if (target.IsA("ModuleScript") && isRulesAddress(place.nameOf(target), place.parentOf(target))) return [];
	const { fault: inText } = textFaultOf(place.textOf(target), place.pace);
	if (inText?.rule === "syntax") return [inText];
	const analysis = analyse(target, place);
	if (analysis === undefined) return [];

	const faults = inText === undefined ? [] : [inText];
	const isEnabled = place.isEnabled(target);
	const seen = new Set<string>();
	const report: Report = (at, fault) => {
		place.pace();
		const key = `${at.line} ${fault.message}`;
		if (seen.has(key) || (fault.severity === "error" && analysis.tree.isProtected(at))) return;
		seen.add(key);
		faults.push({ ...fault, line: at.line, severity: isEnabled ? fault.severity : "warning" });
	};
	for (const rule of RULES) {
		place.pace();
		rule(analysis, report);
	}
	return faults.sort((a, b) => (a.line === b.line ? a.message < b.message : a.line < b.line));
}
