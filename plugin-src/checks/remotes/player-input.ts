// Follows what a client sends through the server's code, to where it is used.
import type { Analysis, Call } from "../../analysis/analysis";
import { isConnect } from "../../analysis/inference/locals";
import { nameOfCall } from "../../analysis/routes";
import { unwrap } from "../../analysis/tree";
import type { Expression, Local, Node } from "../../luau/ast";

const MAX_CALLS = 3;
/** They give back their text, or a piece of it. */
const TEXT_FUNCTIONS = new Set("tostring sub upper lower format gsub rep".split(" "));

/** The outermost expression that still holds the input, and what that is part of. */
export interface Arrival {
	readonly value: Expression;
	readonly user: Node;
	readonly owner: Analysis;
	/** The first use on the way, in the handler itself. */
	readonly from: Node;
}

export interface InputFlow {
	readonly arrivals: readonly Arrival[];
	/** Every variable that has held it. */
	readonly holders: ReadonlySet<Local>;
}

function parameterFor(call: Call, argument: Expression, analysis: Analysis) {
	const called = analysis.gameFunction(call);
	const shift = call.kind === "methodCall" && called?.node.selfParameter === undefined ? 1 : 0;
	const parameter = called?.node.parameters[call.args.findIndex((each) => unwrap(each) === argument) + shift];
	return parameter && ([parameter, called!.owner] as const);
}

/** Whether `outer` has the value of `inner` in it, whole or in part. */
function carries(outer: Node, inner: Expression): boolean {
	if (outer.kind === "binary") return outer.operator === ".." || outer.operator === "or" || (outer.operator === "and" && unwrap(outer.right) === inner);
	if (outer.kind === "call" || outer.kind === "methodCall") return TEXT_FUNCTIONS.has(nameOfCall(outer)) && !isConnect(outer);
	if (outer.kind === "ifExpression") return outer.clauses.every(({ condition }) => unwrap(condition) !== inner);
	return outer.kind === "interpolation" || outer.kind === "table";
}

export function followInput(parameter: Local, analysis: Analysis): InputFlow {
	const [arrivals, holders] = [new Array<Arrival>(), new Set<Local>()];
	const follow = (holder: Local, owner: Analysis, depth: number, from?: Node) => {
		const { tree } = owner;
		if (holders.has(holder)) return;
		holders.add(holder);
		for (const use of tree.usesOf(holder)) {
			owner.place.pace();
			if (tree.isAssigned(use)) continue;
			let value: Expression = use;
			let user = tree.parentOf(value)!;
			while (carries(user, value)) [value, user] = [user as Expression, tree.parentOf(user)!];
			const [first, held] = [from ?? (depth === 0 ? use : undefined), tree.holderOf(value)];
			const passed = depth < MAX_CALLS && (user.kind === "call" || user.kind === "methodCall") ? parameterFor(user, value, owner) : undefined;
			if (held !== undefined) follow(held, owner, depth, from);
			else if (passed !== undefined) follow(passed[0], passed[1], depth + 1, first);
			arrivals.push({ value, user, owner, from: first ?? use });
		}
	};
	follow(parameter, analysis, 0);
	return { arrivals, holders };
}
