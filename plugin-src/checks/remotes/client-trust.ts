import type { Analysis, Call } from "../../analysis/analysis";
import { calledFunction, parameterFor } from "../../analysis/definitions";
import { findEnds } from "../../analysis/remotes/ends";
import { contains } from "../../analysis/flow";
import { numberOf, stringOf, unwrap, type Tree } from "../../analysis/tree";
import type { Expression, Local, Node } from "../../luau/ast";
import { nameOf } from "../describe-values";
import { asWarning, type Rule } from "../rules/rule";
import { checkPowers } from "./client-powers";
import { checkPlayerText } from "./unfiltered-text";

const PRICES = ["price", "cost"];
const BALANCES = ["coin", "cash", "money", "gold", "gem", "point", "balance", "currency", "credit", "token"];
const AMOUNTS = ["amount", "damage", "reward", "quantity", ...BALANCES];
/** `damageType` is no amount. */
const NOT_NUMBERS = ["position", "type", "id", "name", "data", "info", "source"];
const ORDERINGS = new Set(["<", "<=", ">", ">="]);
/** How many of the game's functions a value is followed through. */
const MAX_CALLS = 3;

function hasWord(name: string, words: readonly string[]): boolean {
	const spaced = name.gsub("(%l)(%u)", "%1 %2")[0].lower();
	return words.some((word) => spaced.find(`%f[%a]${word}s?%f[%A]`)[0] !== undefined);
}

function isSpatial(name: string): boolean {
	return hasWord(name, [
		"position",
		"frame",
		"cframe",
		"velocity",
		"orientation",
		"rotation",
		"angle",
		"size",
		"offset",
	]);
}

/** What some code does with a value: validates it, or else adds it to, takes it from or stores it in something. */
interface Handling {
	isValidated: boolean;
	applied?: Node;
	/** Whether what it is applied to is named like a balance. */
	reachesBalance: boolean;
}

/** The outermost sum or product that holds the value. */
function sumAround(use: Node, tree: Tree): Node {
	let node = use;
	for (
		let parent = tree.parentOf(node);
		(parent?.kind === "binary" || parent?.kind === "unary") && ["+", "-", "*"].includes(parent.operator);
		parent = tree.parentOf(node)
	)
		node = parent;
	return node;
}

/** The names in what the value is applied to, as in "leaderstats Coins Value". Undefined if it is not applied. */
function destinationOf(use: Node, tree: Tree): string | undefined {
	const node = sumAround(use, tree);
	const parent = tree.parentOf(node);
	const words = (target: Expression): string =>
		`${nameOf(target) ?? ""} ${"object" in target && nameOf(target) === "Value" ? words(target.object) : ""}`;
	if (parent?.kind === "methodCall" && parent.name === "SetAttribute" && parent.args[1] === node)
		return parent.args[0].kind === "string" ? parent.args[0].value : "";
	if (parent?.kind === "methodCall")
		return parent.name === "TakeDamage" || parent.name === "IncrementAsync" ? "" : undefined;
	if (parent?.kind === "compoundAssignment") return unwrap(parent.value) === node ? words(parent.target) : undefined;
	const isStored = parent?.kind === "assignment" && parent.targets[0].kind !== "local" && !tree.isAssigned(node);
	return isStored ? words(parent.targets[0]) : undefined;
}

/**
 * Whether this comparison validates the value. A price must be tested for equality; for an amount, a range check is
 * enough. In a function that the handler calls, a test against 0 is only a guard against the game's own mistakes.
 */
function isCompared(use: Node, isPrice: boolean, depth: number, tree: Tree): boolean {
	const parent = tree.parentOf(use);
	// Looking it up in a list of what is allowed, or making sure that it is no number at all.
	if (parent?.kind === "index" && parent.key === use) return tree.isTested(parent);
	const test = parent?.kind === "call" ? tree.parentOf(parent) : undefined;
	if (test?.kind === "binary" && (stringOf(test.right) === "boolean" || stringOf(test.right) === "string")) return true;
	if (parent?.kind !== "binary") return false;
	const isGuard = depth > 0 && parent.right.kind === "number" && parent.right.value <= 1;
	// Having enough is no bound on an amount that is negative.
	const isBalance = (side: Expression): boolean =>
		nameOf(side) === "Value" && "object" in side
			? isBalance(side.object)
			: side !== use && side.kind !== "local" && hasWord(nameOf(side) ?? "", BALANCES);
	if (parent.operator !== "==" && parent.operator !== "~=")
		return (
			!isPrice && !isGuard && ORDERINGS.has(parent.operator) && !isBalance(parent.left) && !isBalance(parent.right)
		);
	return parent.right.kind !== "nil" && !isGuard && unwrap(parent.left) !== unwrap(parent.right);
}

/** Whether the comparison only keeps the value under some number, so that it may still be negative. */
function isCeiling(use: Node, tree: Tree): boolean {
	const parent = tree.parentOf(use);
	return (
		parent?.kind === "binary" &&
		ORDERINGS.has(parent.operator) &&
		(numberOf(parent.right) ?? 0) > 1 &&
		parent.operator.sub(1, 1) === ">"
	);
}

function isSubtracted(use: Node, tree: Tree): boolean {
	const parent = tree.parentOf(use);
	if (parent?.kind === "compoundAssignment" || parent?.kind === "unary") return parent.operator === "-";
	return parent?.kind === "binary" && parent.operator === "-" && parent.right === use;
}

function followCall(
	call: Call,
	argument: Node,
	isPrice: boolean,
	depth: number,
	analysis: Analysis,
): Handling | undefined {
	const called = depth < MAX_CALLS ? calledFunction(call, analysis) : undefined;
	const parameter = called && parameterFor(call, argument, called);
	const name = nameOf(call) ?? "";
	if (parameter !== undefined) {
		const inner = handlingOf(called!.owner.tree.usesOf(parameter), isPrice, depth + 1, called!.owner);
		const reachesBalance = inner.reachesBalance || (inner.applied !== undefined && hasWord(name, BALANCES));
		return { isValidated: inner.isValidated, applied: inner.applied && call, reachesBalance };
	}
	if (hasWord(name, BALANCES) && hasWord(name, ["add", "give", "award", "grant", "increment", "set"]))
		return { isValidated: false, applied: call, reachesBalance: true };
	const onlyLooks = call.kind === "methodCall" || ["type", "typeof", "print", "warn", "tostring"].includes(name);
	return { isValidated: !isPrice && !onlyLooks && depth === 0 && argument.kind !== "binary", reachesBalance: false };
}

function handlingOf(uses: readonly Node[], isPrice: boolean, depth: number, analysis: Analysis): Handling {
	const { tree } = analysis;
	const handling: Handling = { isValidated: false, reachesBalance: false };
	const mayBeNegative = uses.some((use) => isSubtracted(use, tree));
	for (const use of uses) {
		analysis.place.pace();
		const destination = destinationOf(use, tree);
		const argument = sumAround(use, tree);
		const call = destination === undefined ? tree.parentOf(argument) : undefined;
		const isPassed =
			(call?.kind === "call" || call?.kind === "methodCall") && call.args.some((each) => unwrap(each) === argument);
		const inner = isPassed ? followCall(call, argument, isPrice, depth, analysis) : undefined;
		handling.isValidated ||=
			inner?.isValidated === true ||
			(isCompared(use, isPrice, depth, tree) && !(mayBeNegative && isCeiling(use, tree))) ||
			tree.isAssigned(use);
		handling.applied ??= destination === undefined ? inner?.applied : use;
		handling.reachesBalance ||= inner?.reachesBalance === true || hasWord(destination ?? "", BALANCES);
	}
	return handling;
}

/** Groups a parameter's uses by name. A use such as `order.price` is grouped under the field's name. */
function valuesIn(parameter: Local, tree: Tree): Map<string, Node[]> {
	const values = new Map<string, Node[]>();
	for (const use of tree.usesOf(parameter)) {
		const access = tree.accessOn(use);
		const node = access?.kind === "member" ? access : use;
		values.set(node.name, [...(values.get(node.name) ?? []), node]);
	}
	return values;
}

/** What a server handler takes straight from the client: text, orders, prices and amounts. One that is for admins only may do so. */
export const clientTrust: Rule = (analysis, report) => {
	for (const found of findEnds(analysis)) {
		const handler = found.kind === "handler" && found.receiver === "server" ? found.handler : undefined;
		if (handler?.owner.tree !== analysis.tree || found.kind !== "handler") continue;
		checkPlayerText(found, analysis, report);
		if (
			contains(
				handler.node.body,
				(node) => "name" in node && typeIs(node.name, "string") && hasWord(node.name, ["admin", "rank"]),
			)
		)
			continue;
		checkPowers(found, analysis, report);
		for (const parameter of handler.node.parameters) {
			if (parameter === handler.node.parameters[0] || parameter.reassigned) continue;
			valuesIn(parameter, analysis.tree).forEach((uses, name) => {
				if (NOT_NUMBERS.some((word) => name.lower().sub(-word.size()) === word)) return;
				const isPrice = hasWord(name, PRICES);
				const { isValidated, applied, reachesBalance } = handlingOf(uses, isPrice, 0, analysis);
				if (isValidated || applied === undefined) return;
				const sum = analysis.tree.parentOf(sumAround(applied, analysis.tree));
				const isAdded =
					sum?.kind === "compoundAssignment" &&
					sum.operator === "+" &&
					sum.target.kind === "member" &&
					!isSpatial(sum.target.name);
				if (!(isPrice || reachesBalance || isAdded || hasWord(name, AMOUNTS))) return;
				const message = `${name} comes from the client, and an exploiter can send any value.`;
				const fix = "Have the client send only what it wants, and look the number up on the server.";
				report(applied, { ...asWarning("trusts-client", message, fix, name), blocksRelease: true });
			});
		}
	}
};
