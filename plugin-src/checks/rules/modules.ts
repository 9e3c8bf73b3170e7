import { analyse, type Analysis } from "../../analysis/analysis";
import { isBehindClassTest } from "../../analysis/class-guards";
import { exportsOf } from "../../analysis/exports";
import { oncePerRun, type PlaceView } from "../../analysis/place-view";
import { isGlobal, treeOf } from "../../analysis/tree";
import type { NodeOf } from "../../luau/ast";
import type { AnyScript } from "../../studio/place/script-text";
import { suggest, withChoices } from "../advice";
import type { Report, Rule } from "./rule";

/** Whether another script assigns a field of this name to anything, as a loader that fills in its modules does. */
function isAssignedElsewhere(name: string, module: AnyScript, place: PlaceView): boolean {
	const patterns = [`%.${name}%s*=[^=]`, `["']${name}["']%]%s*=[^=]`];
	const definition = `function%s+[%w_.]+[.:]${name}%s*[(<]`;
	return place.scriptsWith(name).some((other) => {
		place.pace();
		if (other === module) return false;
		const text = place.textOf(other);
		if (patterns.some((pattern) => text.find(pattern)[0] !== undefined)) return true;
		return place.mentions(other, place.nameOf(module)) && text.find(definition)[0] !== undefined;
	});
}

/** Whether a script gives the module's table a metatable, or fields with computed names. */
const isExtended = oncePerRun((module: AnyScript, place) =>
	place.scriptsWith("require").some((other) => {
		place.pace();
		if (other === module) return false;
		const text = place.textOf(other);
		const extendsTables = place.mentions(other, "setmetatable") || text.find("%]%s*=[^=]")[0] !== undefined;
		const analysis = extendsTables && place.mentions(other, place.nameOf(module)) ? analyse(other, place) : undefined;
		if (analysis === undefined) return false;
		const { tree } = analysis;
		const changed = [
			...tree.all("index").mapFiltered((node) => (tree.isAssigned(node) ? node.object : undefined)),
			...tree.all("call").mapFiltered(({ callee, args }) => (isGlobal(callee, "setmetatable") ? args[0] : undefined)),
		];
		return changed.some((expression) => {
			const inferred = analysis.infer(expression);
			return inferred?.kind === "exports" && inferred.module === module;
		});
	}),
);

function checkCall(node: NodeOf<"member" | "methodCall">, analysis: Analysis, report: Report): void {
	const { place, tree } = analysis;
	const { name } = node;
	const owner = analysis.infer(node.object);
	if (owner?.kind !== "exports") return;
	const { module } = owner;
	const { names } = exportsOf(place.textOf(module), place.pace);
	if (names === undefined || names.has(name)) return;
	if (tree.all("member").some((other) => other.name === name && tree.isTested(other))) return;
	if (isAssignedElsewhere(name, module, place) || isExtended(module, place)) return;
	const choices = [...names].sort();
	report(node, {
		rule: "missing-export",
		severity: "error",
		subject: name,
		message: `The module ${place.nameOf(module)} has no function ${name}.`,
		fix: suggest(name, choices, withChoices("Add it to the module, or use what it has", choices)),
	});
}

function checkRequire(call: NodeOf<"call">, analysis: Analysis, report: Report): void {
	const { place } = analysis;
	const required = analysis.requireTarget(call.args[0]);
	if (required === undefined) return;
	const subject = place.nameOf(required);
	if (!required.IsA("ModuleScript")) {
		if (isBehindClassTest(call, analysis.tree)) return;
		const message = `${subject} is a ${required.ClassName}, and only a ModuleScript can be required.`;
		report(call, { rule: "not-a-module", severity: "error", subject, message, fix: "Require a ModuleScript." });
	} else if (
		!place.mentions(required, "return") &&
		treeOf(place.textOf(required), place.pace)?.chunk.statements.isEmpty()
	) {
		const message = `The module ${subject} is empty, so requiring it fails.`;
		report(call, {
			rule: "module-result",
			severity: "error",
			subject,
			message,
			fix: "Make the module return a value.",
		});
	}
}

/** Reports modules that return nothing, requires of non-modules, and calls of functions that a module lacks. */
export const modules: Rule = (analysis, report) => {
	const { tree, target, place } = analysis;
	const { statements } = tree.chunk;
	// A module with only comments is often used for notes, so it is reported only where it is required.
	if (
		target.IsA("ModuleScript") &&
		!statements.isEmpty() &&
		exportsOf(place.textOf(target), place.pace).returnsNothing
	) {
		report(statements[statements.size() - 1], {
			rule: "module-result",
			severity: "error",
			subject: "",
			message: "This module returns nothing, so requiring it fails.",
			fix: "End it by returning exactly one value.",
		});
	}
	for (const call of tree.all("call")) {
		if (call.callee.kind === "member") checkCall(call.callee, analysis, report);
		else if (analysis.isRequire(call)) checkRequire(call, analysis, report);
	}
	for (const call of tree.all("methodCall")) checkCall(call, analysis, report);
};
