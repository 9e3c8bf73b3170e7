import type { Analysis } from "../../analysis/analysis";
import { apiOf, currentMembers, hasMember, isServiceName, type Member } from "../../analysis/api";
import { isBehindClassTest } from "../../analysis/class-guards";
import { classOf, instanceOf, isInstance } from "../../analysis/inferred-value";
import { unwrap, type Tree } from "../../analysis/tree";
import type { NodeOf } from "../../luau/ast";
import { suggest } from "../advice";
import type { Report, Rule } from "./rule";

type Access = NodeOf<"member" | "methodCall">;

const SIGNAL_METHODS = ["Connect", "ConnectParallel", "Once", "Wait", "connect", "connectParallel", "wait"];

/** The kind of member that this use needs. Undefined for a plain read, which could also be of a child. */
export function expectedKind(node: Access, tree: Tree): Member["kind"] | undefined {
	if (node.kind === "methodCall" || tree.callOf(node) !== undefined) return "method";
	if (tree.isAssigned(node)) return "property";
	const access = tree.accessOn(node);
	return access?.kind === "methodCall" && SIGNAL_METHODS.includes(access.name) ? "event" : undefined;
}

function checkDotCall(node: Access, analysis: Analysis, report: Report): void {
	const call = node.kind === "member" ? analysis.tree.callOf(node) : undefined;
	if (call === undefined) return;
	const first = call.args.isEmpty() ? undefined : unwrap(call.args[0]);
	// `part.Destroy(part)` is valid: it passes `self` explicitly.
	const isPlainValue = first === undefined || ["string", "number", "boolean", "table", "function"].includes(first.kind);
	if (!isPlainValue) {
		const given = analysis.infer(first);
		const owner = analysis.infer(node.object);
		if (
			owner?.kind === "signal"
				? given?.kind === "signal"
				: classOf(given) === undefined || classOf(given) === classOf(owner)
		)
			return;
	}
	const message = `${node.name} is a method, and is called with a dot.`;
	report(node, { rule: "dot-call", severity: "error", subject: node.name, message, fix: `Write :${node.name}(…).` });
}

function checkUnknown(node: Access, className: string, analysis: Analysis, report: Report): void {
	const { name } = node;
	const expected = expectedKind(node, analysis.tree);
	const instance = instanceOf(analysis.infer(node.object));
	// A plain read may be of a child, unless the object is a service that has no content in the place.
	if (expected === undefined && (instance !== undefined || !isServiceName(className))) return;
	const isChild = instance !== undefined && analysis.place.childrenByName(instance).has(name);
	if ((instance !== undefined && hasMember(instance, name)) || isBehindClassTest(node, analysis.tree)) return;
	const fitting = currentMembers(className, ({ kind, writable }) =>
		expected === "property" ? writable : kind === (expected ?? kind),
	);
	const moves = className === "Model" && ["Position", "CFrame", "Orientation"].includes(name);
	let fix = suggest(name, fitting, `Use a member that ${className} has.`);
	if (isChild) fix = `${name} is a child. Use one of its members, such as ${name}.Value.`;
	if (moves) fix = "Move a model with :PivotTo(cframe).";
	report(node, {
		rule: "unknown-member",
		severity: expected === undefined ? "warning" : "error",
		subject: `${className}.${name}`,
		message: `${className} has no ${expected ?? "member"} ${name}.`,
		fix,
	});
}

function checkAssignment(node: Access, className: string, member: Member, report: Report): void {
	const subject = `${className}.${node.name}`;
	const fix =
		member.kind === "event" ? `Write .${node.name}:Connect(handler).` : "Change what it follows from instead.";
	const message = `${subject} is ${member.kind === "property" ? "read-only" : `${member.kind === "event" ? "an" : "a"} ${member.kind}`}, and cannot be assigned.`;
	report(node, { rule: "read-only", severity: "error", subject, message, fix });
}

function checkAccess(node: Access, analysis: Analysis, report: Report): void {
	const { tree } = analysis;
	const owner = analysis.infer(node.object);
	if (owner?.kind === "signal") {
		if (SIGNAL_METHODS.includes(node.name)) return checkDotCall(node, analysis, report);
		const fix = suggest(node.name, ["Connect", "Once", "Wait"], "An event has Connect, Once and Wait.");
		const message = `An event has no member ${node.name}.`;
		return report(node, { rule: "unknown-member", severity: "error", subject: node.name, message, fix });
	}
	if (!isInstance(owner)) return;
	const className = classOf(owner);
	const api = apiOf(className ?? "Instance");
	const member = api?.get(node.name);
	if (member?.kind === "method") checkDotCall(node, analysis, report);
	if (api === undefined || className === undefined) return;
	if (member === undefined) return checkUnknown(node, className, analysis, report);
	if (!member.writable && tree.isAssigned(node)) {
		if (!isBehindClassTest(node, tree)) checkAssignment(node, className, member, report);
	} else if (member.kind === "callback" && expectedKind(node, tree) === "event") {
		const message = `${className}.${node.name} is a callback, not an event.`;
		report(node, {
			rule: "unknown-member",
			severity: "error",
			subject: node.name,
			message,
			fix: `Write .${node.name} = handler.`,
		});
	}
}

/** Reports members that a class lacks, and misuses such as assigning to a read-only property. */
export const members: Rule = (analysis, report) => {
	for (const node of analysis.tree.all("member")) checkAccess(node, analysis, report);
	for (const node of analysis.tree.all("methodCall")) checkAccess(node, analysis, report);
};
