// Where nothing is known about an object, the names of its members can still tell. None of this is certain.
import { typeNameOf, type Analysis, type Call } from "../../analysis/analysis";
import { declaredMembers, engineNames, isDatatype, meaningsOf } from "../../analysis/api/declared";
import { countBetween, countOn } from "../../analysis/conventions/contexts";
import { countOf } from "../../analysis/conventions/names";
import { fits } from "../../analysis/inference/fits";
import { accessOfCall, resolveAlias, unwrap } from "../../analysis/tree";
import type { Expression, NodeOf } from "../../luau/ast";
import { describeType, nameOf } from "../describe-values";
import { describeGiven, fixForType } from "../rules/properties";
import { asWarning, type Reported, type Rule } from "../rules/rule";

const AXES = new Set(["X", "Y", "Z", "Scale", "Offset"]);
/** How many uses make a habit. */
const MIN_USES = 3;

const isOfUnknown = ({ object }: NodeOf<"member">, analysis: Analysis) =>
	analysis.infer(object) === undefined && nameOf(object) !== "self";

/** The types that the engine's properties of this name have. Empty if it has none, or also has a method of the name. */
function propertyTypes(name: string): readonly string[] {
	const meanings = meaningsOf(name);
	return meanings.some((each) => each === "any" || each === "method" || each === "event") ? [] : meanings;
}

/** `Status` could be any table's field. `TextXAlignment` is the engine's, unless the game defines it too. */
function isDistinctive(name: string, { place }: Analysis): boolean {
	return name.match("%l%u")[0] !== undefined && countOf(name, "defined", place) === 0;
}

/** Whether the script gives one of its own tables a field of this name. */
function isOwnKey(name: string, { target, place }: Analysis): boolean {
	return (
		place.textOf(target).find(`[\n{,;]%s*${name}%s*=%s*{`)[0] !== undefined ||
		place.textOf(target).find(`%.${name}%s*=%s*{`)[0] !== undefined
	);
}

function assignmentFault(
	target: NodeOf<"member">,
	given: Expression | undefined,
	analysis: Analysis,
): Reported | undefined {
	const { name } = target;
	if (AXES.has(name)) {
		let link = unwrap(target.object);
		while (link.kind === "member" && AXES.has(link.name)) link = unwrap(link.object);
		const isFixed =
			link.kind === "member" &&
			isOfUnknown(link, analysis) &&
			propertyTypes(link.name).some(isDatatype) &&
			!isOwnKey(link.name, analysis);
		const message = `An object's ${nameOf(link)} cannot be changed in part, so its ${name} cannot be assigned.`;
		return isFixed
			? asWarning("read-only", message, `Make a new value with the ${name} that you want, and assign the whole of it.`)
			: undefined;
	}
	const value = isOfUnknown(target, analysis) ? given && analysis.infer(given) : undefined;
	const types = value?.kind === "value" ? propertyTypes(name) : [];
	if (value?.kind !== "value" || types.isEmpty()) return undefined;
	// The game's own tables often hold a plain value under a name that the engine also has.
	const isPlain = !isDatatype(value.typeName);
	if (isPlain && (value.typeName === "nil" || value.typeName === "boolean" || !isDistinctive(name, analysis)))
		return undefined;
	if (types.some((each) => (each === "boolean" ? isPlain : fits(each, value, given)))) return undefined;
	const wanted = types.join("|");
	return asWarning(
		"wrong-value",
		`An object's ${name} takes ${describeType(wanted)}, and is given ${describeGiven(value, given!)}.`,
		fixForType(wanted, value, given!),
	);
}

function callFault(call: Call, analysis: Analysis): Reported | undefined {
	const { place } = analysis;
	const access = accessOfCall(call);
	if (access === undefined) return undefined;
	const { name, object } = access;
	const owner = analysis.infer(object);
	if (
		(owner !== undefined && (owner.kind !== "object" || owner.className !== undefined)) ||
		analysis.engineCall(call) !== undefined
	)
		return undefined;
	const holder = nameOf(object) ?? "";
	const isEngines = meaningsOf(name).includes("method");
	if (call.kind === "methodCall" && (isEngines || meaningsOf(name.sub(1, 1).upper() + name.sub(2)).includes("method")))
		return undefined;
	const methods = countOf(name, "methods", place);
	const functions = countOf(name, "defined", place) + countOf(name, "assigned", place) - methods;
	if (call.kind === "methodCall") {
		if (methods > 0 || functions === 0 || call.args.isEmpty() || engineNames().has(name)) return undefined;
		// The definition itself reads like a call with a dot.
		const dotCalls =
			countBetween("%.", name, "%s*%(", place) - countBetween("function [%w_.]+%.", name, "%s*%(", place);
		const isDotted = dotCalls > 0 && countOn(holder, ".", name, place) > 0 && countOn(holder, ":", name, place) === 1;
		return isDotted
			? asWarning(
					"colon-call",
					`Everywhere else in the game, ${name} is defined and called with a dot.`,
					`Write .${name}(…).`,
				)
			: undefined;
	}
	const first = call.args.isEmpty() ? undefined : nameOf(call.args[0]);
	const mayPassOwner = first === "self" || first === holder || call.args[0]?.kind === "vararg";
	if (holder === "" || mayPassOwner || (methods === 0 && !isEngines) || countOn(holder, ".", name, place) > 1)
		return undefined;
	// Where the game also has plain functions of this name, only its habit with this holder tells.
	const isMethod =
		functions > 0
			? holder !== "self" && countOn(holder, ":", name, place) > 0
			: declaredMembers("Instance").has(name) || countBetween(":", name, "%s*%(", place) > 0;
	if (!isMethod) return undefined;
	return asWarning(
		"dot-call",
		`${name} is a method everywhere else, and is called with a dot here.`,
		`Write :${name}(…).`,
	);
}

/** One side of an operator, where the other side is a plain value. */
function operandFault(
	operand: Expression,
	other: Expression,
	operator: string,
	analysis: Analysis,
): Reported | undefined {
	const node = resolveAlias(operand);
	const typeName = node.kind === "member" ? typeNameOf(analysis.infer(other)) : undefined;
	if (node.kind !== "member" || (typeName !== "number" && typeName !== "string") || analysis.infer(node) !== undefined)
		return undefined;
	const { name } = node;
	const { place } = analysis;
	const types = propertyTypes(name);
	if (!types.isEmpty()) {
		const isEnum =
			(operator === "==" || operator === "~=") &&
			types.every((each) => each.sub(1, 5) === "Enum.") &&
			types.includes(`Enum.${name}`) &&
			isDistinctive(name, analysis);
		return isEnum
			? asWarning(
					"constant-condition",
					`An object's ${name} is an enum's item, which never equals a ${typeName}.`,
					`Compare with an item of ${types[0]}.`,
				)
			: undefined;
	}
	if (engineNames().has(name)) return undefined;
	const uses = countOf(name, "members", place);
	if (uses <= MIN_USES || countOf(name, "defined", place) + countOf(name, "assigned", place) > 0) return undefined;
	// An object that is kept in a variable, or passed on, has no .Value either.
	if (countBetween("%.", name, "%.Value", place) < math.max(MIN_USES, uses * 0.7)) return undefined;
	return asWarning(
		"wrong-operands",
		`Elsewhere in the game ${name} is an object that holds a value.`,
		`Write ${name}.Value.`,
	);
}

export const byName: Rule = (analysis, report) => {
	const { tree, place } = analysis;
	const note = (at: Expression, fault: Reported | undefined) => {
		place.pace();
		if (fault !== undefined) report(at, fault);
	};
	for (const node of tree.all("member"))
		if (tree.isAssigned(node)) note(node, assignmentFault(node, tree.assignedValue(node), analysis));
	for (const call of tree.calls()) note(call, callFault(call, analysis));
	for (const node of tree.all("binary")) {
		const { left, right, operator } = node;
		if (operator !== "and" && operator !== "or")
			note(node, operandFault(left, right, operator, analysis) ?? operandFault(right, left, operator, analysis));
	}
};
