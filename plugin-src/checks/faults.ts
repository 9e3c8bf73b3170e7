import { analyse } from "../analysis/analyse";
import type { PlaceView } from "../analysis/place-view";
import type { Tree } from "../analysis/tree";
import type { Node } from "../luau/ast";
import { findPlaceholder } from "../luau/placeholder";
import { cacheByText } from "../std/text-cache";
import { isRulesAddress } from "../studio/place/rules-module";
import type { AnyScript } from "../studio/place/script-text";
import { quote } from "./advice";
import type { Fault } from "./finding";
import type { RuleId } from "./rule-titles";
import { RULES } from "./rules/all";
import type { Report, Reported } from "./rules/rule";
import { markSilenced } from "./silence";
import { findSyntaxProblem } from "./syntax";

const CACHED_BYTES = 32_000_000;
/** As measured in the simulator. The compiler cannot yield. */
const COMPILE_SECONDS_PER_BYTE = 0.0000003;
const PROBES: ReadonlySet<RuleId> = new Set<RuleId>([
	"unknown-service",
	"unknown-class",
	"unknown-enum",
	"unknown-member",
	"plugin-only",
]);

/** Whether code in `pcall` only asks if something exists, as in `pcall(function() return game:GetService("New") end)`. */
function isProbe(at: Node, { rule }: Reported, tree: Tree): boolean {
	const parent = tree.parentOf(at);
	const isResult =
		tree.functionAround(at)!.body.statements.size() === 1 && parent?.kind !== "callStatement" && !tree.isAssigned(at);
	return (
		rule === "missing-child" ||
		(isResult && PROBES.has(rule) && (at.kind !== "methodCall" || rule === "unknown-service"))
	);
}

/** The fault that can be found from the text alone: a syntax error, or else a placeholder comment. */
const textFaultOf = cacheByText<{ fault?: Fault }>(CACHED_BYTES, (text, pace) => {
	pace(text.size() * COMPILE_SECONDS_PER_BYTE);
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
export function faultsOf(target: AnyScript, place: PlaceView, rules = RULES): Fault[] {
	place.pace();
	// The team's rules are prose, in whatever form the team likes.
	if (target.IsA("ModuleScript") && isRulesAddress(place.nameOf(target), place.parentOf(target))) return [];
	const { fault: inText } = textFaultOf(place.textOf(target), place.pace);
	if (inText?.rule === "syntax") return [inText];
	const analysis = analyse(target, place);
	if (analysis === undefined) return [];

	const faults = inText === undefined ? [] : [inText];
	/** One mistake often shows to several rules. The first to warn about a node speaks for them, unless one has an error. */
	const byNode = new Map<Node, Fault>();
	const replaced = new Set<Fault>();
	const isEnabled = place.isEnabled(target);
	const seen = new Set<string>();
	const report: Report = (at, fault) => {
		place.pace();
		const key = `${at.line} ${fault.message}`;
		const isProtected = fault.severity === "error" && fault.survivesPcall !== true && analysis.tree.isProtected(at);
		if (seen.has(key) || (isProtected && isProbe(at, fault, analysis.tree))) return;
		seen.add(key);
		const [earlier, isAside] = [byNode.get(at), fault.rule === "deprecated"];
		if (earlier !== undefined && fault.severity === "warning" && !isAside) return;
		if (earlier?.severity === "warning" && !isAside) replaced.add(earlier);
		const hiddenBy = isProtected ? "pcall" : !isEnabled && fault.severity === "error" ? "disabled" : undefined;
		const placed: Fault = {
			...fault,
			line: at.line,
			hiddenBy,
			blocksRelease: isEnabled ? fault.blocksRelease : undefined,
			severity: hiddenBy === undefined ? fault.severity : "warning",
		};
		if (!isAside) byNode.set(at, placed);
		faults.push(placed);
	};
	for (const rule of rules) {
		place.pace();
		rule(analysis, report);
	}
	const kept = faults.filter((fault) => !replaced.has(fault));
	return markSilenced(kept, place.textOf(target), place.pace).sort((a, b) =>
		a.line === b.line ? a.message < b.message : a.line < b.line,
	);
}
