// Follows what a client sends through the server's code, to where it is used.
import type { Analysis } from "../../analysis/analysis";
import { calledFunction, parameterFor } from "../../analysis/definitions";
import { contains } from "../../analysis/flow";
import { isConnect } from "../../analysis/inference/locals";
import { nameOfCall } from "../../analysis/routes";
import { resolveAlias, stringOf, unwrap, type Tree } from "../../analysis/tree";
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
	/** A variable that began with it is given something else later. */
	readonly mayBeReplaced: boolean;
}

/** Whether `outer` has the value of `inner` in it, whole or in part. */
function carries(outer: Node, inner: Expression): boolean {
	if (outer.kind === "binary")
		return (
			outer.operator === ".." || outer.operator === "or" || (outer.operator === "and" && unwrap(outer.right) === inner)
		);
	if (outer.kind === "call" || outer.kind === "methodCall")
		return TEXT_FUNCTIONS.has(nameOfCall(outer)) && !isConnect(outer);
	if (outer.kind === "ifExpression") return outer.clauses.every(({ condition }) => unwrap(condition) !== inner);
	return outer.kind === "interpolation" || outer.kind === "table";
}

/** Whether a condition has this outcome only for Studio's test players, who are named Player, Player1 and so on. */
function meansTestPlayer(condition: Expression, outcome: boolean): boolean {
	const node = unwrap(condition);
	if (node.kind === "unary") return node.operator === "not" && meansTestPlayer(node.operand, !outcome);
	if (node.kind !== "binary") return false;
	if (node.operator === "and" || node.operator === "or") {
		const [left, right] = [meansTestPlayer(node.left, outcome), meansTestPlayer(node.right, outcome)];
		return (node.operator === "and") === outcome ? left || right : left && right;
	}
	const subject = resolveAlias(node.left);
	const isName = subject.kind === "member" && subject.name === "Name";
	return (
		isName && node.operator === (outcome ? "==" : "~=") && stringOf(node.right)?.find("^Player%d?$")[0] !== undefined
	);
}

/** A function that filters may hand back empty text as it is, or any text in Studio. */
function isShortcut(exit: Node, tree: Tree): boolean {
	const branch = tree.enclosing(exit, ({ kind }) => kind === "if" || kind === "function");
	const isExcuse = (node: Node) =>
		(node.kind === "methodCall" && node.name === "IsStudio") ||
		(node.kind === "string" && node.value === "") ||
		(node.kind === "number" && node.value === 0);
	if (branch?.kind !== "if") return false;
	if (branch.clauses.some(({ condition }) => contains(resolveAlias(condition), isExcuse))) return true;
	for (const { condition, body } of branch.clauses) {
		const isTaken = contains(body, (node) => node === exit);
		if (meansTestPlayer(resolveAlias(condition), isTaken)) return true;
		if (isTaken) break;
	}
	return false;
}

export function followInput(parameter: Local, analysis: Analysis): InputFlow {
	const [arrivals, holders, fallbacks] = [new Array<Arrival>(), new Set<Local>(), new Set<Local>()];
	/** Gives whether the function around it returns it. */
	const followValue = (start: Expression, owner: Analysis, depth: number, from: Node): boolean => {
		const { tree } = owner;
		let [value, user] = [start, tree.parentOf(start)!];
		while (carries(user, value)) [value, user] = [user as Expression, tree.parentOf(user)!];
		arrivals.push({ value, user, owner, from });
		const held = tree.holderOf(value);
		if (held !== undefined) return follow(held, owner, depth, depth === 0 ? undefined : from);
		const target =
			user.kind === "assignment" ? user.targets[user.values.findIndex((each) => unwrap(each) === value)] : undefined;
		if (target?.kind === "local" && !holders.has(target.declaration)) {
			fallbacks.add(target.declaration);
			return follow(target.declaration, owner, depth, depth === 0 ? undefined : from);
		}
		if (user.kind !== "call" && user.kind !== "methodCall") return user.kind === "return" && !isShortcut(user, tree);
		const called = depth < MAX_CALLS ? calledFunction(user, owner) : undefined;
		const given = called && parameterFor(user, value, called);
		const comesBack = given !== undefined && follow(given, called!.owner, depth + 1, from) && !given.reassigned;
		return comesBack && followValue(user, owner, depth, from);
	};
	const follow = (holder: Local, owner: Analysis, depth: number, from?: Node): boolean => {
		if (holders.has(holder)) return false;
		holders.add(holder);
		let isReturned = false;
		for (const use of owner.tree.usesOf(holder)) {
			owner.place.pace();
			if (!owner.tree.isAssigned(use) && followValue(use, owner, depth, from ?? use)) isReturned = true;
		}
		return isReturned;
	};
	follow(parameter, analysis, 0);
	return {
		arrivals,
		holders,
		mayBeReplaced: [...holders].some((holder) => holder.reassigned && !fallbacks.has(holder)),
	};
}
